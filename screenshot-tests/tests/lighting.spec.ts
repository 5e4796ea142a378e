import { vec3 } from 'gl-matrix';
import { Dice } from '../../packages/core/test/support/dice.js';
import type * as Page from '../pages/lighting.js';
import { backends, expect, test } from '../support/test.js';

const unit = (v) => vec3.normalize([], v);

/** Appendix B of the glTF 2.0 specification, with its height-correlated visibility, for one channel. */
function brdf(n, v, l, base, metallic, roughness) {
  const h = unit(vec3.add([], v, l));
  const [nl, nv, nh, vh] = [vec3.dot(n, l), vec3.dot(n, v), vec3.dot(n, h), vec3.dot(v, h)];
  const a2 = roughness ** 4;
  const distribution = a2 / (Math.PI * (nh ** 2 * (a2 - 1) + 1) ** 2);
  const lambda = (cosine) => (Math.sqrt(1 + a2 * (1 / cosine ** 2 - 1)) - 1) / 2;
  const specular = distribution / (1 + lambda(nl) + lambda(nv)) / (4 * nl * nv);
  const fresnel = (f0) => f0 + (1 - f0) * (1 - vh) ** 5;
  const dielectric = (1 - fresnel(0.04)) * (base / Math.PI) + fresnel(0.04) * specular;
  return (1 - metallic) * dielectric + metallic * fresnel(base) * specular;
}

function randomCase(dice) {
  const rotation = dice.rotation();
  const scale = dice.scale();
  const normal = unit(vec3.divide([], vec3.transformQuat([], [0, 0, 1], rotation), scale));
  const above = (distance) => vec3.scale([], unit(vec3.scaleAndAdd([], normal, dice.direction(), 0.8)), distance);
  const color = () => [dice.number(), dice.number(), dice.number()];
  const [eye, sun, lamp, spot] = [above(6), above(1), above(3), above(2)];
  const parameters = { BaseColor: [...color(), 1], Metallic: dice.number(), Roughness: dice.number(0.3, 1) };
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
      const f = brdf(normal, unit(eye), l, parameters.BaseColor[channel], parameters.Metallic, parameters.Roughness);
      return sum + Math.PI * f * vec3.dot(normal, l) * light[channel] * fade;
    }, 0),
  );
  return { parameters, lights, eye, rotation, scale, expected };
}

for (const backend of backends) {
  test(`lit pixels equal the glTF BRDF under mirrored and uneven scales, on ${backend}`, async ({ open }) => {
    const dice = new Dice(7);
    const cases = Array.from({ length: 24 }, () => randomCase(dice));
    const colors = await (await open<typeof Page>('lighting')).shade(backend, cases);
    const errors = cases.flatMap(({ expected }, i) => expected.map((value, c) => Math.abs(colors[i][c] / value - 1)));
    expect(Math.max(...errors)).toBeLessThan(0.01);
  });
}
