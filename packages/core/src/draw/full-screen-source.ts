import type { Material } from '../data/material/material.js';
import type { RenderState } from '../data/material/render-state.js';
import type { Quad } from '../data/mesh/shapes/quad.js';
import { Geometry } from '../scene/spatial/geometry.js';
import { OpaqueComparator } from './comparators.js';
import type { DrawBucket } from './draw-bucket.js';
import type { DrawSource } from './draw-request.js';
import { declareStockHooks } from './lists/stock-hooks.js';

/** The vertex shader that stretches the quad over its area, and hands on `texCoord`. */
export const FULL_SCREEN_VERTEX = /* glsl */ `
in vec2 inPosition;
out vec2 texCoord;
void main() {
  texCoord = inPosition;
  gl_Position = vec4(inPosition * 2.0 - 1.0, 0.0, 1.0);
}`;

const ONLY_BUCKET: readonly DrawBucket[] = [
  { name: 'Opaque', comparator: /* @__PURE__ */ new OpaqueComparator(), setupRender() {}, cleanupRender() {} },
];

/** One material on a quad from (0, 0) to (1, 1), which is never culled. */
export class FullScreenSource implements DrawSource {
  readonly material: Material;
  readonly scenes: readonly Geometry[];
  readonly buckets = ONLY_BUCKET;
  readonly forcedTechnique = null;
  readonly forcedMaterial = null;
  forcedRenderState: RenderState | null = null;

  constructor(material: Material, quad: Quad) {
    declareStockHooks(ONLY_BUCKET[0]);
    this.material = material;
    const geometry = new Geometry(material.def.name, quad, material);
    geometry.cullHint = 'Never';
    geometry.queueBucket = 'Opaque';
    this.scenes = [geometry];
  }
}
