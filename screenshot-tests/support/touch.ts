import type { Page } from '@playwright/test';

/** Puts fingers down at the first positions on the page, moves them to the second, and lifts them. */
export async function swipe(page: Page, from: number[][], to: number[][]): Promise<void> {
  const session = await page.context().newCDPSession(page);
  const phases = [
    ['touchStart', from],
    ['touchMove', to],
    ['touchEnd', []],
  ] as const;
  for (const [type, points] of phases) {
    await session.send('Input.dispatchTouchEvent', { type, touchPoints: points.map(([x, y], id) => ({ x, y, id })) });
  }
}
