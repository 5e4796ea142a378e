import type * as Page from '../pages/frame-costs.js';
import { totalOf } from '../support/count-calls.js';
import { backends, expect, test } from '../support/test.js';

const BOXES = 2000;
/** Three rows of four floats. */
const TRANSFORM_BYTES = 48;
/** Calls that clear, set up one program and copy the picture to the canvas. */
const FIXED_CALLS = 32;

/** On WebGL2 a draw binds its vertex array, and its texture if it has one. WebGPU replays many draws in one call. */
const SCENES = {
  'still boxes': { scene: {}, draws: 1, webgl2: 2 },
  'moving boxes': { scene: { moving: true }, draws: 1, webgl2: 2 },
  '25 meshes × 200 materials': { scene: { moving: true, meshes: 25, materials: 200 }, draws: 25, webgl2: 2 },
  'a mesh and a texture each': {
    scene: { moving: true, meshes: BOXES, materials: BOXES, textured: true },
    draws: BOXES,
    webgl2: 3,
  },
};

for (const backend of backends) {
  for (const [name, { scene, draws, webgl2 }] of Object.entries(SCENES)) {
    test(`a steady frame of ${name} keeps its draws, state changes and uploads on ${backend}`, async ({ open }) => {
      const page = await open<typeof Page>('frame-costs');
      const { drawCalls, uploadedBytes, calls } = await page.countFrame(backend, { boxes: BOXES, ...scene });
      expect(drawCalls).toBe(draws);

      const moved = scene.moving ? BOXES * TRANSFORM_BYTES : 0;
      expect(uploadedBytes).toBeGreaterThanOrEqual(moved);
      expect(uploadedBytes).toBeLessThanOrEqual(1.05 * moved);

      const perDraw = backend === 'webgl2' ? webgl2 : 1 / 50;
      expect(totalOf(calls), JSON.stringify(calls)).toBeLessThanOrEqual(FIXED_CALLS + perDraw * draws);
      // One for the scene, unless a bundle holds it, and one for the copy to the canvas.
      expect([1, 2]).toContain(calls.useProgram ?? calls.setPipeline);
      expect(Object.keys(calls).filter((call) => /^create(?!CommandEncoder)/.test(call))).toEqual([]);
    });
  }
}
