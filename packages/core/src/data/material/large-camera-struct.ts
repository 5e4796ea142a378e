import { Struct } from '../struct/struct.js';
import { CameraStruct } from './world-structs.js';

/** The camera's block in a large world. It starts as the usual one does, but with positions from `worldOrigin`. */
export const LargeCameraStruct = /* @__PURE__ */ Struct.define({
  ...CameraStruct.definition,
  worldOrigin: 'vec3',
  /** Reversed clip z is `x * clip w + y`. The other two say how far rounding can take a vertex from that. */
  depthFit: 'vec4',
});
