import { test as base } from '@playwright/test';
import { IMITATIONS, type MinimalDeviceOptions } from '../minimal-device/index.js';
import { PageProblems } from './page-problems.js';
import { Screenshots } from './screenshots.js';

interface Fixtures {
  /** An option for `test.use`: pages get only the least that WebGL2 and WebGPU guarantee. */
  minimalDevice: boolean | MinimalDeviceOptions;
  problems: PageProblems;
  screenshots: Screenshots;
}

/** Playwright's `test`, which also fails on a page's uncaught errors, console errors and GPU validation messages. */
export const test = base.extend<Fixtures>({
  minimalDevice: [false, { option: true }],
  problems: [
    async ({ page, minimalDevice }, use) => {
      const keep = (minimalDevice as MinimalDeviceOptions).keep ?? [];
      if (minimalDevice) for (const imitate of IMITATIONS) await page.addInitScript(imitate, keep);
      const problems = await PageProblems.watch(page);
      await use(problems);
      await problems.check();
    },
    { auto: true },
  ],
  screenshots: ({ page, problems }, use, info) => use(new Screenshots(page, problems, info)),
});
