import type * as Gizmo from '../pages/gizmo.js';
import { expect, test } from '../support/test.js';

test.use({ hasTouch: true, deviceScaleFactor: 2 });

const near = (...values: number[]) => values.map((value) => expect.closeTo(value, 3));
const QUIET = { cameraMoved: false, scrollY: 0 };

test('a gizmo is dragged by mouse and by touch, and the camera and the page keep still', async ({ open, page }) => {
  const { mouse, keyboard } = page;
  const session = await page.context().newCDPSession(page);
  const touch = (type: 'touchStart' | 'touchMove' | 'touchEnd' | 'touchCancel', ...points: number[][]) =>
    session.send('Input.dispatchTouchEvent', { type, touchPoints: points.map(([x, y], id) => ({ x, y, id })) });
  const countListeners = async () => {
    const expression = `[document, document.querySelector('canvas')].flatMap((at) => Object.values(getEventListeners(at)).flat()).length`;
    return (await session.send('Runtime.evaluate', { expression, includeCommandLineAPI: true })).result.value;
  };
  const drag = async (from: number[], to: number[], between?: () => Promise<void>) => {
    await mouse.move(from[0], from[1]);
    await mouse.down();
    await mouse.move(to[0], to[1], { steps: 2 });
    await between?.();
    await mouse.up();
  };
  const app = await open<typeof Gizmo>('gizmo');
  await app.start();
  const listeners = await countListeners();

  await app.use({});
  const [red, green] = await app.colorAt(270, 200);
  expect(red - green, 'the x arrow is red').toBeGreaterThan(150);
  await mouse.move(270, 203);
  expect((await app.colorAt(270, 200))[1], 'and yellow under the pointer').toBeGreaterThan(200);
  expect(await app.framesAtRest()).toBe(0);

  await drag([270, 200], [370, 260], async () => {
    await mouse.wheel(0, 200);
    await mouse.move(570, 260);
  });
  expect(await app.look(), 'released outside').toMatchObject({ at: near(15, 0, 0), log: ['Move X true'], ...QUIET });
  await app.use({});
  await drag([200, 130], [200, 90], async () => {
    await keyboard.press('Escape');
    await mouse.move(150, 50);
  });
  expect(await app.look(), 'Escape').toMatchObject({ at: [0, 0, 0], log: ['Move Y false'], ...QUIET });
  await mouse.click(250, 200);
  await mouse.click(150, 250);
  expect((await app.look()).log, 'a click on a handle is its own').toEqual(['Move X false', 'box click', 'page click']);
  await drag([150, 250], [100, 250]);
  expect(await app.look(), 'beside the handles').toMatchObject({ at: [0, 0, 0], cameraMoved: true });

  await app.use({ mode: 'Rotate', axes: 'Z' });
  await app.look();
  await drag([281, 200], [200, 100]);
  expect(await app.look()).toMatchObject({ angle: expect.closeTo(Math.PI / 2, 3), log: ['Rotate Z true'], ...QUIET });

  await app.use({});
  await touch('touchStart', [185, 130]);
  await touch('touchMove', [185, 90]);
  await touch('touchStart', [185, 90], [300, 300]);
  await touch('touchMove', [185, 30], [350, 200]);
  await touch('touchEnd');
  expect(await app.look(), 'a finger reaches farther, and a second one does nothing').toMatchObject({
    at: near(0, 5, 0),
    log: ['Move Y true'],
    ...QUIET,
  });
  await app.use({ mode: 'Scale' });
  await touch('touchStart', [290, 200]);
  await touch('touchMove', [380, 200]);
  expect((await app.look()).scale).toEqual(near(2, 1, 1));
  await touch('touchCancel');
  expect(await app.look(), 'the system took the touch').toMatchObject({ scale: [1, 1, 1], log: ['Scale X false'] });
  await touch('touchStart', [100, 300]);
  await touch('touchMove', [50, 300]);
  await touch('touchEnd');
  expect(await app.look()).toMatchObject({ scale: [1, 1, 1], cameraMoved: true });

  await app.use();
  expect(await countListeners()).toBe(listeners);
});
