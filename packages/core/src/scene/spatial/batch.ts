import { mat4 } from 'gl-matrix';
import { Geometry } from './geometry.js';
import type { Hints } from './hints.js';
import { MergedMesh } from './merged-mesh.js';
import type { Spatial } from './spatial.js';
import { transforms } from './transform-store.js';

const step: mat4 = /* @__PURE__ */ new Float64Array(16);
const relative: mat4 = /* @__PURE__ */ new Float64Array(16);

/** The geometry that a `BatchNode` draws in place of some of those below it. */
export class Batch extends Geometry {
  readonly members: readonly Geometry[];
  readonly #merged: MergedMesh;
  readonly #root: Spatial;

  constructor(root: Spatial, members: readonly Geometry[], hints: Hints) {
    const merged = new MergedMesh(
      members.map((member) => member.mesh),
      members.map((member) => matrixBelow(root, member, new Float64Array(16))),
    );
    super(`${root.name}-batch`, merged.mesh, members[0].material);
    this.hints = hints;
    this.members = members;
    this.#merged = merged;
    this.#root = root;
  }

  /** @internal */
  override get isStandIn(): boolean {
    return true;
  }

  /** Whether it can no longer follow its members, and must be built again. */
  get stale(): boolean {
    return this.#merged.stale;
  }

  /** Whether it is still what would be built for these geometries. */
  holds(members: readonly Geometry[]): boolean {
    return (
      !this.stale &&
      this.parent === this.#root &&
      this.material === members[0].material &&
      members.length === this.members.length &&
      members.every((member, i) => member === this.members[i] && member.mesh === this.#merged.sourceOf(i))
    );
  }

  /** Rewrites the members that moved after a time of the transform clock. Returns false if one must be let go. */
  follow(since: number): boolean {
    for (let i = 0; i < this.members.length; i++) {
      const member = this.members[i];
      if (transforms.changedAt[member.slot] <= since) continue;
      if (member.ignoreTransform) return false;
      this.#merged.place(i, matrixBelow(this.#root, member, relative));
    }
    return true;
  }
}

/** From local transforms, not world ones, so that the result is exactly the same wherever the root is. */
function matrixBelow(root: Spatial, member: Spatial, out: mat4): mat4 {
  mat4.identity(out);
  for (let at: Spatial | null = member; at && at !== root; at = at.parent) {
    mat4.multiply(out, at.getLocalMatrix(step), out);
  }
  return out;
}
