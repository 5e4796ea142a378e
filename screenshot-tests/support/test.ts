import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { type PageModule, type PageProblems, Screenshots } from '@engine/testing/playwright';
import { test as base } from '@playwright/test';
import { corpus } from './folders.js';
import { SharedTab, Tab } from './tab.js';

export { type Backend, backends } from '@engine/testing/playwright';
export { expect } from '@playwright/test';

interface Fixtures {
  /** Loads `pages/<name>.ts` in a blank page and returns its functions. */
  open<Module>(name: string): Promise<PageModule<Module>>;
  problems: Pick<PageProblems, 'take' | 'check'>;
  screenshots: Pick<Screenshots, 'match' | 'agree'>;
  /** Where the three above work: the test's own `page` if it asks for one, and otherwise the worker's shared tab. */
  tabs: { own?: Tab; current(): Promise<Tab> };
}

/**
 * Fails on a page's uncaught errors, console errors and GPU validation messages. Playwright starts a new worker and
 * browser after a failure, so a failed test never hands its tab on.
 */
export const test = base.extend<Fixtures, { sharedTab: SharedTab }>({
  sharedTab: [
    async ({ browser }, use) => {
      const sharedTab = new SharedTab(browser);
      await use(sharedTab);
      await sharedTab.close();
    },
    { scope: 'worker' },
  ],

  // Playwright gathers all that `test.use` says about a page in this one fixture.
  tabs: async ({ sharedTab, _combinedContextOptions: settings }, use) => {
    let borrowed: Promise<Tab> | undefined;
    const borrow = () => (borrowed ??= sharedTab.borrow(settings));
    const tabs: Fixtures['tabs'] = { current: async () => tabs.own ?? borrow() };
    await use(tabs);
    const tab = await borrowed;
    await tab?.problems.check();
    await tab?.clear();
  },

  page: async ({ page, tabs }, use) => {
    tabs.own = await Tab.watch(page);
    await use(page);
    await tabs.own.problems.check();
  },

  open: ({ tabs }, use) => use(async (name) => (await tabs.current()).open(name)),

  problems: ({ tabs }, use) =>
    use({
      take: async () => (await tabs.current()).problems.take(),
      check: async () => (await tabs.current()).problems.check(),
    }),

  screenshots: ({ tabs }, use, info) => {
    const screenshots = () => tabs.current().then(({ page, problems }) => new Screenshots(page, problems, info));
    return use({
      match: async (name, draw) => (await screenshots()).match(name, draw),
      agree: async (name, draw) => (await screenshots()).agree(name, draw),
    });
  },
});

/** The URL of a file or folder of the corpus. Where it is absent, the calling test reports itself as skipped. */
export function corpusUrl(path: string): string {
  test.skip(!existsSync(join(corpus, path)), `${path} is not in ${corpus}; set ENGINE_CORPUS to the corpus folder.`);
  return `/corpus/${path}`;
}
