import type * as SetUp from '../pages/set-up.js';
import { SharedTab } from '../support/tab.js';
import { corpusUrl, expect, test } from '../support/test.js';

test('a page is isolated, and its functions take arguments, return results and throw', async ({ open }) => {
  const page = await open<typeof SetUp>('set-up');
  expect(await page.isIsolated()).toBe(true);
  expect(await page.reverse(Uint8Array.of(1, 2, 3))).toEqual(Uint8Array.of(3, 2, 1));
  await expect(page.refuse()).rejects.toThrow('RangeError: refused');
});

test('uncaught errors and GPU validation messages are noticed', async ({ open, problems }) => {
  const page = await open<typeof SetUp>('set-up');
  await page.throwLater();
  await expect(problems.check()).rejects.toThrow('refused');
  await page.misuseWebGl2();
  await expect(problems.check()).rejects.toThrow('INVALID_OPERATION');
  await page.misuseWebGl2Texture();
  await expect(problems.check()).rejects.toThrow('INVALID_OPERATION');
  await page.misuseWebGpu();
  await expect(problems.check()).rejects.toThrow('WebGPU: ');
});

test('the corpus is served, and a file that it lacks is a 404', async ({ open }) => {
  const url = corpusUrl('manifest.json');
  const page = await open<typeof SetUp>('set-up');
  expect(await page.statusOf(url)).toBe(200);
  expect(await page.statusOf(`${url}.missing`)).toBe(404);
});

test('a tab is handed on with nothing of its last test, and only to a test with the same settings', async ({
  browser,
}) => {
  const shared = new SharedTab(browser);
  const tab = await shared.borrow({});
  const before = await tab.open<typeof SetUp>('set-up');
  await before.leaveTraces();
  expect(await before.countTraces()).toEqual([1, 1, 1, 1, 1]);
  await tab.clear();

  expect(await shared.borrow({})).toBe(tab);
  expect(await (await tab.open<typeof SetUp>('set-up')).countTraces()).toEqual([0, 0, 0, 0, 0]);
  expect(await shared.borrow({ hasTouch: true })).not.toBe(tab);
  expect(tab.page.isClosed()).toBe(true);
  await shared.close();
});
