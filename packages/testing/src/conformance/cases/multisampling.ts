import { expectValues } from '../expect.js';
import type { CaseBodies } from '../rig.js';
import { column, rectangle, vertex } from '../shapes.js';
import { BLACK, decodeHalf, encodeSrgb, GREEN, mapColor, RED, seededRandom, times, toBytes, WHITE } from '../values.js';
import { readDepths } from './depth-stencil.js';

const BACK_BUFFER = { format: 'rgba8unorm-srgb', depth: 'depth24plus-stencil8', samples: 4 } as const;

/** Pixel n of five has n quarters covered. The standard pattern has one sample in each quarter of a pixel's width. */
export const QUARTERS = times(5, (index) => {
  const { left } = column(index, 5);
  return rectangle(WHITE, { left, right: left + (0.4 * index) / 4 });
}).flat();

export const multisamplingCases: CaseBodies = {
  async 'samples are averaged, in linear light'(rig) {
    const shares = times(5, (index) => [index / 4, index / 4, index / 4, 1]).flat();
    const resolve = (format: 'rgba8unorm' | 'rgba8unorm-srgb' | 'rgba16float'): Promise<Uint8Array> =>
      rig.picture(rig.surface(5, 1, { format, samples: 4 }), { clearColor: BLACK }, { vertices: QUARTERS });
    expectValues('rgba8unorm', await resolve('rgba8unorm'), toBytes(shares), 1);
    expectValues('rgba8unorm-srgb', await resolve('rgba8unorm-srgb'), toBytes(mapColor(shares, encodeSrgb)), 1);
    if (!rig.can(rig.driver.capabilities.formats.rgba16float?.multisample, 'multisampled rgba16float')) return;
    expectValues(
      'rgba16float',
      Array.from(new Uint16Array((await resolve('rgba16float')).slice().buffer), decodeHalf),
      shares,
    );
  },

  async 'samples are kept between passes, and all are resolved whatever the scissor'(rig) {
    const surface = rig.surface(5, 1, { depth: 'depth24plus', samples: 4 });
    await rig.render(surface, { clearColor: BLACK, clearDepth: 1 }, { vertices: QUARTERS });
    // Fills just the samples that the first pass left.
    const behind = { vertices: rectangle(RED, { z: 0.5 }), state: { depthCompare: 'less' } } as const;
    const last = { state: { colorMask: 0 }, before: () => rig.driver.setScissor(0, 0, 1, 1) };
    const expected = times(5, (index) => [1, index / 4, index / 4, 1]);
    expectValues('The picture', await rig.picture(surface, {}, behind, last), toBytes(...expected), 1);
  },

  async 'depth resolves to sample 0'(rig) {
    for (const format of ['depth24plus-stencil8', 'depth32float'] as const) {
      const depth = rig.texture({ format, width: 5 });
      const color = rig.texture({ width: 5 });
      await rig.render(rig.surfaceOn([color], { depth, samples: 4 }), { clearDepth: 0.75 }, { vertices: QUARTERS });
      // Sample 0 lies in the second quarter.
      expectValues(format, await readDepths(rig, depth), [0.75, 0.75, 0.5, 0.5, 0.5], 1e-5);
    }
  },

  async 'a back buffer of crossing, blended triangles reaches the canvas unchanged'(rig) {
    const random = seededRandom(7);
    const unit = (): number => random(1000) / 1000;
    const triangles = (count: number): ReturnType<typeof vertex>[] =>
      times(3 * count, () => vertex(2 * unit() - 1, 2 * unit() - 1, times(4, unit), unit() - 0.5));
    const over = { operation: 'add', source: 'src-alpha', destination: 'one-minus-src-alpha' } as const;
    const surface = rig.surface(32, 32, BACK_BUFFER);
    const picture = await rig.picture(
      surface,
      { clearColor: GREEN, clearDepth: 1, clearStencil: 0 },
      { vertices: triangles(12), state: { depthCompare: 'less' } },
      {
        vertices: triangles(6),
        state: { depthCompare: 'less', depthWrite: false, blend: { color: over, alpha: over } },
      },
    );
    const rows = times(32, (y) => Array.from(picture.subarray(128 * (31 - y), 128 * (32 - y))));
    expectValues(
      'The canvas',
      rig.show(surface.texture),
      rows.flat().map((byte, index) => (index % 4 === 3 ? 255 : byte)),
    );
    rig.evidence['The back buffer'] = [...picture];
  },
};
