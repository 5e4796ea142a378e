import { test as base } from '@playwright/test';
import { PageProblems } from './page-problems.js';
import { Screenshots } from './screenshots.js';

/** Playwright's `test`, which also fails on a page's uncaught errors, console errors and GPU validation messages. */
export const test = base.extend<{ problems: PageProblems; screenshots: Screenshots }>({
  problems: [
    async ({ page }, use) => {
      const problems = await PageProblems.watch(page);
      await use(problems);
      await problems.check();
    },
    { auto: true },
  ],
  screenshots: ({ page, problems }, use, info) => use(new Screenshots(page, problems, info)),
});
