import type { Page } from '@playwright/test';

/** A module's exported functions, as seen from outside the browser. */
export type PageModule<Module> = {
  [Name in keyof Module as Module[Name] extends (...args: never[]) => unknown ? Name : never]: Module[Name] extends (
    ...args: infer Args
  ) => infer Result
    ? (...args: Args) => Promise<Awaited<Result>>
    : never;
};

/** Imports a module in the page. Arguments and results of its functions are JSON values or typed arrays. */
export async function importInPage<Module>(page: Page, url: string): Promise<PageModule<Module>> {
  // As text, because test runners rewrite import() in functions.
  const module = await page.evaluateHandle<Record<string, unknown>>(`import(${JSON.stringify(url)})`);
  const names = await module.evaluate((all) => Object.keys(all).filter((name) => typeof all[name] === 'function'));
  const callerOf =
    (name: string) =>
    (...args: unknown[]): Promise<unknown> =>
      module.evaluate((all, call) => (all[call.name] as (...args: unknown[]) => unknown)(...call.args), { name, args });
  return Object.fromEntries(names.map((name) => [name, callerOf(name)])) as PageModule<Module>;
}

const BLANK_PAGE = '/engine-screenshot.html';

/** As `importInPage`, in an empty page at the root of Playwright's `baseURL`. */
export async function importInBlankPage<Module>(page: Page, url: string): Promise<PageModule<Module>> {
  const body = '<!doctype html><link rel="icon" href="data:,">';
  await page.route(`**${BLANK_PAGE}`, (route) => route.fulfill({ contentType: 'text/html', body }), { times: 1 });
  await page.goto(BLANK_PAGE);
  return importInPage(page, url);
}
