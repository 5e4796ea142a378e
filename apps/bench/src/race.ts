import { formatNumber, formatSummary, formatTable, inTurn, summarise } from './statistics.js';

const WARM_UP_ROUNDS = 3;

/** Times functions that do the same work, in interleaved rounds, and prints each one's time relative to the first. */
export async function race(title: string, contenders: Record<string, () => unknown>, rounds = 15): Promise<void> {
  const entries = Object.entries(contenders).map(([name, run]) => ({ name, run, samples: [] as number[] }));
  for (let round = 0; round < WARM_UP_ROUNDS + rounds; round++) {
    for (const { run, samples } of inTurn(entries, round)) {
      const start = performance.now();
      await run();
      if (round >= WARM_UP_ROUNDS) samples.push(performance.now() - start);
    }
  }
  const summaries = entries.map(({ samples }) => summarise(samples));
  const rows = summaries.map((summary, index) => [
    entries[index].name,
    formatSummary(summary),
    `${formatNumber(summary.median / summaries[0].median)}×`,
  ]);
  console.log(`\n${formatTable([[title, 'ms: median (quartiles)', 'Relative time'], ...rows])}`);
}
