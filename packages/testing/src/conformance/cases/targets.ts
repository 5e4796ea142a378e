import { expectValues } from '../expect.js';
import type { CaseBodies } from '../rig.js';
import { DEFAULT_LAYOUT, rectangle } from '../shapes.js';
import { BLUE, encodeSrgb, GREEN, grid, mapColor, RED, times, toBytes } from '../values.js';

export const targetCases: CaseBodies = {
  async 'a target is one level of one layer, face or slice'(rig) {
    for (const samples of [1, 4] as const) {
      for (const dimension of ['2d-array', 'cube', '3d'] as const) {
        const texture = rig.texture({ dimension, width: 4, height: 4, layers: dimension === '3d' ? 12 : 6, levels: 2 });
        const color = (layer: number): number[] => [layer / 5, 1, 0, 1];
        for (let layer = 0; layer < 6; layer++) {
          const corner = { vertices: rectangle(color(layer), { left: 0, top: 0 }) };
          await rig.render(rig.surfaceOn([texture], { level: 1, layer, samples }), { clearColor: BLUE }, corner);
        }
        const layers = await Promise.all(times(6, (layer) => rig.read(texture, { level: 1, layer })));
        for (const [layer, bytes] of layers.entries()) {
          expectValues(
            `Layer ${layer} of ${dimension}, ${samples} samples`,
            bytes,
            toBytes(BLUE, color(layer), BLUE, BLUE),
          );
        }
        expectValues(
          'Level 0',
          await rig.read(texture),
          times(64, () => 0),
        );
      }
    }
  },

  async 'an sRGB target encodes clears and draws'(rig) {
    const [cleared, drawn] = [
      [0.5, 0.2, 0.002, 0.5],
      [0.05, 0.7, 0.9, 0.2],
    ];
    const surface = rig.surface(2, 1, { format: 'rgba8unorm-srgb' });
    const picture = await rig.picture(surface, { clearColor: cleared }, { vertices: rectangle(drawn, { left: 0 }) });
    expectValues('The picture', picture, toBytes(mapColor([...cleared, ...drawn], encodeSrgb)), 1);
  },

  async 'outputs go to their own targets, and one without an output is left alone'(rig) {
    for (const samples of [1, 4] as const) {
      const textures = times(3, () => rig.texture({ width: 2 }));
      const surface = rig.surfaceOn(textures, { samples });
      const fragment = `layout(location = 0) out vec4 first; layout(location = 2) out vec4 third;
        void main() { first = vec4(1, 0, 0, 1); third = vec4(0, 1, 0, 1); }`;
      await rig.render(surface, {}, {});
      await rig.render(surface, { clearColor: BLUE }, { fragment }, { vertices: rectangle(GREEN, { left: 0 }) });
      const expected = [toBytes(RED, GREEN), toBytes(BLUE, BLUE), toBytes(GREEN, GREEN)];
      for (const [index, texture] of textures.entries()) {
        expectValues(`Target ${index}, ${samples} samples`, await rig.read(texture), expected[index]);
      }
    }
  },

  async 'targets of different kinds are drawn together, and integers are not blended'(rig) {
    const [color, id] = [rig.texture({ format: 'rg8unorm' }), rig.texture({ format: 'r32sint' })];
    const add = { operation: 'add', source: 'one', destination: 'one' } as const;
    const fragment = `layout(location = 0) out vec4 color; layout(location = 1) out int id;
      void main() { color = vec4(0.2); id = -7; }`;
    const draw = { fragment, state: { blend: { color: add, alpha: add } } };
    await rig.render(rig.surfaceOn([color, id]), {}, draw, draw);
    expectValues('The colour', await rig.read(color), [102, 102]);
    expectValues('The integer', new Int32Array((await rig.read(id)).slice().buffer), [-7]);
  },

  async 'two targets can feed each other in turn'(rig) {
    const surfaces = times(2, () => rig.surface(1, 1));
    const fragment = 'uniform sampler2D map; out vec4 result; void main() { result = texture(map, vec2(0)) + 0.2; }';
    const passes = await Promise.all(
      times(2, (index) =>
        rig.preparePass(surfaces[index], {}, { fragment, bindings: { map: rig.sampled(surfaces[1 - index].texture) } }),
      ),
    );
    for (let turn = 0; turn < 4; turn++) passes[turn % 2]();
    expectValues('The sum', await rig.read(surfaces[1].texture), [204, 204, 204, 204]);
  },

  async 'a readback is a snapshot, in tight rows of any width'(rig) {
    const data = new Uint8Array(grid(67, 3, (x, y) => [x, y, 0, 255]).flat());
    const texture = rig.texture({ width: 67, height: 3 }, data);
    const clear = await rig.preparePass(rig.surfaceOn([texture]), { clearColor: RED });
    const before = rig.read(texture);
    clear();
    const after = rig.read(texture, { width: 1, height: 1 });
    rig.driver.destroyTexture(texture.handle);
    expectValues('After the clear', await after, toBytes(RED));
    expectValues('Before the clear', await before, data);
  },

  async 'objects can be created while a pass is open'(rig) {
    const { driver } = rig;
    const fragment = 'uniform sampler2D map; out vec4 result; void main() { result = texture(map, vec2(0)); }';
    const bindings = { map: rig.sampled(rig.texture({}, new Uint8Array(toBytes(GREEN)))) };
    const before = (): void => {
      rig.surface(3, 3, { depth: 'depth24plus', samples: 4 });
      const [buffer] = (['vertex', 'index', 'uniform', 'storage'] as const).map((role) =>
        driver.createBuffer({ role, size: 64, updates: 'static' }),
      );
      driver.createVertexInput({ layouts: [DEFAULT_LAYOUT], buffers: [{ buffer, offset: 0 }] });
      rig.shaders.get({});
    };
    expectValues('The draw', await rig.picture(rig.surface(1, 1), {}, { fragment, bindings, before }), toBytes(GREEN));
  },
};
