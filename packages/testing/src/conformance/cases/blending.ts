import type { BlendComponent, BlendFactor } from '@engine/core/driver';
import { expectValues } from '../expect.js';
import type { CaseBodies } from '../rig.js';
import { column, rectangle } from '../shapes.js';
import { BLACK, decodeHalf, encodeSrgb, mapColor, times, toBytes, WHITE } from '../values.js';

const SOURCE = [0.8, 0.4, 0.2, 0.6];
const DESTINATION = [0.2, 0.6, 0.4, 0.8];

const FACTORS: Record<BlendFactor, (channel: number) => number> = {
  zero: () => 0,
  one: () => 1,
  src: (channel) => SOURCE[channel],
  'one-minus-src': (channel) => 1 - SOURCE[channel],
  'src-alpha': () => SOURCE[3],
  'one-minus-src-alpha': () => 1 - SOURCE[3],
  dst: (channel) => DESTINATION[channel],
  'one-minus-dst': (channel) => 1 - DESTINATION[channel],
  'dst-alpha': () => DESTINATION[3],
  'one-minus-dst-alpha': () => 1 - DESTINATION[3],
  'src-alpha-saturated': (channel) => (channel === 3 ? 1 : Math.min(SOURCE[3], 1 - DESTINATION[3])),
};

function blendChannel({ operation, source, destination }: BlendComponent, channel: number): number {
  if (operation === 'min' || operation === 'max') return Math[operation](SOURCE[channel], DESTINATION[channel]);
  const [s, d] = [SOURCE[channel] * FACTORS[source](channel), DESTINATION[channel] * FACTORS[destination](channel)];
  return { add: s + d, subtract: s - d, 'reverse-subtract': d - s }[operation];
}

export const blendingCases: CaseBodies = {
  async 'each factor and operation works, on colour and alpha apart'(rig) {
    const factors = Object.keys(FACTORS) as BlendFactor[];
    const components: BlendComponent[] = [
      ...factors.map(
        (source, index) => ({ operation: 'add', source, destination: factors[(index + 3) % 11] }) as const,
      ),
      ...(['subtract', 'reverse-subtract', 'min', 'max'] as const).map(
        (operation) => ({ operation, source: 'src-alpha', destination: 'dst-alpha' }) as const,
      ),
    ];
    const blends = components.map((color, index) => ({ color, alpha: components[(index + 5) % components.length] }));
    const draws = [...blends, undefined].map((blend, index, all) => ({
      vertices: rectangle(SOURCE, column(index, all.length)),
      state: { blend },
    }));
    const expected = blends.map(({ color, alpha }) =>
      times(4, (channel) => blendChannel(channel < 3 ? color : alpha, channel)),
    );
    const picture = await rig.picture(rig.surface(draws.length, 1), { clearColor: DESTINATION }, ...draws);
    expectValues('The blends', picture, toBytes(...expected, SOURCE), 1);
  },

  async 'sRGB blends in linear light, and floats are not clamped'(rig) {
    const add: BlendComponent = { operation: 'add', source: 'one', destination: 'one' };
    const draw = { vertices: rectangle([0.25, 0.125, 1, 0.5]), state: { blend: { color: add, alpha: add } } };
    const clears = { clearColor: [0.25, 0, 1, 0.25] };
    const sum = [0.5, 0.125, 2, 0.75];
    const srgb = await rig.picture(rig.surface(1, 1, { format: 'rgba8unorm-srgb' }), clears, draw);
    expectValues('sRGB', srgb, toBytes(mapColor(sum, encodeSrgb)), 1);
    for (const format of ['rgba16float', 'rgba32float'] as const) {
      if (!rig.can(rig.driver.capabilities.formats[format]?.blendable, `blending of ${format}`)) continue;
      const { buffer } = (await rig.picture(rig.surface(1, 1, { format }), clears, draw)).slice();
      expectValues(
        format,
        format === 'rgba16float' ? Array.from(new Uint16Array(buffer), decodeHalf) : new Float32Array(buffer),
        sum,
      );
    }
  },

  async 'the colour mask holds for draws and not for clears'(rig) {
    const masks = [1, 2, 4, 8, 5, 0];
    const surface = rig.surface(masks.length, 1);
    const draws = masks.map((colorMask, index) => ({
      vertices: rectangle(WHITE, column(index, masks.length)),
      state: { colorMask },
    }));
    const expected = masks.map((mask) => times(4, (channel) => (mask >> channel) & 1));
    expectValues('The draws', await rig.picture(surface, {}, ...draws), toBytes(...expected));
    expectValues('The clear', await rig.picture(surface, { clearColor: BLACK }), toBytes(...masks.map(() => BLACK)));
  },
};
