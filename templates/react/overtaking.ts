// Tells other code's navigations from the hooks' own, before React has rendered either.

/** A router's latest navigation at this moment. */
export interface Latest {
  /** Differs from one navigation to the next. */
  readonly key: string;
  readonly pathname: string;
  readonly loading: boolean;
  /** Whether it has ended by changing the current entry. */
  readonly replaced: boolean;
}

export interface Lookout {
  /** Whether a navigation away from a page at this path has begun since the last call. */
  overtaken(pathname: string): boolean;
  /** Takes the latest navigation for one that has been dealt with. */
  accept(): void;
  /** Takes note of a write to this path, given what the router's `navigate` returned. */
  follow(navigation: unknown, pathname: string): void;
}

export function createLookout(latest: () => Latest | undefined): Lookout {
  let known = latest()?.key;
  /** Until this settles, the latest navigation is the write or a redirect from it. */
  let underWay: unknown;

  const accept = () => void (known = latest()?.key);

  return {
    accept,

    overtaken(pathname) {
      const now = latest();
      if (!now || underWay || now.key === known) return false;
      known = now.key;
      return !now.replaced || now.pathname !== pathname;
    },

    follow(navigation, pathname) {
      if (!(navigation instanceof Promise)) return accept();
      underWay = navigation;
      const settled = () => {
        if (underWay !== navigation) return;
        underWay = undefined;
        // A write that is cut short settles at once, while what cut it still loads.
        const now = latest();
        if (!now?.loading && now?.pathname === pathname) accept();
      };
      navigation.then(settled, settled);
    },
  };
}
