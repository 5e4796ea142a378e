import { type ReadonlyVec3, vec3 } from 'gl-matrix';
import type { BoundingBox } from '../../../base/math/bounding-box.js';
import { Mesh } from '../../../data/mesh/mesh.js';
import { Geometry } from '../../spatial/geometry.js';
import type { Section } from '../../spatial/section.js';
import { linksOf } from '../../spatial/transformable.js';
import type { CapLook } from './cap-looks.js';
import type { HalfSpace } from './half-space.js';

/** Triangles in the frame of one plane. */
export interface CapPatch {
  readonly face: HalfSpace;
  readonly points: readonly number[];
  readonly indices: readonly number[];
  readonly instanceIndex?: number;
}

/** The attribute with a cap's layer and normal, for shaders that may not read a normal themselves. */
const LIFT = 'SectionCap';

/** Closes all the cuts through one geometry. */
export class CapGeometry extends Geometry {
  /** Among caps that overlap, the highest is seen. */
  layer = 0;
  /** What it closes. */
  solid: Geometry = this;
  #patches: readonly CapPatch[] = [];

  constructor(name: string, section: Section, { material, hints, lights, overrides }: CapLook, mesh = new Mesh()) {
    super(name, mesh, material);
    Object.assign(linksOf(this), { standIn: true, section, hints });
    for (const light of lights) this.addLight(light);
    for (const override of overrides) this.addMatParamOverride(override);
  }

  /** Its vertices are measured from `origin`, which should be near them, for they are only floats. */
  setPatches(patches: readonly CapPatch[], origin: ReadonlyVec3): this {
    const count = patches.reduce((sum, { points }) => sum + points.length / 2, 0);
    const [positions, normals, texCoords, tangents, lifts] = [3, 3, 2, 4, 4].map((n) => new Float32Array(n * count));
    const corners = new Uint32Array(patches.reduce((sum, { indices }) => sum + indices.length, 0));
    let [vertex, corner] = [0, 0];
    for (const { face, points, indices } of patches) {
      const { normal, across, up } = face;
      const start = vec3.subtract([0, 0, 0], face.point, origin);
      for (const index of indices) corners[corner++] = vertex + index;
      texCoords.set(points, 2 * vertex);
      for (let at = 0; at < points.length; at += 2, vertex++) {
        for (let axis = 0; axis < 3; axis++) {
          positions[3 * vertex + axis] = start[axis] + points[at] * across[axis] + points[at + 1] * up[axis];
          normals[3 * vertex + axis] = lifts[4 * vertex + axis] = normal[axis];
          tangents[4 * vertex + axis] = across[axis];
        }
        tangents[4 * vertex + 3] = 1;
        lifts[4 * vertex + 3] = this.layer;
      }
    }
    this.mesh.setBuffer('Position', 3, positions).setBuffer('Normal', 3, normals).setBuffer('TexCoord', 2, texCoords);
    this.mesh.setBuffer('Tangent', 4, tangents).setBuffer(LIFT, 4, lifts).setIndices(corners);
    this.#patches = patches;
    return this.setLocalTranslation(origin);
  }

  setLayer(layer: number): void {
    if (layer === this.layer) return;
    this.layer = layer;
    this.setPatches(this.#patches, this.localTranslation);
  }

  override getOriginalAt(vertex: number): { geometry: Geometry; instanceIndex?: number } {
    return { geometry: this.solid, instanceIndex: this.instanceAt(Math.floor(vertex / 3)) };
  }

  /** The instance of the solid that a triangle closes. */
  instanceAt(triangleIndex: number): number | undefined {
    let end = 0;
    return this.#patches.find(({ indices }) => {
      end += indices.length / 3;
      return triangleIndex < end;
    })?.instanceIndex;
  }
}

const MAX_LAYER = 20;
const DIAGONAL: ReadonlyVec3 = [1, 1, 1];

/** Puts each cap above those of larger solids that it may overlap, so that a pin shows in the block that it is in. */
export function layerCaps(caps: readonly { readonly cap: CapGeometry; readonly size: number }[]): void {
  const entries = caps.map(({ cap, size }) => {
    const box = cap.mesh.bound.clone() as BoundingBox;
    const { center, extents } = box;
    vec3.add(center, center, cap.localTranslation);
    // Two flat boxes in one plane must not miss each other by rounding.
    vec3.scaleAndAdd(extents, extents, DIAGONAL, 1e-4 * vec3.length(extents));
    const [middle, reach] = [vec3.dot(center, DIAGONAL), vec3.dot(extents, DIAGONAL)];
    return { cap, size, box, from: middle - reach, to: middle + reach, layer: -1, near: [] as { layer: number }[] };
  });
  const swept = entries.toSorted((a, b) => a.from - b.from);
  for (const [i, one] of swept.entries()) {
    for (let j = i + 1; j < swept.length && swept[j].from <= one.to; j++) {
      if (!one.box.intersectsBoundingBox(swept[j].box)) continue;
      one.near.push(swept[j]);
      swept[j].near.push(one);
    }
  }
  for (const entry of entries.sort((a, b) => b.size - a.size)) {
    entry.layer = entry.near.reduce((least, { layer }) => Math.max(least, layer + 1), 0);
    entry.cap.setLayer(Math.min(entry.layer, MAX_LAYER));
  }
}
