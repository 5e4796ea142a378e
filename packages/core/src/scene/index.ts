export { BatchNode } from './batch-node.js';
export type { CloneOptions, Cloner } from './cloner.js';
export { AbstractControl, type Control } from './control.js';
export { SceneGraphError } from './errors.js';
export { Geometry } from './geometry.js';
export { BatchHint, Bucket, CullHint, ShadowMode } from './hints.js';
export { LodControl, type LodOptions } from './lod-control.js';
export { Node } from './node.js';
export { Spatial } from './spatial.js';
