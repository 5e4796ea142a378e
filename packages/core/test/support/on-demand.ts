import { onTestFinished, vi } from 'vitest';

/** Draws on demand, on a display of 16 ms that the test drives. The result gives the frames drawn in some refreshes. */
export async function startOnDemand(engine) {
  await engine.ready();
  engine.start({ onDemand: true });
  await vi.dynamicImportSettled();
  engine.stop();
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'performance'] });
  onTestFinished(() => void vi.useRealTimers());
  engine.start({ onDemand: true });
  await vi.dynamicImportSettled();
  const drawnIn = async (refreshes) => {
    const before = engine.framesDrawn;
    await vi.advanceTimersByTimeAsync(16 * refreshes);
    return engine.framesDrawn - before;
  };
  await drawnIn(3);
  return drawnIn;
}
