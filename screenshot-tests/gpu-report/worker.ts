// Runs the steps that `main.ts` asks for by number.
import { type Result, steps } from './steps.js';

process.on('disconnect', () => process.exit());
process.on('message', async (index: number) => {
  const failure = (error: unknown): Result => ({ status: 'failed', note: String(error) });
  process.send?.(await steps[index].run().catch(failure));
});
