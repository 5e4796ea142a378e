import { callGuarded, InvalidArgumentError, type Spatial } from '@engine/core';
import type { ReadonlyVec3 } from 'gl-matrix';
import type { CollisionObject } from '../objects/collision-object.js';

/** Two objects began or ceased to touch. The event is not reused, so you may keep it. */
export interface PhysicsCollisionEvent {
  readonly objectA: CollisionObject;
  readonly objectB: CollisionObject;
  readonly nodeA: Spatial | null;
  readonly nodeB: Spatial | null;
  /** Where they first, or last, touched. */
  readonly position: ReadonlyVec3;
  /** From B towards A. */
  readonly normal: ReadonlyVec3;
  /** An estimate of how hard two rigid bodies met, in newton seconds. 0 for other events. */
  readonly appliedImpulse: number;
}

/** Called after a step in which two objects began or ceased to touch. */
export type CollisionListener = (event: PhysicsCollisionEvent) => void;

export type EventKind = 'collision' | 'separation';

export class CollisionListeners {
  /** Replaced, never edited, for a listener may add or remove others. */
  #entries: readonly { readonly kind: EventKind; readonly listener: CollisionListener }[] = [];

  get isEmpty(): boolean {
    return this.#entries.length === 0;
  }

  add(kind: EventKind, listener: CollisionListener, changed: () => void): () => void {
    if (typeof listener !== 'function') throw new InvalidArgumentError(`A listener is a function, not ${listener}.`);
    const entry = { kind, listener };
    this.#entries = [...this.#entries, entry];
    changed();
    return () => {
      this.#entries = this.#entries.filter((other) => other !== entry);
      changed();
    };
  }

  tell(kind: EventKind, event: PhysicsCollisionEvent): void {
    for (const entry of this.#entries) {
      if (entry.kind === kind && this.#entries.includes(entry)) callGuarded(() => entry.listener(event));
    }
  }
}
