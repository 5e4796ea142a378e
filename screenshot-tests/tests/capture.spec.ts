import { readFileSync } from 'node:fs';
import { decodePng } from '@engine/testing/playwright';
import type { Picture } from '@engine/testing/screenshot';
import type * as Capture from '../pages/capture.js';
import { backends, expect, test } from '../support/test.js';

function expectBar({ width, height, data }: Picture, length: number): void {
  const expected = new Uint8Array(161 * 121 * 4);
  for (let i = 0; i < 161 * 121; i++)
    expected.set(i < 161 * 41 && i % 161 < length ? [255, 0, 0, 255] : [0, 0, 255, 255], 4 * i);
  expect([width, height]).toEqual([161, 121]);
  expect(Buffer.compare(data, expected)).toBe(0);
}

for (const backend of backends) {
  test(`a video has every frame, at a fixed rate, on ${backend}`, async ({ open }) => {
    const capture = await open<typeof Capture>('capture');
    await capture.start(backend);
    const same = { running: true, size: [160, 120], blue: true };
    const lasting = (seconds: number) => ({ duration: expect.closeTo(seconds, 2) });
    expect(await capture.record('webm')).toEqual({
      ...same,
      name: 'video.webm',
      ...lasting(0.5),
      bars: [24, 32, 40, 48, 56],
    });
    expect(await capture.record('mp4', 3)).toEqual({ ...same, name: 'video.mp4', ...lasting(0.3), bars: [64, 72, 80] });
  });

  test(`screenshots, debug keys, stats and the profiler, on ${backend}`, async ({ open, page }) => {
    const capture = await open<typeof Capture>('capture');
    await capture.start(backend);
    expectBar(decodePng(Buffer.from(await capture.takeScreenshot())), 16);
    await page.keyboard.press('F2');
    const [download] = await Promise.all([page.waitForEvent('download'), capture.frames(1)]);
    expect(download.suggestedFilename()).toBe('screenshot2.png');
    expectBar(decodePng(readFileSync(await download.path())), 36);

    for (const key of '12345677') await page.keyboard.press(key);
    await capture.frames(12);
    const { states, stats, cpu, gpu, hasTimer } = await capture.insight();
    const views = ['StatsApp', 'DetailedProfiler', 'BoundsDebug', 'LightsDebug', 'ArmatureDebugApp', 'NormalsDebug'];
    expect(states.slice(2)).toEqual(views.map((name) => `${name}State`));
    expect(stats).toMatch(/^Frames a second\t\d+\nDraw calls\t[1-9]/);
    expect(cpu).toHaveProperty('Draw');
    test.info().annotations.push({ type: 'GPU timer', description: String(hasTimer) });
    expect(Object.keys(gpu)).toEqual(hasTimer ? ['Default', 'Gui'] : []);
    for (const time of Object.values(gpu)) expect(time).toBeGreaterThan(0);
  });
}
