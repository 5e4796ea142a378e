import type * as Page from '../pages/frame-graph.js';
import { backends, expect, test } from '../support/test.js';

const SIZE = 48;
const near = (...values) => values.map((value) => expect.closeTo(value, 3));

/** The largest angle, in degrees, between the picture's normals and a formula's. That gives null for the sky, and undefined to skip. */
function worstAngle(rgba, normalAt) {
  let worst = 0;
  for (let i = 0; i < SIZE ** 2; i++) {
    const [x, y] = [(i % SIZE) + 0.5, SIZE - Math.floor(i / SIZE) - 0.5].map((pixels) => (2 * pixels) / SIZE - 1);
    const expected = normalAt(x, y);
    if (expected === undefined) continue;
    if (rgba[4 * i + 3] !== Number(expected !== null)) return 180;
    if (!expected) continue;
    const found = [0, 1, 2].map((k) => 2 * rgba[4 * i + k] - 1);
    const dot = found.reduce((sum, value, k) => sum + value * expected[k], 0);
    const cosine = dot / Math.hypot(...found) / Math.hypot(...expected);
    worst = Math.max(worst, (Math.acos(Math.min(cosine, 1)) * 180) / Math.PI);
  }
  return worst;
}

function ellipsoid(x, y) {
  const inside = 1 - (x / 0.9) ** 2 - (y / 0.6) ** 2;
  // At the rim, a mesh is not the shape that it stands for.
  if (Math.abs(inside) < 0.1) return undefined;
  return inside < 0 ? null : [x / 0.81, y / 0.36, Math.sqrt(inside) / 0.5];
}

const wave = (x, y) => (y < -1 + 16 / SIZE ? null : [-0.6 * Math.cos(3 * x), 0, 1]);

for (const backend of backends) {
  test(`shared inputs hold what geometry says, for any material, on ${backend}`, async ({ open }) => {
    const page = await open<typeof Page>('frame-graph');

    const normals = await page.normals(backend, SIZE);
    // Its facets are 7.5° wide, so their own normals would be up to 4° off.
    expect(worstAngle(normals.ellipsoid, ellipsoid)).toBeLessThan(1.5);
    expect(worstAngle(normals.farEllipsoid, ellipsoid)).toBeLessThan(1.5);
    expect(worstAngle(normals.wave, wave)).toBeLessThan(1.5);
    expect(worstAngle(normals.facetedWave, wave)).toBeLessThan(1.5);

    // The picture is two units wide.
    expect(await page.velocity(backend)).toEqual({
      first: near(0, 0),
      moved: near(0.25, -0.125),
      still: near(0, 0),
      camera: near(-0.125, 0),
      time: near(0, 0.0625),
      parameter: near(-0.25, 0),
      newcomer: near(0, 0),
      override: near(0, 0.25),
    });

    // At 19, 9 and 4 texels a side, a texel overlaps up to three of the level before.
    const pyramid = await page.depthPyramid(backend, 19);
    const texel = (x, y) => [...pyramid.subarray(4 * ((18 - y) * 19 + x)).subarray(0, 4)];
    const under = (at, size, finer) => {
      const first = Math.floor((at * finer) / size);
      return Array.from({ length: Math.ceil(((at + 1) * finer) / size) - first }, (_, i) => first + i);
    };
    const span = (at) => under(at, 4, 9).flatMap((middle) => under(middle, 9, 19));
    for (let i = 0; i < 16; i++) {
      const depths = span(i % 4).flatMap((x) => span(i >> 2).map((y) => texel(x, y)[0]));
      expect(texel(i % 4, i >> 2).slice(2)).toEqual([Math.min(...depths), Math.max(...depths)]);
    }
    // The ball's nearest point is 9.2 away, in a range from 5 to 15.
    expect(texel(10, 11)[0]).toBeCloseTo(0.42, 2);

    const { throughGlass, trails } = await page.copies(backend);
    expect([throughGlass, ...trails]).toEqual(near(1 / 4, 1 / 8, 3 / 16, 7 / 32));
  });

  test(`only the order among filters changes the picture, on ${backend}`, async ({ open }) => {
    const { filtersSwapped, noShadows, ...same } = await (await open<typeof Page>('frame-graph')).orders(backend);
    expect(same).toEqual({ usual: 0, shadowsLast: 0, twoProcessors: 0 });
    expect(Math.min(filtersSwapped, noShadows)).toBeGreaterThan(50);
  });
}
