const SILENT_MS = 700;
const REDRAW_MS = 100;
const CLEAR_LINE = "\r\x1b[K";

/** One line on a terminal, shown only once a run has gone on for a while. */
export function createProgress(stream: NodeJS.WriteStream) {
  const isTerminal = stream.isTTY && process.env["TERM"] !== "dumb";
  let next = Date.now() + SILENT_MS;
  let shown = false;
  return {
    update: (
      done: number,
      total: number,
      step = "Generating",
      noun = "files",
    ): void => {
      if (!isTerminal || Date.now() < next) return;
      next = Date.now() + REDRAW_MS;
      shown = true;
      stream.write(`${CLEAR_LINE}${step}: ${done} of ${total} ${noun}`);
    },
    clear: (): void => {
      if (shown) stream.write(CLEAR_LINE);
    },
  };
}
