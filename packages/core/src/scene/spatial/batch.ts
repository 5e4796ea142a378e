import type { mat4 } from 'gl-matrix';
import { Change, Watcher } from '../../base/changes.js';
import { Geometry } from './geometry.js';
import type { Hints } from './hints.js';
import { matrixBelow } from './matrix-below.js';
import { MergedMesh } from './merged-mesh.js';
import type { Spatial } from './spatial.js';
import { transforms } from './transform-store.js';
import { linksOf, slotOf } from './transformable.js';

const relative: mat4 = /* @__PURE__ */ new Float64Array(16);

/** The geometry that a `BatchNode` draws in place of some of those below it. */
export class Batch extends Geometry {
  readonly members: readonly Geometry[];
  readonly #merged: MergedMesh;
  readonly #root: Spatial;
  readonly #placeBySlot: ReadonlyMap<number, number>;
  /** The places of the members that moved since the last `follow`. */
  readonly #moved: number[] = [];
  readonly #hasMoved: Uint8Array;
  readonly #watcher = new Watcher(Change.Moved, (_, __, slot) =>
    this.#noteMove(this.#placeBySlot.get(slot as number) as number),
  );

  constructor(root: Spatial, members: readonly Geometry[], hints: Hints) {
    const merged = new MergedMesh(
      members.map((member) => member.mesh),
      members.map((member) => matrixBelow(root, member, new Float64Array(16))),
    );
    super(`${root.name}-batch`, merged.mesh, members[0].material);
    linksOf(this).hints = hints;
    linksOf(this).standIn = true;
    this.#placeBySlot = new Map(members.map((member, place) => [slotOf(member), place]));
    this.#hasMoved = new Uint8Array(members.length);
    this.members = members;
    this.#merged = merged;
    this.#root = root;
  }

  /** Whether it can no longer follow its members, and must be built again. */
  get stale(): boolean {
    return this.#merged.stale;
  }

  override getOriginalAt(vertex: number): { geometry: Geometry } {
    return { geometry: this.members[this.#merged.partAt(vertex)] };
  }

  /** Whether it is still what would be built for these geometries. */
  holds(members: readonly Geometry[]): boolean {
    return (
      !this.stale &&
      this.parent === this.#root &&
      this.material === members[0].material &&
      members.length === this.members.length &&
      members.every(
        (member, i) => member === this.members[i] && member.isBatched && member.mesh === this.#merged.sourceOf(i),
      )
    );
  }

  /** Starts to watch its members' moves, taking over from any batch that had them before. */
  start(): void {
    const speaker = {};
    for (const slot of this.#placeBySlot.keys()) transforms.announceMovesOn(slot, speaker);
    this.#watcher.follow([speaker]);
  }

  /** Rewrites the members that moved. Returns false if one must be let go. */
  follow(): boolean {
    for (const moved = this.#moved; moved.length > 0; moved.pop()) {
      const place = moved[moved.length - 1];
      const member = this.members[place];
      if (member.ignoreTransform) return false;
      this.#merged.place(place, matrixBelow(this.#root, member, relative));
      this.#hasMoved[place] = 0;
    }
    return true;
  }

  #noteMove(place: number): void {
    if (!this.#hasMoved[place]) this.#moved.push(place);
    this.#hasMoved[place] = 1;
  }
}
