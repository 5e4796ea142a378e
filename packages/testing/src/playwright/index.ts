export { type BrowserHost, BrowserNotFoundError, findBrowser, launchOptions } from './browser.js';
export { importInPage, type PageModule } from './page-module.js';
export { PageProblems } from './page-problems.js';
export { test } from './test.js';
