import { setImmediate as nextTurn } from "node:timers/promises";

const SIGNALS = ["SIGINT", "SIGTERM"] as const;

/** Holds back Ctrl+C until `work` is done, and then lets it end the process. */
export async function uninterrupted(work: () => void): Promise<void> {
  let received: NodeJS.Signals | undefined;
  const hold = (signal: NodeJS.Signals) => (received = signal);
  // A signal that has a listener is already held back until synchronous work ends.
  const held = SIGNALS.filter((signal) => process.listenerCount(signal) === 0);
  for (const signal of held) process.on(signal, hold);
  try {
    work();
  } finally {
    // Two turns of the event loop are sure to include the phase that delivers signals.
    await nextTurn();
    await nextTurn();
    for (const signal of held) process.off(signal, hold);
    if (received) process.kill(process.pid, received);
  }
}
