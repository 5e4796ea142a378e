import type * as Game from '../pages/game.js';
import { expect, test } from '../support/test.js';

test('the small game is played to its end with the keyboard', async ({ open, page: { keyboard } }) => {
  const game = await open<typeof Game>('game');
  await game.start('webgpu');
  const start = await game.step();
  expect(start).toMatchObject({ score: 'Crystals 0/6   0:00', banner: false, sparks: 0, sounds: 0 });

  let held: string[] = [];
  const hold = async (keys: string[]): Promise<void> => {
    for (const key of held.filter((other) => !keys.includes(other))) await keyboard.up(key);
    for (const key of keys.filter((other) => !held.includes(other))) await keyboard.down(key);
    held = keys;
  };
  let sight = start;
  let jumps = 0;
  for (let steps = 0; sight.crystals.length > 0 && steps < 400; steps++) {
    // The camera looks along -z, so up on the screen is -z.
    const [x, y, z] = sight.crystals[0].map((value, axis) => value - sight.hero[axis]);
    await hold([x > 0.6 && 'd', x < -0.6 && 'a', z > 0.6 && 's', z < -0.6 && 'w'].filter((key) => key !== false));
    if (held.length === 0 && y > 2.5) await keyboard.press('Space').then(() => jumps++);
    sight = await game.step();
  }
  await hold([]);
  expect(jumps).toBeGreaterThanOrEqual(2);
  expect(sight).toMatchObject({ score: expect.stringMatching(/^Crystals 6\/6 {3}0:[123]\d$/), banner: true });
  expect(sight.sparks).toBeGreaterThanOrEqual(50);
  expect(sight.sounds).toBeGreaterThan(6);

  await keyboard.press('r');
  expect(await game.step()).toMatchObject({
    hero: start.hero.map((value) => expect.closeTo(value, 3)),
    crystals: start.crystals,
    score: start.score,
    banner: false,
  });
});
