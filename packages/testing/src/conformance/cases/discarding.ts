import type { TextureDescriptor } from '@engine/core/driver';
import type { DrawSpec } from '../draw.js';
import { expectValues } from '../expect.js';
import type { CaseBodies, Rig } from '../rig.js';
import { rectangle } from '../shapes.js';
import { BLACK, GREEN, RED, times, toBytes, WHITE } from '../values.js';
import { readDepths, readStencil, stencil, withReference } from './depth-stencil.js';
import { QUARTERS } from './multisampling.js';

const DISCARD = { discard: true };
const GREYS = times(5, (index) => [index / 4, index / 4, index / 4, 1]);

/** Passes only where depth is still 1. */
const FAR_GREEN: DrawSpec = { vertices: rectangle(GREEN, { z: 0.99 }), state: { depthCompare: 'less' } };

/** Leaves depth at 0.5 and stencil at 7. */
function mark(rig: Rig): DrawSpec {
  return withReference(rig, 7, { vertices: rectangle(BLACK), state: stencil({ pass: 'replace' }) });
}

/** Two outputs in which every texel, and each channel of it, has another value. */
const PATTERN = `
  layout(location = 0) out vec4 first;
  layout(location = 1) out vec4 second;
  void main() {
    vec2 at = floor(gl_FragCoord.xy);
    first = vec4((at.x + 16.0 * at.y) / 255.0, at / 15.0, 0.5);
    second = 1.0 - first;
  }`;

export const discardCases: CaseBodies = {
  async 'the textures get the picture of a pass that discards'(rig) {
    const depth = rig.texture({ format: 'depth24plus-stencil8', width: 5 });
    const surface = rig.surfaceOn([rig.texture({ width: 5 })], { depth, samples: 4 });
    const clears = { clearColor: BLACK, clearDepth: 0.75, ...DISCARD };
    for (const round of ['first', 'second']) {
      const picture = await rig.picture(surface, clears, { vertices: QUARTERS });
      expectValues(`The ${round} picture`, picture, toBytes(...GREYS), 1);
      expectValues(`The ${round} depth`, await readDepths(rig, depth), [0.75, 0.75, 0.5, 0.5, 0.5], 1e-5);
    }
    await rig.render(surface, {});
    expectValues('The depth after a pass that loads it', await readDepths(rig, depth), [1, 1, 1, 1, 1]);
  },

  async 'a pass that loads discarded samples finds the resolved colour in each'(rig) {
    const surface = rig.surface(5, 1, { samples: 4 });
    await rig.render(surface, { clearColor: BLACK, ...DISCARD }, { vertices: QUARTERS });
    // Had the samples been kept, whitening the same ones again would change nothing.
    const expected = times(5, (index) => [...times(3, () => 1 - (1 - index / 4) ** 2), 1]);
    const picture = await rig.picture(surface, {}, { vertices: QUARTERS });
    expectValues('The picture', picture, toBytes(...expected), 1);
    expectValues('After a pass that kept them', await rig.picture(surface, {}, { vertices: QUARTERS }), picture);
  },

  async 'samples come back unchanged from any attachment, format, level and layer'(rig) {
    const shapes: [Partial<TextureDescriptor>, level: number, layer: number][] = [
      [{ format: 'rgba8unorm-srgb' }, 0, 0],
      [{ format: 'rgba16float', levels: 3 }, 1, 0],
      [{ format: 'rg8unorm', dimension: '2d-array', layers: 3 }, 0, 2],
      [{ dimension: 'cube', layers: 6, levels: 2 }, 1, 3],
      [{ dimension: '3d', layers: 4, levels: 2 }, 1, 1],
    ];
    for (const [shape, level, layer] of shapes) {
      const name = JSON.stringify(shape);
      if (!rig.can(rig.driver.capabilities.formats[shape.format ?? 'rgba8unorm']?.multisample, name)) continue;
      const textures = times(2, () => rig.texture({ width: 16, height: 16, ...shape }));
      const surface = rig.surfaceOn(textures, { samples: 4, level, layer });
      const read = (): Promise<Uint8Array[]> => Promise.all(textures.map((one) => rig.read(one, { level, layer })));
      await rig.render(surface, {}, { fragment: PATTERN });
      const expected = await read();
      await rig.render(surface, { clearColor: RED, ...DISCARD }, { fragment: PATTERN });
      await rig.render(surface, DISCARD);
      await rig.render(surface, {});
      for (const [index, texels] of (await read()).entries()) {
        expectValues(`Attachment ${index} of ${name}`, texels, expected[index]);
      }
    }
  },

  async 'discarded depth comes back as 1 and stencil as 0, unless the pass clears them'(rig) {
    for (const samples of [1, 4] as const) {
      const surface = rig.surface(1, 1, { format: 'r8unorm', depth: 'depth24plus-stencil8', samples });
      const farWhite = { ...FAR_GREEN, vertices: rectangle(WHITE, { z: 0.99 }) };
      await rig.render(surface, DISCARD, mark(rig));
      expectValues(`Stencil of ${samples} samples`, await readStencil(rig, surface), [0]);
      await rig.render(surface, DISCARD, mark(rig));
      expectValues(`Depth of ${samples} samples`, await rig.picture(surface, { clearStencil: 3 }, farWhite), [255]);
      expectValues(`Cleared stencil of ${samples} samples`, await readStencil(rig, surface), [3]);
      await rig.render(surface, DISCARD, mark(rig));
      expectValues(`Cleared depth of ${samples} samples`, await rig.picture(surface, { clearDepth: 0 }, farWhite), [0]);
    }
  },

  async 'what is drawn straight to textures is never discarded'(rig) {
    const depth = rig.texture({ format: 'depth24plus-stencil8' });
    const surface = rig.surfaceOn([rig.texture({})], { depth });
    await rig.render(surface, DISCARD, { ...mark(rig), vertices: rectangle(RED) });
    expectValues('The colour', await rig.picture(surface, DISCARD, FAR_GREEN), toBytes(RED));
    expectValues('The depth', await readDepths(rig, depth), [0.5], 1e-5);
    expectValues('The stencil', (await readStencil(rig, surface)).subarray(0, 1), [7]);
  },
};
