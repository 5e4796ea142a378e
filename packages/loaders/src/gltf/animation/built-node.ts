import type { Geometry, Spatial } from '@engine/core';
import type { JsonField } from '../../json-field.js';

/** What one of the file's nodes became. */
export interface BuiltNode {
  readonly node: JsonField;
  /** What has the node's transform. Undefined if nothing needs it, as for a bare joint or a skinned mesh. */
  spatial: Spatial | undefined;
  readonly primitives: readonly (readonly [primitive: JsonField, geometry: Geometry])[];
}
