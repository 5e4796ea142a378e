import type { AddressMode, SamplerDescriptor } from '@engine/core/driver';
import { expectTrue, expectValues } from '../expect.js';
import { type CaseBodies, type Rig, regionOf, type Texture } from '../rig.js';
import { grid, times } from '../values.js';

const SAMPLERS = { '2d': 'sampler2D', '2d-array': 'sampler2DArray', '3d': 'sampler3D', cube: 'samplerCube' };

/** The red of each lookup in `map`, out of 255. */
async function reds(
  rig: Rig,
  texture: Texture,
  sampler: Partial<SamplerDescriptor>,
  lookups: string[],
): Promise<number[]> {
  const bindings = { map: rig.sampled(texture, sampler) };
  const values = await rig.evaluate(`uniform ${SAMPLERS[texture.dimension]} map;`, lookups, { bindings });
  return lookups.map((_, index) => values[4 * index] * 255);
}

export const textureCases: CaseBodies = {
  async 'textures start as zeros, and a write changes only its region'(rig) {
    for (const [dimension, layers] of [
      ['2d', 1],
      ['2d-array', 3],
      ['3d', 8],
      ['cube', 6],
    ] as const) {
      const texture = rig.texture({ dimension, format: 'r8unorm', width: 10, height: 10, layers, levels: 2 });
      const part = {
        level: 1,
        x: 1,
        y: 2,
        width: 3,
        height: 2,
        layer: layers > 1 ? 1 : 0,
        layers: Math.min(layers, 2),
      };
      rig.driver.writeTexture(texture.handle, part, new Uint8Array(times(6 * part.layers, (index) => index + 1)));
      for (let layer = 0; layer < Math.min(layers, 4); layer++) {
        const slice = layer - part.layer;
        const inside = (x: number, y: number): boolean => x >= 1 && x < 4 && y >= 2 && y < 4 && slice >= 0 && slice < 2;
        const expected = grid(5, 5, (x, y) => (inside(x, y) ? slice * 6 + (y - 2) * 3 + x : 0));
        expectValues(
          `Layer ${layer} of a ${dimension} texture`,
          await rig.read(texture, { level: 1, layer }),
          expected,
        );
      }
      expectValues(
        `Level 0 of a ${dimension} texture`,
        await rig.read(texture),
        times(100, () => 0),
      );
    }
  },

  async 'the first row is v = 0, and the first layer is w = 0'(rig) {
    const data = new Uint8Array([1, 2, 3, 4, 5, 6, 7, 8]);
    const size = { format: 'r8unorm', width: 2, height: 2 } as const;
    const lookups = (...places: string[]): string[] => places.map((place) => `texture(map, ${place})`);
    const flat = rig.texture(size, data.subarray(0, 4));
    expectValues('2D', await reds(rig, flat, {}, lookups('vec2(0.7, 0.2)', 'vec2(0.2, 0.7)')), [2, 3], 0.01);
    for (const dimension of ['2d-array', '3d'] as const) {
      const texture = rig.texture({ ...size, dimension, layers: 2 }, data);
      expectValues(
        dimension,
        await reds(rig, texture, {}, lookups('vec3(0.7, 0.2, 0)', 'vec3(0.2, 0.7, 1)')),
        [2, 7],
        0.01,
      );
    }
    const single = rig.texture({ ...size, dimension: '2d-array' }, data.subarray(4));
    expectValues('An array of one layer', await reds(rig, single, {}, lookups('vec3(0)')), [5], 0.01);
  },

  async 'cube faces lie as in the OpenGL table'(rig) {
    const data = new Uint8Array(times(24, (index) => index));
    const cube = rig.texture({ dimension: 'cube', format: 'r8unorm', width: 2, height: 2, layers: 6 }, data);
    // On each face, the direction in which s is high and t is low: texel 1.
    const directions = ['2, 1, -1', '-2, 1, 1', '1, 2, -1', '1, -2, 1', '1, 1, 2', '-1, 1, -2'];
    const values = await reds(
      rig,
      cube,
      {},
      directions.map((direction) => `texture(map, vec3(${direction}))`),
    );
    expectValues(
      'The faces',
      values,
      times(6, (face) => 4 * face + 1),
      0.01,
    );
  },

  async 'each axis wraps in its own way'(rig) {
    const data = new Uint8Array(times(64, (index) => index));
    const texture = rig.texture({ dimension: '3d', format: 'r8unorm', width: 4, height: 4, layers: 4 }, data);
    // Where texel 5 of 4 lands.
    const landings: [AddressMode, number][] = [
      ['clamp-to-edge', 3],
      ['repeat', 1],
      ['mirror-repeat', 2],
    ];
    for (let turn = 0; turn < 3; turn++) {
      const [s, t, r] = times(3, (axis) => landings[(axis + turn) % 3]);
      const values = await reds(rig, texture, { wrap: [s[0], t[0], r[0]] }, ['texture(map, vec3(1.375))']);
      expectValues(`Wrapping ${s[0]}, ${t[0]}, ${r[0]}`, values, [s[1] + 4 * t[1] + 16 * r[1]], 0.01);
    }
  },

  async 'magnification, minification and mip filters are independent'(rig) {
    const texture = rig.texture({ format: 'r8unorm', width: 2, levels: 2 }, new Uint8Array([0, 100]));
    rig.driver.writeTexture(texture.handle, regionOf(texture, { level: 1 }), new Uint8Array([200]));
    // A quarter of the way between the two texels: magnified, then minified to level 0.75.
    const lookups = ['textureLod(map, vec2(0.375), 0.0)', 'textureLod(map, vec2(0.375), 0.75)'];
    const expectations: [Partial<SamplerDescriptor>, number[]][] = [
      [{ mipFilter: 'none' }, [0, 0]],
      [{ mipFilter: 'none', magFilter: 'linear' }, [25, 0]],
      [{ mipFilter: 'none', minFilter: 'linear' }, [0, 25]],
      [{ mipFilter: 'nearest' }, [0, 200]],
      [{ mipFilter: 'linear' }, [0, 150]],
      [{ mipFilter: 'linear', minFilter: 'linear', magFilter: 'linear' }, [25, 156.25]],
    ];
    for (const [sampler, expected] of expectations) {
      expectValues(JSON.stringify(sampler), await reds(rig, texture, sampler, lookups), expected, 1.5);
    }
  },

  async 'anisotropy keeps a sharper level'(rig) {
    if (!rig.can(rig.driver.capabilities.maxAnisotropy >= 8, 'anisotropy')) return;
    const texture = rig.texture({ format: 'r8unorm', width: 16, height: 16, levels: 5 }, new Uint8Array(256).fill(255));
    const linear = { magFilter: 'linear', minFilter: 'linear', mipFilter: 'linear' } as const;
    const lookup = ['texture(map, gl_FragCoord.xy * vec2(4.0, 0.5) / 16.0)'];
    const [[blurred], [sharp]] = await Promise.all(
      [1, 8].map((anisotropy) => reds(rig, texture, { ...linear, anisotropy }, lookup)),
    );
    expectTrue(blurred < 1 && sharp > 200, `only the anisotropic lookup reads level 0 (${blurred}, ${sharp})`);
  },
};
