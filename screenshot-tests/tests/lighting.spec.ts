import { vec3 } from 'gl-matrix';
import { Dice } from '../../packages/core/test/support/dice.js';
import type * as Page from '../pages/lighting.js';
import { brdf, phong } from '../support/brdf.js';
import { backends, expect, test } from '../support/test.js';

const unit = (v) => vec3.normalize([], v);

function randomCase(dice, index) {
  const rotation = dice.rotation();
  const scale = dice.scale();
  const normal = unit(vec3.divide([], vec3.transformQuat([], [0, 0, 1], rotation), scale));
  const above = (distance) => vec3.scale([], unit(vec3.scaleAndAdd([], normal, dice.direction(), 0.8)), distance);
  const color = () => [dice.number(), dice.number(), dice.number()];
  const [eye, sun, lamp, spot] = [above(6), above(1), above(3), above(2)];
  const [definition, model] = index % 4 === 0 ? ['Lighting', phong] : ['PBRLighting', brdf];
  const parameters =
    model === phong
      ? { UseMaterialColors: true, Diffuse: [...color(), 1], Specular: [...color(), 1], Shininess: dice.number(2, 30) }
      : {
          BaseColor: [...color(), 1],
          Metallic: dice.number(),
          Roughness: dice.number(0.3, 1),
          IndexOfRefraction: dice.number(1, 2),
          ClearCoat: index % 4 === 1 ? dice.number() : null,
          ClearCoatRoughness: dice.number(0.3, 1),
        };
  const lights = [
    { type: 'DirectionalLight', color: color(), direction: vec3.negate([], sun) },
    { type: 'DirectionalLight', color: color(), direction: normal },
    { type: 'PointLight', color: color(), position: lamp, radius: 9 },
    { type: 'SpotLight', color: color(), position: spot, direction: vec3.negate([], spot), spotRange: 0 },
    { type: 'SpotLight', color: color(), position: spot, direction: spot },
  ];
  const arriving = [
    [sun, lights[0].color, 1],
    [unit(lamp), lights[2].color, (1 - 3 / 9) / (1 + 3 ** 2 / 9)],
    [unit(spot), lights[3].color, 1],
  ];
  const expected = [0, 1, 2].map((channel) =>
    arriving.reduce((sum, [l, light, fade]) => {
      const f = model(normal, unit(eye), l, channel, parameters);
      return sum + Math.PI * f * vec3.dot(normal, l) * light[channel] * fade;
    }, 0),
  );
  return { definition, parameters, lights, eye, rotation, scale, expected };
}

/** A lamp 2 above a white floor, and 1.5 to the side, with the light that KHR_lights_punctual gives the floor. */
function physicalCases(definition) {
  const [position, color] = [
    [1.5, 0, 2],
    [5, 5, 5],
  ];
  const unlimited = (5 * (2 / 2.5)) / 2.5 ** 2;
  const cone = (inner, outer) => ((0.8 - Math.cos(outer)) / (Math.cos(inner) - Math.cos(outer))) ** 2;
  const spot = { type: 'SpotLight', direction: [0, 0, -1], spotRange: 0, spotOuterAngle: 1 };
  const table = [
    [{ type: 'PointLight' }, unlimited],
    [{ type: 'PointLight', radius: 3 }, unlimited * (1 - (2.5 / 3) ** 4)],
    [{ ...spot, spotInnerAngle: 0.7 }, unlimited],
    // jME's shaders have a cone of their own, which agrees half-way.
    [{ ...spot, spotInnerAngle: 0.43 }, unlimited * cone(0.43, 1)],
    ...(definition === 'jME' ? [] : [[{ ...spot, spotInnerAngle: 0 }, unlimited * cone(0, 1)]]),
  ];
  const parameters = definition === 'PBRLighting' ? { Metallic: 0, IndexOfRefraction: 1 } : {};
  const place = { eye: [3, 0, 4], rotation: [0, 0, 0, 1], scale: [1, 1, 1] };
  return table.map(([light, expected]) => {
    return { definition, parameters, lights: [{ ...light, position, color, physical: true }], ...place, expected };
  });
}

for (const backend of backends) {
  test(`physical lights fade as glTF's do in PBR, Phong and jME shaders, on ${backend}`, async ({ open }) => {
    const cases = ['PBRLighting', 'Lighting', 'jME'].flatMap(physicalCases);
    const colors = await (await open<typeof Page>('lighting')).shade(backend, cases);
    expect(cases.map(({ expected }, i) => colors[i][0] / expected)).toEqual(cases.map(() => expect.closeTo(1, 1.7)));
  });

  test(`lit pixels equal the glTF and Phong BRDFs under mirrored and uneven scales, on ${backend}`, async ({
    open,
  }) => {
    const dice = new Dice(7);
    const cases = Array.from({ length: 24 }, (_, i) => randomCase(dice, i));
    const colors = await (await open<typeof Page>('lighting')).shade(backend, cases);
    const errors = cases.flatMap(({ expected }, i) => expected.map((value, c) => Math.abs(colors[i][c] / value - 1)));
    expect(Math.max(...errors)).toBeLessThan(0.01);
  });

  test(`clustered lights equal a loop over all of them, on ${backend}`, async ({ open }) => {
    const { difference, brightest, visits, lights } = await (await open<typeof Page>('lighting')).compareWalks(backend);
    expect(brightest).toBeGreaterThan(1);
    expect(difference).toBeLessThan(1e-5);
    expect(visits).toBeLessThan(lights / 40);
  });
}
