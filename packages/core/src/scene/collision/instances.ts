import { mat4, type ReadonlyMat4, vec3 } from 'gl-matrix';
import { BoundingBox } from '../../base/math/bounding-box.js';
import { BoundingSphere } from '../../base/math/bounding-sphere.js';
import { Ray } from '../../base/math/ray.js';
import type { Mesh } from '../../data/mesh/mesh.js';
import type { Probe } from './collide-shapes.js';

/** Spheres are widened by it, so that rounding never rules out a triangle. */
const SLACK = 1.001;

/** The matrices of a mesh's `InstanceData`, and a sphere around what each makes of it: a centre, then a radius. */
export class Instances {
  readonly #matrices: Float32Array;
  readonly #spheres: Float64Array;
  readonly #span: number;
  readonly #count: number;

  constructor(mesh: Mesh, matrices: Float32Array, span: number) {
    const { center, extents } = new BoundingBox().computeFromPoints(mesh.readPositions());
    this.#matrices = matrices;
    this.#span = span;
    this.#count = Math.min(matrices.length / 16, Math.ceil(mesh.instanceCount / span));
    this.#spheres = new Float64Array(this.#count * 4);
    for (let i = 0; i < this.#count; i++) {
      let squaredRadius = 0;
      for (let axis = 0, at = i * 16; axis < 3; axis++, at++) {
        const [x, y, z] = [matrices[at], matrices[at + 4], matrices[at + 8]];
        this.#spheres[i * 4 + axis] = x * center[0] + y * center[1] + z * center[2] + matrices[at + 12];
        squaredRadius += (Math.abs(x) * extents[0] + Math.abs(y) * extents[1] + Math.abs(z) * extents[2]) ** 2;
      }
      this.#spheres[i * 4 + 3] = Math.sqrt(squaredRadius);
    }
  }

  /** Calls `visit` with the world matrix of each instance that the probe may touch. */
  near(probe: Probe, world: ReadonlyMat4, visit: (matrix: ReadonlyMat4, instanceIndex: number) => void): void {
    const spheres = this.#spheres;
    // No direction is stretched more than this.
    const stretch = Math.hypot(...[0, 1, 2, 4, 5, 6, 8, 9, 10].map((i) => world[i]));
    const sphere = new BoundingSphere();
    const { center } = sphere;
    const matrix: mat4 = new Float64Array(16);
    for (let i = 0; i < this.#count; i++) {
      vec3.transformMat4(center, vec3.set(center, spheres[i * 4], spheres[i * 4 + 1], spheres[i * 4 + 2]), world);
      const radius = spheres[i * 4 + 3] * stretch * SLACK;
      if (!(radius < Infinity)) continue;
      sphere.radius = radius;
      if (probe instanceof Ray ? !passesThrough(probe, sphere) : !sphere.intersects(probe)) continue;
      visit(mat4.multiply(matrix, world, this.#matrices.subarray(i * 16, i * 16 + 16)), i * this.#span);
    }
  }
}

function passesThrough({ origin, direction }: Ray, { center, radius }: BoundingSphere): boolean {
  const x = center[0] - origin[0];
  const y = center[1] - origin[1];
  const z = center[2] - origin[2];
  const along = Math.max(x * direction[0] + y * direction[1] + z * direction[2], 0);
  return (
    (x - along * direction[0]) ** 2 + (y - along * direction[1]) ** 2 + (z - along * direction[2]) ** 2 <= radius ** 2
  );
}

const known = /* @__PURE__ */ new WeakMap<Mesh, { version: number; instances: Instances }>();

/** Undefined unless the mesh has a matrix for each instance, where the stock shaders read it. */
export function instancesOf(mesh: Mesh): Instances | undefined {
  const attribute = mesh.getAttribute('InstanceData');
  const span = attribute?.components === 16 && attribute.vertexBuffer.instanceSpan;
  if (!span) return undefined;
  const { version } = mesh;
  if (known.get(mesh)?.version !== version) {
    known.set(mesh, { version, instances: new Instances(mesh, attribute.read(), span) });
  }
  return known.get(mesh)?.instances;
}
