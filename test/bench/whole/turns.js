const WARM_UP_MS = 400;
const TURN_MS = 15;

const median = (numbers) => numbers.sort((a, b) => a - b)[numbers.length >> 1];

async function takeTurn({ run, inputs }, first, calls) {
  const cpu = process.cpuUsage();
  const start = performance.now();
  for (let call = 0; call < calls; call++)
    await run(inputs[(first + call) % inputs.length]);
  const wall = (performance.now() - start) * 1000;
  const { user, system } = process.cpuUsage(cpu);
  return { wall: wall / calls, cpu: (user + system) / calls };
}

/**
 * The median microseconds a call of wall time and of this process's CPU time, for each contender.
 * They take short turns on the same inputs, and another goes first in each round.
 */
export async function takeTurns(contenders, seconds) {
  let quickest = Infinity;
  for (const contender of contenders) {
    const end = performance.now() + WARM_UP_MS;
    for (let first = 0; performance.now() < end; first += 5)
      quickest = Math.min(quickest, (await takeTurn(contender, first, 5)).wall);
  }
  const calls = Math.ceil((TURN_MS * 1000) / quickest);
  const turns = contenders.map(() => []);
  const end = performance.now() + seconds * 1000;
  for (let round = 0; round < 5 || performance.now() < end; round++) {
    for (const step of contenders.keys()) {
      const at = (round + step) % contenders.length;
      turns[at].push(await takeTurn(contenders[at], round * calls, calls));
    }
  }
  return turns.map((all) => ({
    wall: median(all.map(({ wall }) => wall)),
    cpu: median(all.map(({ cpu }) => cpu)),
  }));
}
