export { type CapMaterialOptions, createCapMaterial } from './cap-material.js';
export type { Cap } from './caps/cap-looks.js';
export { SectionBox, type SectionCutter, SectionPlane } from './cutters.js';
export { SectionControl, type SectionOptions } from './section-control.js';
