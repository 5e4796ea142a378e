import { importInPage, type PageModule, PageProblems } from '@engine/testing/playwright';
import type { Browser, Page } from '@playwright/test';

const BLANK_PAGE = '/screenshot-tests/index.html';
/** All that a script can store. The browser's caches of files and shaders stay, which is why the tab is shared. */
const STORES = 'cookies,local_storage,indexeddb,file_systems,cache_storage,service_workers';

/** A page whose problems are being collected. */
export class Tab {
  readonly page: Page;
  readonly problems: PageProblems;
  /** Whether it shows a blank document that nothing has run in. */
  #unused = false;

  private constructor(page: Page, problems: PageProblems) {
    this.page = page;
    this.problems = problems;
  }

  static async watch(page: Page): Promise<Tab> {
    return new Tab(page, await PageProblems.watch(page));
  }

  /** Loads `pages/<name>.ts` in a new blank document and returns its functions. */
  async open<Module>(name: string): Promise<PageModule<Module>> {
    if (!this.#unused) await this.page.goto(BLANK_PAGE);
    this.#unused = false;
    return importInPage(this.page, `/screenshot-tests/pages/${name}.ts`);
  }

  /** Ends the document, and with it every module, timer, worker, device and stored value that a test left behind. */
  async clear(): Promise<void> {
    await this.page.goto(BLANK_PAGE);
    const origin = await this.page.evaluate<string>('sessionStorage.clear(), origin');
    const inspector = await this.page.context().newCDPSession(this.page);
    await inspector.send('Storage.clearDataForOrigin', { origin, storageTypes: STORES });
    await inspector.detach();
    // What the old document said as it was torn down is not the next test's fault.
    await this.problems.take();
    this.#unused = true;
  }
}

/**
 * The tab that the tests of one worker take turns in. A new tab needs a new process, and has to fetch and parse the
 * engine again, which costs more than many tests do.
 */
export class SharedTab {
  readonly #browser: Browser;
  #tab: Tab | undefined;
  #settings = '';

  constructor(browser: Browser) {
    this.#browser = browser;
  }

  /** `settings` are the running test's options, which Playwright applies only to a page that is made during it. */
  async borrow(settings: object): Promise<Tab> {
    if (JSON.stringify(settings) !== this.#settings) await this.close();
    this.#settings = JSON.stringify(settings);
    this.#tab ??= await Tab.watch(await this.#browser.newPage());
    return this.#tab;
  }

  async close(): Promise<void> {
    await this.#tab?.page.close();
    this.#tab = undefined;
  }
}
