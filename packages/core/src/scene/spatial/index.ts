export { BatchNode } from './batch-node.js';
export type { CloneOptions, Cloner } from './cloner.js';
export { AbstractControl, type Control } from './control.js';
export type { Deformer } from './deformer.js';
export { SceneGraphError } from './errors.js';
export { Geometry } from './geometry.js';
export { BatchHint, Bucket, CullHint, ShadowMode } from './hints.js';
export { Node } from './node.js';
export { Spatial } from './spatial.js';
