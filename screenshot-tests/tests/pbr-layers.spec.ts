import { vec3 } from 'gl-matrix';
import { Dice } from '../../packages/core/test/support/dice.js';
import type * as Glass from '../pages/glass.js';
import type * as Lighting from '../pages/lighting.js';
import { layeredBsdf } from '../support/layered-brdf.js';
import { backends, expect, test } from '../support/test.js';

const unit = (v) => vec3.normalize([], v);

function randomCase(dice, hasFilm) {
  const color = (least = 0, most = 1) => [0, 1, 2].map(() => dice.number(least, most));
  const towards = (z) => unit(vec3.scaleAndAdd([], [0, 0, z], dice.direction(), 0.9));
  const parameters = {
    BaseColor: color(0.2, 0.7),
    Metallic: dice.number(),
    Roughness: dice.number(0.3, 0.8),
    SpecularStrength: dice.number(),
    SpecularTint: color(0.5, 4),
    SheenColor: color(),
    SheenRoughness: dice.number(0.3, 1),
    Iridescence: hasFilm ? dice.number() : 0,
    IridescenceIndexOfRefraction: dice.number(1.2, 2),
    IridescenceThicknessMax: dice.number(100, 800),
    Anisotropy: dice.number(),
    AnisotropyRotation: dice.number(0, 3),
    NormalType: 1,
    DiffuseTransmission: dice.number(),
    DiffuseTransmissionColor: color(),
    Thickness: dice.number(),
    AttenuationColor: color(0.2),
    AttenuationDistance: dice.number(0.5, 2),
  };
  const [view, ...suns] = [towards(1), towards(1), towards(-1)];
  const expected = [0, 1, 2].map((channel) =>
    suns.reduce((sum, l) => sum + Math.PI * layeredBsdf(view, l, channel, parameters) * Math.abs(l[2]), 0),
  );
  const lights = suns.map((l) => ({ type: 'DirectionalLight', direction: vec3.negate([], l) }));
  const place = { eye: vec3.scale([], view, 6), rotation: [0, 0, 0, 1], scale: [1, 1, 1] };
  return { definition: 'PBRLighting', parameters, lights, ...place, expected };
}

const TURN = 0.7;
const GLASS = {
  ...{ Metallic: 0, Roughness: 0, Transmission: 1, BaseColor: [1, 1, 1], IndexOfRefraction: 1.5 },
  ...{ Thickness: 0, Dispersion: 0, AttenuationDistance: 0 },
};
const GLOWING = { Emissive: [0.2, 0, 0], EmissiveIntensity: 1 };
const fresnel = (cosine) => 0.04 + 0.96 * (1 - cosine) ** 5;
const PASSED = (1 - fresnel(Math.cos(TURN))) ** 2;

/** The wall's grey behind the place where a ray leaves the glass, by Snell's law. */
function greyThrough(thickness, index) {
  const bend = TURN - Math.asin(Math.sin(TURN) / index);
  const slope = (-thickness * Math.sin(bend)) / (5 + thickness * Math.cos(bend));
  return 0.5 + slope / 0.8;
}

const near = (values, digits = 2) => values.map((value) => expect.closeTo(value, digits));

for (const backend of backends) {
  test(`all layers together equal their specifications, on ${backend}`, async ({ open }) => {
    const dice = new Dice(5);
    const cases = Array.from({ length: 16 }, (_, i) => randomCase(dice, i >= 8));
    const colors = await (await open<typeof Lighting>('lighting')).shade(backend, cases);
    const errors = cases.flatMap(({ expected }, i) => expected.map((value, c) => Math.abs(colors[i][c] / value - 1)));
    // The shader fits the sheen's albedo, and cuts the film's series short.
    expect(Math.max(...errors.slice(0, 3 * 8))).toBeLessThan(0.01);
    expect(Math.max(...errors)).toBeLessThan(0.05);
  });

  test(`glass bends, splits, tints and absorbs what is behind it, on ${backend}`, async ({ open }) => {
    const seen = await (await open<typeof Glass>('glass')).lookThrough(backend, TURN, GLASS, {
      thin: {},
      tinted: { BaseColor: [1, 0.5, 0], Transmission: 0.8 },
      thick: { Thickness: 2 },
      absorbing: { Thickness: 2, AttenuationColor: [1, 0.5, 0.1], AttenuationDistance: 4 },
      dispersing: { Thickness: 2, Dispersion: 20 },
    });
    const [straight, bent] = [0.5 * PASSED, greyThrough(2, 1.5) * PASSED];
    expect.soft(seen.thin).toEqual(near([straight, straight, straight, 1]));
    expect.soft(seen.tinted).toEqual(near([0.8 * straight, 0.4 * straight, 0, 1]));
    expect.soft(seen.thick).toEqual(near([bent, bent, bent, 1]));
    expect.soft(seen.ofNodes).toEqual(near(seen.thick, 3));
    expect.soft(seen.absorbing).toEqual(near([bent, bent * 0.5 ** 0.5, bent * 0.1 ** 0.5, 1]));
    expect.soft(seen.dispersing).toEqual(near([...[1.25, 1.5, 1.75].map((n) => greyThrough(2, n) * PASSED), 1]));
    expect.soft(seen.labelled.slice(0, 2)).toEqual(near([straight / 2, straight / 2 + 0.5]));
  });

  test(`the page shows through glass, however it blends, on ${backend}`, async ({ open }) => {
    const cases = ['Off', 'Alpha', 'PremultAlpha'].map((blend) => ({ ...GLASS, ...GLOWING, blend, Transmission: 0.5 }));
    const pixels = await (await open<typeof Glass>('glass')).overPage(backend, cases);
    const alphas = pixels.map((pixel) => pixel[3] / 255);
    const glows = pixels.map(([red], i) => alphas[i] * ((red / 255 + 0.055) / 1.055) ** 2.4);
    expect(glows).toEqual(near([0.2, 0.2, 0.2]));
    expect(alphas).toEqual(near([1 - 0.5 * 0.96 ** 2, 1 - 0.5 * 0.96 ** 2, 1 - 0.5 * 0.96]));
  });

  test(`a leaf glows in the sun and under physical lamps, and not in their shade, on ${backend}`, async ({ open }) => {
    const seen = await (await open<typeof Glass>('glass')).backlitLeaf(backend);
    const underLamp = (0.8 * 5) / 2.5 ** 2;
    expect(seen.map((each) => each.open)).toEqual(near([0.8, underLamp, underLamp]));
    for (const each of seen) expect(each.shaded).toBeLessThan(0.35 * each.open);
  });
}
