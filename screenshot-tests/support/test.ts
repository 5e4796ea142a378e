import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { test as base, importInPage, type PageModule } from '@engine/testing/playwright';
import { corpus } from './folders.js';

export { type Backend, backends } from '@engine/testing/playwright';
export { expect } from '@playwright/test';

interface Fixtures {
  /** Loads `pages/<name>.ts` in a blank page and returns its functions. */
  open<Module>(name: string): Promise<PageModule<Module>>;
}

export const test = base.extend<Fixtures>({
  open: ({ page }, use) =>
    use(async (name) => {
      await page.goto('/screenshot-tests/index.html');
      return importInPage(page, `/screenshot-tests/pages/${name}.ts`);
    }),
});

/** The URL of a file or folder of the corpus. Where it is absent, the calling test reports itself as skipped. */
export function corpusUrl(path: string): string {
  test.skip(!existsSync(join(corpus, path)), `${path} is not in ${corpus}; set ENGINE_CORPUS to the corpus folder.`);
  return `/corpus/${path}`;
}
