import { PhysicsLimitError } from '../errors.js';
import type { Jolt, JoltModule } from './load-jolt.js';

/** Each has a tree of its own in the broad phase. Ghosts are only ever found by queries. */
export const Tree = { Static: 0, Moving: 1, Ghost: 2 } as const;
export type Tree = (typeof Tree)[keyof typeof Tree];

export interface Groups {
  readonly collisionGroup: number;
  readonly collideWithGroups: number;
}

const TREES = 3;
const MAX_COMBINATIONS = 128;

/** jME's rule: two objects collide if either one's `collideWithGroups` includes a group of the other. */
export function groupsMeet(a: Groups, b: Groups): boolean {
  return ((a.collisionGroup & b.collideWithGroups) | (b.collisionGroup & a.collideWithGroups)) !== 0;
}

/** Gives each combination of groups its own layers in Jolt's table, so that a step never has to ask JavaScript. */
export class Layers {
  readonly #pairs: Jolt.ObjectLayerPairFilterTable;
  readonly #combinations: Groups[] = [];

  constructor(jolt: JoltModule, settings: Jolt.JoltSettings) {
    const count = TREES * MAX_COMBINATIONS;
    const trees = new jolt.BroadPhaseLayerInterfaceTable(count, TREES);
    const names = Object.values(Tree).map((tree) => new jolt.BroadPhaseLayer(tree));
    for (let layer = 0; layer < count; layer++) trees.MapObjectToBroadPhaseLayer(layer, names[layer % TREES]);
    this.#pairs = new jolt.ObjectLayerPairFilterTable(count);
    // Jolt computes only once which trees each layer searches, so every layer must appear to collide with something
    // now.
    for (let i = 0; i < MAX_COMBINATIONS; i++) this.#set(i, i, true);
    settings.mObjectVsBroadPhaseLayerFilter = new jolt.ObjectVsBroadPhaseLayerFilterTable(
      trees,
      TREES,
      this.#pairs,
      count,
    );
    settings.mBroadPhaseLayerInterface = trees;
    settings.mObjectLayerPairFilter = this.#pairs;
  }

  layerOf(tree: Tree, { collisionGroup, collideWithGroups }: Groups): number {
    const known = this.#combinations;
    let index = known.findIndex(
      (each) => each.collisionGroup === collisionGroup && each.collideWithGroups === collideWithGroups,
    );
    if (index < 0) {
      if (known.length === MAX_COMBINATIONS) {
        throw new PhysicsLimitError(
          `A world takes ${MAX_COMBINATIONS} combinations of collisionGroup and collideWithGroups. Use fewer.`,
        );
      }
      index = known.push({ collisionGroup, collideWithGroups }) - 1;
      for (const [other, groups] of known.entries()) this.#set(index, other, groupsMeet(known[index], groups));
    }
    return index * TREES + tree;
  }

  #set(a: number, b: number, meet: boolean): void {
    const change = meet ? 'EnableCollision' : 'DisableCollision';
    this.#pairs[change](a * TREES + Tree.Moving, b * TREES + Tree.Moving);
    this.#pairs[change](a * TREES + Tree.Moving, b * TREES + Tree.Static);
    this.#pairs[change](a * TREES + Tree.Static, b * TREES + Tree.Moving);
  }
}
