import { mat4 } from 'gl-matrix';
import type { Spatial } from './spatial.js';

const step: mat4 = /* @__PURE__ */ new Float64Array(16);

/** From local transforms, not world ones, so that the result is exactly the same wherever the root is. */
export function matrixBelow(root: Spatial, member: Spatial, out: mat4): mat4 {
  mat4.identity(out);
  for (let at: Spatial | null = member; at && at !== root; at = at.parent) {
    mat4.multiply(out, at.getLocalMatrix(step), out);
  }
  return out;
}
