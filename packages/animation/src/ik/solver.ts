import { callGuarded } from '@engine/core';
import { quat } from 'gl-matrix';
import type { Armature } from '../armature/armature.js';
import type { Joint } from '../armature/joint.js';
import { readRotation, writeRotation } from './joint-math.js';

/** What the solver needs of a control. */
export interface Constraint {
  readonly enabled: boolean;
  /** Those that it turns. */
  readonly joints: readonly Joint[];
  correct(): void;
}

/** A joint's rotation before and after the corrections, and as it was when this round began. */
interface Correction {
  readonly joint: Joint;
  readonly before: quat;
  readonly after: quat;
  readonly found: quat;
}

const solvers = /* @__PURE__ */ new WeakMap<Armature, Solver>();

/**
 * Runs all the constraints of one armature. A joint that nothing has posed since the last round gets its earlier
 * rotation back first, so that corrections do not pile up on a model that stands still.
 */
export class Solver {
  readonly #armature: Armature;
  #constraints: readonly Constraint[] = [];
  #corrections: readonly Correction[] = [];

  private constructor(armature: Armature) {
    this.#armature = armature;
  }

  static of(armature: Armature): Solver {
    const solver = solvers.get(armature) ?? new Solver(armature);
    solvers.set(armature, solver);
    return solver;
  }

  add(constraint: Constraint): void {
    this.#use([...this.#constraints, constraint]);
  }

  remove(constraint: Constraint): void {
    this.#use(this.#constraints.filter((other) => other !== constraint));
  }

  /** Whether this constraint is the one that runs the solver in each frame. */
  isLedBy(constraint: Constraint): boolean {
    return this.#constraints.findLast(isEnabled) === constraint;
  }

  /** A round that ends as the last one did leaves the armature untouched, so nothing is uploaded or drawn again. */
  solve(): void {
    this.#takeBack();
    try {
      for (const constraint of this.#constraints) if (constraint.enabled) callGuarded(() => constraint.correct());
    } finally {
      this.#settle();
    }
  }

  correctionOf(joint: Joint): Correction | undefined {
    return this.#corrections.find((each) => each.joint === joint);
  }

  withdraw(): void {
    this.#takeBack();
    this.#settle();
  }

  #takeBack(): void {
    for (const { joint, before, after, found } of this.#corrections) {
      if (quat.exactEquals(readRotation(found, joint), after)) writeRotation(joint, before);
      else quat.copy(before, found);
    }
  }

  #settle(): void {
    for (const { joint, after, found } of this.#corrections) {
      if (!quat.exactEquals(readRotation(after, joint), found)) this.#armature.invalidate();
    }
  }

  #use(constraints: readonly Constraint[]): void {
    this.withdraw();
    this.#constraints = constraints;
    this.#corrections = Array.from(new Set(constraints.flatMap(({ joints }) => joints)), (joint) => ({
      joint,
      before: [0, 0, 0, 0],
      after: [0, 0, 0, 0],
      found: [0, 0, 0, 0],
    }));
  }
}

const isEnabled = ({ enabled }: Constraint): boolean => enabled;

/** Leaves an armature as it was posed, until its constraints next run. */
export function withdrawCorrections(armature: Armature): Armature {
  solvers.get(armature)?.withdraw();
  return armature;
}

/** A joint's rotation without the corrections. */
export function posedRotationOf(joint: Joint): quat {
  const present = readRotation([0, 0, 0, 1], joint);
  const correction = solvers.get(joint.armature as Armature)?.correctionOf(joint);
  return correction && quat.exactEquals(present, correction.after) ? quat.copy(present, correction.before) : present;
}
