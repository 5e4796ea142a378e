export { decodePng, encodePng } from '../compare/png.js';
export { BrowserNotFoundError, findBrowser, launchOptions } from './browser.js';
export { importInPage, type PageModule } from './page-module.js';
export { PageProblems } from './page-problems.js';
export { rasterisersOf } from './rasteriser.js';
export { type Backend, backends, type Draw, ScreenshotError, type ScreenshotInfo, Screenshots } from './screenshots.js';
export { test } from './test.js';
