import { existsSync } from 'node:fs';
import type { PageModule } from '@engine/testing/playwright';
import { test as base } from '@playwright/test';
import type * as Platforms from '../../pages/platforms.js';
import { provide } from './debian.js';
import type { Platform, Visitor } from './platform.js';

type Page = PageModule<typeof Platforms>;

/** Only text travels alike through every driver, so pixels come in base64. */
const revive = (_, value) =>
  value?.base64 === undefined ? value : Uint8Array.from(Buffer.from(value.base64, 'base64'));

function pageIn(visitor: Visitor): Page {
  const call =
    (name: string) =>
    async (...args: unknown[]) => {
      const code = `import('/screenshot-tests/pages/platforms.ts').then((page) => page.answer(page.${name}, ${JSON.stringify(args)}))`;
      const { result, problems } = JSON.parse(await visitor.evaluate(code), revive);
      if (problems.length > 0) throw new Error(`The page reported problems:\n${problems.join('\n')}`);
      return result;
    };
  return Object.fromEntries(['capture', 'rasteriser', 'runJobs', 'runTopic'].map((name) => [name, call(name)])) as Page;
}

/** A `test` whose `remote` is `pages/platforms.ts`, in a new document on this platform. Workers keep their browser. */
export function testOn(platform: Platform) {
  return base.extend<{ remote: Page }, { visitor: Visitor | string }>({
    visitor: [
      // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern.
      async ({}, use) => {
        const missing = provide(platform.packages);
        if (missing.length > 0)
          return use(`${platform.name} needs Debian, and: sudo apt-get install ${missing.join(' ')}`);
        const visitor = await platform.start();
        await use(visitor);
        await visitor.close();
      },
      { scope: 'worker', timeout: 600_000 },
    ],
    remote: async ({ visitor, baseURL }, use, info) => {
      if (typeof visitor === 'string') {
        // Where the packages should have been installed, a skip would hide that nothing ran.
        if (process.getuid?.() === 0 && existsSync('/etc/debian_version')) throw new Error(visitor);
        return info.skip(true, visitor);
      }
      await visitor.goto(`${baseURL}screenshot-tests/index.html`);
      await use(pageIn(visitor));
    },
  });
}
