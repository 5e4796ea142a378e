import { expectValues } from '../expect.js';
import type { CaseBodies } from '../rig.js';
import { rectangle } from '../shapes.js';
import { BLACK, BLUE, GREEN, grid, RED, times, toBytes, WHITE } from '../values.js';

export const orientationCases: CaseBodies = {
  async 'clip y = -1 is row 0, is sampled at v = 0, and is shown at the bottom'(rig) {
    const surface = rig.surface(2, 2);
    const corner = { vertices: rectangle(RED, { right: 0, top: 0 }) };
    expectValues(
      'The target',
      await rig.picture(surface, { clearColor: BLUE }, corner),
      toBytes(RED, BLUE, BLUE, BLUE),
    );
    const bindings = { map: rig.sampled(surface.texture) };
    expectValues(
      'The sample',
      await rig.evaluate('uniform sampler2D map;', ['texture(map, vec2(0.2))'], { bindings }),
      RED,
      1e-4,
    );
    expectValues('The canvas', rig.show(surface.texture), toBytes(BLUE, BLUE, RED, BLUE));
  },

  async 'gl_FragCoord and dFdy count upward'(rig) {
    const fragment = `in vec4 tint; out uvec4 result;
      void main() { result = uvec4(gl_FragCoord.xy * 2.0, dFdx(tint.x) * 20.0 + 100.5, dFdy(tint.y) * 20.0 + 100.5); }`;
    // Each vertex has its clip position for a colour.
    const vertices = rectangle(WHITE).map((corner) => [...corner.slice(0, 4), ...corner.slice(0, 4)]);
    const picture = await rig.picture(rig.surface(2, 4, { format: 'rgba8uint' }), {}, { fragment, vertices });
    expectValues(
      'The values',
      picture,
      grid(2, 4, (x, y) => [2 * x + 1, 2 * y + 1, 120, 110]),
    );
  },

  async 'viewport, scissor and readback count from the bottom left, and a new pass forgets the first two'(rig) {
    const { driver } = rig;
    const surface = rig.surface(4, 4);
    const picture = await rig.picture(
      surface,
      { clearColor: BLACK },
      { vertices: rectangle(RED, { top: 0 }), before: () => driver.setViewport(1, 0, 3, 2, 0, 1) },
      {
        vertices: rectangle(GREEN),
        before() {
          driver.setViewport(0, 0, 4, 4, 0, 1);
          driver.setScissor(0, 2, 2, 1);
        },
      },
      { vertices: rectangle(BLUE), before: () => driver.setScissor(1, 1, 0, 0) },
      { vertices: rectangle(BLUE), before: () => driver.setViewport(3, 3, 1, 1, 0, 1) },
    );
    const expected = grid(4, 4, (x, y) => (y === 0 && x >= 1 ? RED : y === 2 && x < 2 ? GREEN : BLACK));
    expectValues('The picture', picture, toBytes(...expected));
    expectValues('A part', await rig.read(surface.texture, { x: 1, y: 2, width: 2, height: 1 }), toBytes(GREEN, BLACK));
    expectValues(
      'The next pass',
      await rig.picture(surface, {}, {}),
      times(64, () => 255),
    );
  },

  async 'counter-clockwise is as seen with y up'(rig) {
    const fragment = 'out vec4 result; void main() { result = gl_FrontFacing ? vec4(0, 1, 0, 1) : vec4(1, 0, 0, 1); }';
    const vertices = [...rectangle(WHITE, { right: 0 }), ...rectangle(WHITE, { left: 0 }).reverse()];
    const surface = rig.surface(2, 1);
    for (const frontFace of ['ccw', 'cw'] as const) {
      for (const cull of ['none', 'back', 'front'] as const) {
        const faces = [cull === 'front' ? BLACK : GREEN, cull === 'back' ? BLACK : RED];
        const picture = await rig.picture(
          surface,
          { clearColor: BLACK },
          { fragment, vertices, state: { frontFace, cull } },
        );
        expectValues(
          `${frontFace}, culling ${cull}`,
          picture,
          toBytes(...(frontFace === 'ccw' ? faces : faces.reverse())),
        );
      }
    }
  },

  async 'the canvas shows every byte as it is, opaque, whatever was drawn last'(rig) {
    for (const [format, width] of [
      ['rgba8unorm-srgb', 256],
      ['rgba8unorm', 257],
    ] as const) {
      const color = (x: number, y: number): number[] => [x & 255, 255 - (x & 255), 100 * y];
      const texture = rig.texture(
        { format, width, height: 2 },
        new Uint8Array(grid(width, 2, (x, y) => [...color(x, y), x]).flat()),
      );
      const before = (): void => rig.driver.setScissor(0, 0, 1, 1);
      await rig.render(
        rig.surface(2, 2),
        {},
        { state: { colorMask: 0, cull: 'front', depthCompare: 'never' }, before },
      );
      expectValues(
        format,
        rig.show(texture),
        grid(width, 2, (x, y) => [...color(x, 1 - y), 255]),
      );
    }
  },
};
