export { SelectionOutline, type SelectionOutlineOptions } from './selection-outline.js';
