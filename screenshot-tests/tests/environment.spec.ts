import { quat, vec3 } from 'gl-matrix';
import { Dice } from '../../packages/core/test/support/dice.js';
import type * as Page from '../pages/environment.js';
import { ggx } from '../support/brdf.js';
import { backends, corpusUrl, expect, test } from '../support/test.js';

/** Sums `f(l)` over the hemisphere around +z, by brute force. */
function integrate(f) {
  const steps = 200;
  let sum = 0;
  for (let i = 0; i < steps * steps; i++) {
    const [polar, turn] = [
      (((i % steps) + 0.5) / steps) * (Math.PI / 2),
      ((Math.floor(i / steps) + 0.5) / steps) * 2 * Math.PI,
    ];
    const sine = Math.sin(polar);
    sum += f([sine * Math.cos(turn), sine * Math.sin(turn), Math.cos(polar)]) * sine;
  }
  return (sum * Math.PI ** 2) / steps ** 2;
}

const UP = [0, 0, 1];
/** Walls and floors face these ways, which are the corners of a probe's octahedron. */
const AXES = [0, 1, 2].flatMap((axis) => [-1, 1].map((sign) => [0, 0, 0].with(axis, sign)));
const halfway = (v, l) => vec3.normalize([], vec3.add([], v, l));

/** A lobe scales light that is linear in the direction by its mean cosine. */
function meanCosine(roughness) {
  if (roughness === 0) return 1;
  const weight = (l) => l[2] / (halfway(UP, l)[2] ** 2 * (roughness ** 4 - 1) + 1) ** 2;
  return integrate((l) => weight(l) * l[2]) / integrate(weight);
}

function response(nv, roughness) {
  const v = [Math.sqrt(1 - nv * nv), 0, nv];
  const grazing = (l) => (1 - vec3.dot(v, halfway(v, l))) ** 5;
  return [(l) => 1 - grazing(l), grazing].map((share) => integrate((l) => ggx(UP, v, l, roughness) * l[2] * share(l)));
}

const farthest = (actual, expected) =>
  Math.max(...expected.flatMap((row, i) => row.map((value, c) => Math.abs(actual[i][c] - value))));

for (const backend of backends) {
  test(`photographed surroundings light a surface as the sum of their texels does, on ${backend}`, {
    tag: '@long',
  }, async ({ open }) => {
    const files = [
      'bevy/assets/textures/spiaggia_di_mondello_1k.hdr',
      'raylib/examples/models/resources/dresden_square_1k.hdr',
    ];
    const urls = files.map(corpusUrl);
    const dice = new Dice(3);
    const normals = Array.from({ length: 24 }, () => dice.direction());
    const page = await open<typeof Page>('environment');
    for (const url of urls) {
      const { found, summed } = await page.readPanorama(backend, url, normals);
      expect.soft(farthest(found, summed) / Math.max(...summed.flat()), url).toBeLessThan(0.02);
    }
  });

  test(`probes match integrals of their surroundings, on ${backend}`, async ({ open }) => {
    const dice = new Dice(11);
    const drawn = Array.from({ length: 16 }, (_, i) => [...dice.direction(), i < 5 ? 0 : dice.number(0.35, 1)]);
    const samples = [...AXES.map((axis) => [...axis, 0]), ...drawn];
    const lobe = (sample, cosine) => sample.slice(0, 3).map((part) => 2 + 2 * part * cosine);
    const radiance = samples.map((sample) => lobe(sample, meanCosine(sample[3])));
    const irradiance = samples.map((sample) => lobe(sample, 2 / 3));
    const rotation = quat.setAxisAngle([], dice.direction(), 2);
    const found = await (await open<typeof Page>('environment')).readProbes(backend, samples, rotation);

    for (const source of ['fromPanorama', 'fromCube', 'fromScene']) {
      // One part in a hundred of the brightest light.
      expect.soft(farthest(found[source][0], radiance), source).toBeLessThan(0.04);
      expect.soft(farthest(found[source][1], irradiance), source).toBeLessThan(0.04);
    }
    expect.soft(farthest(found.fromPanorama[1], irradiance.slice(0, AXES.length)), 'walls').toBeLessThan(0.01);
    const back = quat.invert([], rotation);
    const turnedBack = samples.map((sample) => [...vec3.transformQuat([], sample, back), sample[3]]);
    const turnedRadiance = turnedBack.map((sample) => lobe(sample, meanCosine(sample[3])));
    const turnedIrradiance = turnedBack.map((sample) => lobe(sample, 2 / 3));
    for (const source of ['turned', 'turnedWithArea', 'fromTurnedSky']) {
      expect.soft(farthest(found[source][0], turnedRadiance), source).toBeLessThan(0.04);
      expect.soft(farthest(found[source][1], turnedIrradiance), source).toBeLessThan(0.04);
    }
    const table = drawn.slice(5).map(([, , z, roughness]) => response(Math.abs(z), roughness));
    expect.soft(farthest(found.fromScene[2].slice(-table.length), table)).toBeLessThan(0.01);
    expect(found.afterLoss).toEqual(found.fromScene);
    const scaled = (factor) => found.fromScene[1].map((color) => color.map((value) => value * factor));
    expect(farthest(found.innermost[1], scaled(0.5))).toBeLessThan(1e-4);
    expect(farthest(found.blended[1], scaled(0.25))).toBeLessThan(1e-4);
    expect(farthest(found.disposed[1], scaled(0))).toBe(0);
  });

  test(`white furnace: no finish gains or loses light, on ${backend}`, async ({ open }) => {
    const { range, share } = await (await open<typeof Page>('environment')).whiteFurnace(backend);
    expect(share).toBeGreaterThan(0.5);
    expect(range).toEqual([expect.closeTo(1, 2), expect.closeTo(1, 2)]);
  });
}
