export { AutoExposureFilter, type AutoExposureOptions } from './auto-exposure-filter.js';
export type { ColorGrid, ColorTable } from './color-table.js';
export { ColorTableFilter, type ColorTableOptions } from './color-table-filter.js';
export { DitherFilter, type DitherOptions } from './dither-filter.js';
