import type * as Pointer from '../pages/pointer.js';
import { backends, expect, test } from '../support/test.js';

test.use({ deviceScaleFactor: 2 });

test('a pointer is found in a viewport of a scaled canvas with a border and padding', async ({ open, page }) => {
  const pointer = await open<typeof Pointer>('pointer');
  await pointer.start(backends[0]);
  // The viewport covers 170 to 270 across and 50 to 150 down, and sees the wall from -10 to 10.
  await page.mouse.click(245, 140);
  await page.mouse.click(160, 60);
  const near = (values: number[]) => values.map((value) => expect.closeTo(value, 6));
  expect(await pointer.takeClicks()).toEqual([
    { screen: near([0.75, 0.1]), point: near([5, -8, 0]) },
    { screen: near([-0.1, 0.9]), point: near([-12, 8, 0]) },
  ]);
});
