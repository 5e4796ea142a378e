export { DecalControl } from './decal-control.js';
export { createDecalMaterial, type DecalMaterialOptions } from './decal-material.js';
export { type Decal, type DecalOptions, projectDecal } from './project-decal.js';
