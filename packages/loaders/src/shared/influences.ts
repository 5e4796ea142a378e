import { setJointWeights } from '@engine/animation';
import type { Mesh } from '@engine/core';

/** As many as a mesh can hold. One whose vertices need only four gets only those. */
const KEPT = 8;

/** Gathers the strongest joints of each point, from files that list them in any order and number. */
export class Influences {
  readonly #joints: Uint32Array;
  readonly #weights: Float32Array;

  constructor(pointCount: number) {
    this.#joints = new Uint32Array(pointCount * KEPT);
    this.#weights = new Float32Array(pointCount * KEPT);
  }

  add(point: number, joint: number, weight: number): void {
    const weights = this.#weights;
    let weakest = point * KEPT;
    for (let at = weakest + 1; at < (point + 1) * KEPT; at++) if (weights[at] < weights[weakest]) weakest = at;
    if (!(weight > weights[weakest])) return;
    weights[weakest] = weight;
    this.#joints[weakest] = joint;
  }

  /** `points` gives the point of each vertex, where they are not the same. */
  applyTo(mesh: Mesh, points?: ArrayLike<number>): void {
    const pick = (values: ArrayLike<number>): ArrayLike<number> =>
      points
        ? Float32Array.from(
            { length: points.length * KEPT },
            (_, i) => values[points[Math.floor(i / KEPT)] * KEPT + (i % KEPT)],
          )
        : values;
    setJointWeights(mesh, { indices: pick(this.#joints), weights: pick(this.#weights) });
  }
}
