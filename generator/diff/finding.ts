// What one check has to say. changes.ts gathers these into the changes that are reported.

export const BREAKS = ["url", "response", "cursor", "types"] as const;

export type Break = (typeof BREAKS)[number];

export interface Pair<Value> {
  readonly old: Value;
  readonly now: Value;
}

export interface Finding {
  /** Null where it is about the whole resource. */
  readonly pointer: string | null;
  /** A note neither breaks nor exposes anything. */
  readonly effect: "break" | "exposure" | "note";
  readonly breaks: readonly Break[];
  /** A sentence without its subject, which is the pointer: `can no longer be sorted`. */
  readonly says: string;
  /** A URL that worked, and what becomes of it. */
  readonly example?: string | undefined;
  /** The whole property came or went, which explains the findings at and beneath its pointer. */
  readonly isWhole?: true;
}

export function breaking(
  pointer: string | null,
  breaks: readonly Break[],
  says: string,
  example?: string,
): Finding {
  return { pointer, effect: "break", breaks, says, example };
}

export function exposure(pointer: string | null, says: string): Finding {
  return { pointer, effect: "exposure", breaks: [], says };
}

export function note(pointer: string | null, says: string): Finding {
  return { pointer, effect: "note", breaks: [], says };
}
