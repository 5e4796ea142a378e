import { vec3 } from 'gl-matrix';
import { Dice } from '../../packages/core/test/support/dice.js';
import type * as Page from '../pages/scenery.js';
import { backends, expect, test } from '../support/test.js';

const near = (values) => values.map((value) => (Array.isArray(value) ? near(value) : expect.closeTo(value, 1.7)));

for (const backend of backends) {
  test(`skies, particles and terrain show the right colours, on ${backend}`, async ({ open }) => {
    const page = await open<typeof Page>('scenery');

    await test.step('every kind of sky shows the direction that the camera looks in', async () => {
      const dice = new Dice(4);
      const directions = Array.from({ length: 8 }, () => [...dice.direction()]);
      const { seen, turned, corner, parallel } = await page.skies(backend, directions);
      expect
        .soft(seen)
        .toEqual({ CubeMap: near(directions), EquirectMap: near(directions), SphereMap: near(directions) });
      const slope = (32 / 33) * Math.tan(Math.PI / 8);
      const atCorner = vec3.normalize([], [-slope, slope, 1]);
      expect.soft([turned, corner, parallel]).toEqual(near([[0, 0, 1], atCorner, atCorner]));
    });

    await test.step("six named faces lie where jME's do", async () => {
      // jME looks up the opposite of the line of sight, in pictures that it has flipped. With OpenGL's table of cube
      // faces, these directions show the point a quarter from the left and an eighth from the top of each picture.
      const [a, b] = [0.5, 0.75];
      const directions = [
        [-1, b, -a],
        [1, b, a],
        [-a, b, 1],
        [a, b, -1],
        [a, 1, b],
        [a, -1, -b],
      ];
      expect
        .soft(await page.namedFaces(backend, directions))
        .toEqual(near(directions.map((_, index) => [0.25, 0.125, index / 5])));
    });

    await test.step('a particle has its size, colour, image and facing', async () => {
      // The texture's red and green are u and v. The quad is 9 pixels wide, so 3 pixels are a third of it.
      expect
        .soft(
          await page.particles(backend, [
            {},
            { imagesX: 3, imagesY: 3, lowLife: 1.25, highLife: 1.25, startSize: 4.5, endSize: 4.5 },
            { facingVelocity: true, initialVelocity: [0, 0.001, 0] },
            { faceNormal: [0, Math.sqrt(56) / 9, 5 / 9] },
            { inWorldSpace: false },
          ]),
        )
        .toMatchObject([
          { covered: 81, centre: near([0.5, 0.5, 2]), above: near([0.5, 5 / 6, 2]) },
          { covered: 81, centre: near([1.5 / 3, 2.5 / 3, 0.8]) },
          { covered: 81, above: near([5 / 6, 0.5, 2]) },
          { covered: 45 },
          { covered: 27 * 27 },
        ]);
    });

    await test.step('layers are painted in order, and lit', async () => {
      const [first, mixed] = [
        [1, 0, 0],
        [0.375, 0.375, 0.25],
      ];
      const lit = (color, normal) => vec3.scale([], color, 0.1 + vec3.dot(vec3.normalize([], normal), [0.6, 0.8, 0]));
      const [up, bumped] = [
        [0, 1, 0],
        [0.6, 0.8, 0],
      ];
      expect.soft(await page.splats(backend)).toEqual(
        near([
          [first, mixed],
          [lit(first, up), lit(mixed, up)],
          [lit(first, bumped), lit(mixed, vec3.lerp([], up, bumped, 0.375))],
          [lit(first, bumped), lit(first, bumped)],
          [
            [0.75, 0.25, 0],
            [0.75, 0.25, 0],
          ],
        ]),
      );
    });

    expect.soft(await page.imageHeights(backend)).toEqual([
      [255, 0, 0, 0],
      [255, 0, 0, 0],
    ]);
  });
}
