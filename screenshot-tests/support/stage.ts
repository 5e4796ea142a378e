import { type EngineOptions, FrameBuffer } from '@engine/core';
import type { Backend } from '@engine/testing/playwright';
import { createMeter } from './light-meter.js';

/** An engine whose bytes are linear, so that a mean of pictures is the picture of the mean. For page modules. */
export async function createStage(backend: Backend, size: number, options: Partial<EngineOptions> = {}) {
  const meter = await createMeter(backend, size, { samples: 1, gammaCorrection: false, ...options });
  const { engine } = meter;
  return {
    ...meter,
    /** RGBA from 0 to 1 after some frames, top row first. `step` comes before each. */
    async after(frames: number, step?: (frame: number) => void) {
      await engine.ready();
      for (let frame = 0; frame < frames; frame++) {
        step?.(frame);
        engine.renderFrame(0);
      }
      return Array.from((await engine.readPixels()).data, (byte) => byte / 255);
    },
    /** The same of one frame, with so many samples along each side of a pixel. */
    async supersampled(factor: number) {
      const side = size * factor;
      const output = new FrameBuffer({ width: side, height: side });
      engine.viewPort.output = output;
      await engine.ready();
      engine.renderFrame(0);
      const { data } = await engine.readPixels(output);
      engine.viewPort.output = null;
      output.dispose();
      const mean = new Array(4 * size * size).fill(0);
      for (let i = 0; i < side * side; i++) {
        const at = Math.floor(i / side / factor) * size + Math.floor((i % side) / factor);
        for (let k = 0; k < 4; k++) mean[4 * at + k] += data[4 * i + k] / 255 / factor ** 2;
      }
      return mean;
    },
  };
}

/** The mean and the largest difference in red, green and blue, in levels of 255, among the pixels that count. */
export function difference(a: number[], b: number[], counts = (_pixel: number) => true) {
  const gaps = a.flatMap((value, i) => (i % 4 < 3 && counts(i >> 2) ? [255 * Math.abs(value - b[i])] : []));
  return {
    mean: gaps.reduce((sum, gap) => sum + gap, 0) / gaps.length,
    worst: gaps.reduce((most, gap) => Math.max(most, gap), 0),
    pixels: gaps.length / 3,
  };
}
