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
  await drawnIn(4);
  return drawnIn;
}

/** Gives the right half of the canvas to a second viewport of the same scene, which has the same processors. */
export function splitScreen(engine) {
  const second = engine.renderManager.createMainView('second', engine.camera.clone().setLocation(3, 6, 9));
  engine.viewPort.area = { width: 0.5 };
  second.attachScene(engine.rootNode).area = { x: 0.5 };
  for (const processor of engine.viewPort.processors) second.addProcessor(processor);
  return second;
}
