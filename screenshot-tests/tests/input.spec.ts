import type { Page } from '@playwright/test';
import type * as Input from '../pages/input.js';
import { expect, test } from '../support/test.js';
import { swipe } from '../support/touch.js';

test.use({ hasTouch: true });

const near = (...values: number[]) => values.map((value) => expect.closeTo(value, 3));

async function drag(page: Page, right: number, down: number, button: 'left' | 'right' = 'left'): Promise<void> {
  await page.mouse.move(200, 200);
  await page.mouse.down({ button });
  await page.mouse.move(200 + right, 200 + down);
  await page.mouse.up({ button });
}

/** As the browser's own tools count them. */
async function countListeners(page: Page): Promise<number> {
  const session = await page.context().newCDPSession(page);
  const expression = `[window, document, document.querySelector('canvas')].flatMap((at) => Object.values(getEventListeners(at)).flat()).length`;
  return (await session.send('Runtime.evaluate', { expression, includeCommandLineAPI: true })).result.value;
}

test('mappings follow keys, the mouse, touch and a gamepad, and leave forms alone', async ({ open, page }) => {
  const { keyboard, mouse } = page;
  const app = await open<typeof Input>('input');
  await app.start();
  await app.use('mappings');

  await keyboard.press('Space');
  expect(await app.heard(), 'a tap between frames').toEqual(['jump down', 'jump up', 'jump 0.50']);
  await keyboard.down('Space');
  await keyboard.down('Space');
  await keyboard.press('j');
  expect(await app.heard(), 'a repeat and a second key').toEqual(['jump down', 'jump 0.50']);
  await page.locator('input').focus();
  await keyboard.up('Space');
  expect(await app.heard(), 'a release in a field').toEqual(['jump up']);

  await keyboard.type('j j');
  await page.locator('p').press('j');
  await page.locator('button').press('Space');
  await page.locator('canvas').press('Alt+j');
  expect(await app.heard()).toEqual([]);
  await expect(page.locator('input')).toHaveValue('j j');

  await mouse.move(390, 100);
  await drag(page, -100, 0);
  await mouse.move(50, 100);
  expect(await app.heard(), 'only the drag counts').toEqual(['left 0.20']);
  expect(await app.cursor()).toEqual([50, 300]);
  await drag(page, 400, 0, 'right');
  expect(await app.heard(), 'a release outside').toEqual(['fire down', 'fire up']);
  await mouse.move(200, 200);
  await mouse.wheel(0, 100);
  expect(await app.heard()).toEqual(['next down', 'next up']);
  await swipe(page, [[200, 300]], [[200, 100]]);
  expect(await app.heard()).toEqual(['jump down', 'jump up', 'jump 0.50']);
  expect(await page.evaluate(() => scrollY)).toBe(0);

  await app.holdGamepad(1, -0.66);
  expect(await app.heard()).toEqual(['jump down', 'jump 0.50', 'left 0.30']);
  await app.holdGamepad(0, -0.1);
  expect(await app.heard(), 'the dead zone').toEqual(['jump up']);

  await keyboard.down('j');
  await app.heard();
  await page.evaluate(() => dispatchEvent(new Event('blur')));
  expect(await app.heard()).toEqual(['jump up']);
  await keyboard.down('Space');
  await app.heard();
  await app.use();
  expect(await app.heard(), 'detaching releases').toEqual(['jump up']);
});

test('the fly, orbit and chase cameras answer to real input, and leave no listener behind', async ({ open, page }) => {
  const { keyboard, mouse } = page;
  const app = await open<typeof Input>('input');
  await app.start();
  // Playwright adds listeners of its own with its first look at the page.
  await page.waitForFunction(() => true);
  const listeners = await countListeners(page);

  await app.use('orbit');
  expect(await countListeners(page)).toBeGreaterThan(listeners);
  await keyboard.press('ArrowLeft');
  expect((await app.pose(1)).location, 'keys need the focus').toEqual([0, 0, 10]);
  await drag(page, 250, 0);
  expect(await app.pose()).toMatchObject({ location: near(-10, 0, 0), direction: near(1, 0, 0) });
  await swipe(page, [[200, 100]], [[200, 225]]);
  expect((await app.pose()).location).toEqual(near(-Math.sqrt(50), Math.sqrt(50), 0));
  await swipe(
    page,
    [
      [150, 200],
      [250, 200],
    ],
    [
      [100, 200],
      [300, 200],
    ],
  );
  expect((await app.pose()).location).toEqual(near(-Math.sqrt(12.5), Math.sqrt(12.5), 0));
  await mouse.move(200, 200);
  await mouse.wheel(0, 5000);
  expect(Math.hypot(...(await app.pose()).location)).toBeCloseTo(30, 3);
  await drag(page, 30, 40, 'right');
  expect((await app.pose()).origin, 'a pan follows the pointer').toEqual(near(230, 160));

  await app.use('chase');
  await drag(page, -125, 0);
  expect((await app.pose()).location).toEqual(near(10 * Math.sin(0.625), 0, 10 * Math.cos(0.625)));

  await app.use('fly');
  for (const key of ['w', 'd', 'q']) await keyboard.press(key);
  expect((await app.pose(0.5)).location).toEqual(near(1, 1, 9));
  await keyboard.press('ArrowUp');
  expect((await app.pose(0.5)).direction).toEqual(near(0, Math.sin(0.5), -Math.cos(0.5)));
  await keyboard.press('ArrowDown');
  await mouse.click(200, 200);
  await page.waitForFunction(() => document.pointerLockElement);
  await app.pose(0.5);
  const { direction } = await app.pose();
  await mouse.move(300, 200);
  expect((await app.pose()).direction[0], 'no button is needed').toBeGreaterThan(direction[0] + 0.1);

  await app.use('parallel orbit');
  await page.waitForFunction(() => !document.pointerLockElement);
  await swipe(
    page,
    [
      [150, 200],
      [250, 200],
    ],
    [
      [100, 200],
      [300, 200],
    ],
  );
  expect((await app.pose()).unit).toEqual(near(300, 200));
  await app.use();
  expect(await countListeners(page)).toBe(listeners);
});
