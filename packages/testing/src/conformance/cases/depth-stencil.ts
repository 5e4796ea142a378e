import type { CompareFunction, PipelineState, StencilAction, StencilFace } from '@engine/core/driver';
import type { DrawSpec } from '../draw.js';
import { expectValues } from '../expect.js';
import type { CaseBodies, Rig, Surface, Texture } from '../rig.js';
import { column, rectangle } from '../shapes.js';
import { BLACK, GREEN, RED, times, toBytes, WHITE } from '../values.js';

/** Whether a value that is less than, equal to and greater than the stored one passes. */
const COMPARISONS: [CompareFunction, number[]][] = [
  ['never', [0, 0, 0]],
  ['less', [1, 0, 0]],
  ['equal', [0, 1, 0]],
  ['less-equal', [1, 1, 0]],
  ['greater', [0, 0, 1]],
  ['not-equal', [1, 0, 1]],
  ['greater-equal', [0, 1, 1]],
  ['always', [1, 1, 1]],
];

const STENCILLED = { format: 'r8unorm', depth: 'depth24plus-stencil8' } as const;

/** Row 0 of a 2D depth texture. */
export async function readDepths(rig: Rig, texture: Texture): Promise<number[]> {
  const lookups = times(texture.width, (x) => `texture(map, vec2(${(x + 0.5) / texture.width}, 0))`);
  const bindings = { map: rig.sampled(texture) };
  const values = await rig.evaluate('uniform sampler2D map;', lookups, { bindings, unfilterable: ['map'] });
  return lookups.map((_, index) => values[4 * index]);
}

export function stencil(
  face: Partial<StencilFace>,
  rest: Partial<PipelineState['stencil']> = {},
): Partial<PipelineState> {
  const front: StencilFace = { compare: 'always', fail: 'keep', depthFail: 'keep', pass: 'keep', ...face };
  return { stencil: { front, back: front, readMask: 255, writeMask: 255, ...rest } };
}

export function withReference(rig: Rig, reference: number, spec: DrawSpec): DrawSpec {
  return { ...spec, before: () => rig.driver.setStencilReference(reference) };
}

/** Stencil cannot be read, so each bit is tested by a draw that adds its value to the colour. */
export function readStencil(rig: Rig, surface: Surface): Promise<Uint8Array> {
  const add = { operation: 'add', source: 'one', destination: 'one' } as const;
  const draws = times(8, (bit) =>
    withReference(rig, 255, {
      vertices: rectangle([2 ** bit / 255, 0, 0, 0]),
      state: { ...stencil({ compare: 'equal' }, { readMask: 2 ** bit }), blend: { color: add, alpha: add } },
    }),
  );
  return rig.picture(surface, { clearColor: BLACK }, ...draws);
}

export const depthStencilCases: CaseBodies = {
  async 'clip z runs from -w to w, into the depth range'(rig) {
    for (const format of ['depth16unorm', 'depth24plus', 'depth24plus-stencil8', 'depth32float'] as const) {
      const depth = rig.texture({ format, width: 6 });
      const vertices = [-1.1, -0.9, 0.5, 1.1].flatMap((z, index) => rectangle(WHITE, { ...column(index, 6), z }));
      await rig.render(
        rig.surfaceOn([], { depth }),
        { clearDepth: 0.125 },
        { vertices },
        { vertices: rectangle(WHITE, column(4, 6)), state: { depthWrite: false } },
        { vertices: rectangle(WHITE, column(5, 6)), before: () => rig.driver.setViewport(0, 0, 6, 1, 0.25, 0.5) },
      );
      expectValues(format, await readDepths(rig, depth), [0.125, 0.05, 0.75, 0.125, 0.125, 0.375], 1e-4);
    }
  },

  async 'depth starts as 1, and is kept between passes unless cleared'(rig) {
    expectValues('A new texture', await readDepths(rig, rig.texture({ format: 'depth24plus', width: 2 })), [1, 1]);
    for (const samples of [1, 4] as const) {
      const surface = rig.surface(2, 1, { depth: 'depth24plus', samples });
      const state = { depthCompare: 'less' } as const;
      await rig.render(surface, {}, { vertices: rectangle(GREEN, { right: 0 }), state });
      const far = { vertices: rectangle(RED, { z: 0.5 }), state: { ...state, depthWrite: false } };
      expectValues('Kept', await rig.picture(surface, {}, far), toBytes(GREEN, RED));
      expectValues('Cleared', await rig.picture(surface, { clearDepth: 1 }, far), toBytes(RED, RED));
    }
  },

  async 'each comparison works on depth, on stencil and in a sampler'(rig) {
    const surface = rig.surface(3, 1, STENCILLED);
    const depth = rig.texture({ format: 'depth32float' });
    await rig.render(rig.surfaceOn([], { depth }), { clearDepth: 0.5 });
    for (const [compare, passes] of COMPARISONS) {
      const expected = toBytes(passes);
      const vertices = times(3, (index) => rectangle(WHITE, { ...column(index, 3), z: (index - 1) / 2 })).flat();
      const tested = { vertices, state: { depthCompare: compare } };
      expectValues(
        `Depth ${compare}`,
        await rig.picture(surface, { clearColor: BLACK }, { state: { colorMask: 0 } }, tested),
        expected,
      );

      const draws = times(3, (index) =>
        withReference(rig, 4 + index, { vertices: rectangle(WHITE, column(index, 3)), state: stencil({ compare }) }),
      );
      expectValues(
        `Stencil ${compare}`,
        await rig.picture(surface, { clearColor: BLACK, clearStencil: 5 }, ...draws),
        expected,
      );

      const lookups = [0.25, 0.5, 0.75].map((reference) => `texture(map, vec3(0.5, 0.5, ${reference}))`);
      const bindings = { map: rig.sampled(depth, { compare }) };
      const values = await rig.evaluate('uniform sampler2DShadow map;', [`vec4(${lookups}, 0)`], { bindings });
      expectValues(`A sampler with ${compare}`, values, [...passes, 0]);
    }
  },

  async 'comparisons are filtered, and work on layers and faces'(rig) {
    const edge = rig.texture({ format: 'depth24plus', width: 2 });
    await rig.render(
      rig.surfaceOn([], { depth: edge }),
      { clearDepth: 1 },
      { vertices: rectangle(WHITE, { right: 0 }) },
    );
    const [layers, cube] = (['2d-array', 'cube'] as const).map((dimension) =>
      rig.texture({ dimension, format: 'depth16unorm', layers: 6 }),
    );
    for (const depth of [layers, cube]) await rig.render(rig.surfaceOn([], { depth, layer: 3 }), { clearDepth: 0.25 });
    const values = await rig.evaluate(
      'uniform sampler2DShadow edge; uniform sampler2DArrayShadow layers; uniform samplerCubeShadow cube;',
      [
        'vec4(texture(edge, vec3(0.5, 0.5, 0.75)))',
        `vec4(texture(layers, vec4(0, 0, 2, 0.5)), texture(layers, vec4(0, 0, 3, 0.5)),
          texture(cube, vec4(0, 1, 0, 0.5)), texture(cube, vec4(0, -1, 0, 0.5)))`,
      ],
      {
        bindings: {
          edge: rig.sampled(edge, { compare: 'less', magFilter: 'linear', minFilter: 'linear' }),
          layers: rig.sampled(layers, { compare: 'less' }),
          cube: rig.sampled(cube, { compare: 'less' }),
        },
      },
    );
    expectValues('The comparisons', values, [0.5, 0.5, 0.5, 0.5, 1, 0, 1, 0], 0.01);
  },

  async 'depth bias adds its units and the slope'(rig) {
    const depth = rig.texture({ format: 'depth32float', width: 4 });
    const sloped = (index: number): DrawSpec['vertices'] =>
      rectangle(WHITE, { ...column(index, 4), z: 0, rightZ: 0.25 });
    await rig.render(
      rig.surfaceOn([], { depth }),
      {},
      { vertices: sloped(0), state: { depthBias: { factor: 0, units: 2 ** 20 } } },
      { vertices: sloped(1), state: { depthBias: { factor: 2, units: 0 } } },
      { vertices: sloped(2), state: { depthBias: { factor: -1, units: 0 } } },
      { vertices: sloped(3) },
    );
    // Depth is 0.5625 and rises by 0.125 a pixel. Between 0.5 and 1, a unit of a 32-bit float is 2^-24.
    expectValues('The depths', await readDepths(rig, depth), [0.625, 0.8125, 0.4375, 0.5625], 1e-4);
  },

  async 'each stencil action does its arithmetic'(rig) {
    const actions: [StencilAction, before: number, after: number][] = [
      ['keep', 7, 7],
      ['zero', 7, 0],
      ['replace', 7, 42],
      ['invert', 7, 248],
      ['increment-clamp', 7, 8],
      ['increment-clamp', 255, 255],
      ['decrement-clamp', 7, 6],
      ['decrement-clamp', 0, 0],
      ['increment-wrap', 255, 0],
      ['decrement-wrap', 0, 255],
    ];
    const surface = rig.surface(actions.length, 1, STENCILLED);
    const draws = actions.flatMap(([pass, before], index) => {
      const vertices = rectangle(WHITE, column(index, actions.length));
      return [
        withReference(rig, before, { vertices, state: stencil({ pass: 'replace' }) }),
        withReference(rig, 42, { vertices, state: stencil({ pass }) }),
      ];
    });
    await rig.render(surface, {}, ...draws);
    expectValues(
      'The stencil',
      await readStencil(rig, surface),
      actions.map(([, , after]) => after),
    );
  },

  async 'stencil tells outcomes and faces apart, obeys its write mask, and starts each pass with reference 0'(rig) {
    const surface = rig.surface(6, 1, STENCILLED);
    const actions = { fail: 'increment-clamp', depthFail: 'decrement-clamp', pass: 'invert' } as const;
    const back: StencilFace = { compare: 'always', fail: 'keep', depthFail: 'keep', pass: 'zero' };
    const at = (index: number): number[][] => rectangle(WHITE, column(index, 6)).map((corner) => [...corner]);
    await rig.render(surface, {}, withReference(rig, 99, { state: stencil({}, { writeMask: 1 }) }));
    await rig.render(
      surface,
      { clearStencil: 0x33 },
      { vertices: at(0), state: stencil({ ...actions, compare: 'never' }) },
      { vertices: at(1), state: { ...stencil(actions), depthCompare: 'never' } },
      { vertices: [...at(2), ...at(3).reverse()], state: stencil(actions, { back }) },
      { vertices: at(4), state: stencil({ pass: 'replace' }, { writeMask: 0x0f }) },
      { vertices: at(5) },
    );
    expectValues('The stencil', await readStencil(rig, surface), [0x34, 0x32, 0xcc, 0, 0x30, 0x33]);
  },

  async 'depth and stencil settings are ignored where there is no such storage'(rig) {
    const never = stencil({ compare: 'never', fail: 'invert' });
    const bare = await rig.picture(
      rig.surface(1, 1),
      { clearDepth: 0, clearStencil: 1 },
      { state: { ...never, depthCompare: 'never' } },
    );
    expectValues('Without depth', bare, toBytes(WHITE));
    const surface = rig.surface(1, 1, { depth: 'depth24plus' });
    expectValues('Without stencil', await rig.picture(surface, { clearStencil: 1 }, { state: never }), toBytes(WHITE));
  },
};
