import { InvalidArgumentError } from '@engine/core';
import type { AnimClip } from '../clip/anim-clip.js';
import type { Mixer } from '../composer/mixer.js';
import { Action, type Passage } from './action.js';

/** Tells a `BlendAction` which two of its actions to mix, and how. */
export interface BlendSpace {
  /** Called once, by the action that will read the weight. */
  setBlendAction(action: BlendAction): void;
  /** 0 is the first active action alone, and 1 the second alone. What lies outside is clamped. */
  readonly weight: number;
  /** Sets the application's own quantity, such as a speed, from which the weight is computed. */
  setValue(value: number): void;
  /** A space for a clone of the model. Without this, clones share the space and its value. */
  clone?(): BlendSpace;
}

/** Mixes two of its actions at a time. All stay in phase: each is at the same fraction of its own length. */
export class BlendAction extends Action {
  readonly blendSpace: BlendSpace;
  readonly actions: readonly Action[];
  readonly #hasCalls: boolean;
  #first = 0;
  #second: number;
  /** As of the last `#read`. */
  #weight = 0.5;

  constructor(blendSpace: BlendSpace, ...actions: Action[]) {
    super();
    if (typeof blendSpace?.setBlendAction !== 'function') {
      throw new InvalidArgumentError('A BlendAction takes a BlendSpace first, such as a LinearBlendSpace.');
    }
    if (actions.length === 0 || !actions.every((action) => action instanceof Action)) {
      throw new InvalidArgumentError('A BlendAction needs at least one Action after its blend space.');
    }
    this.blendSpace = blendSpace;
    this.actions = actions;
    this.#hasCalls = actions.some((action) => action.hasCalls);
    this.#second = Math.min(1, actions.length - 1);
    blendSpace.setBlendAction(this);
  }

  /** The index in `actions` of the one that plays at a weight of 0. */
  get firstActiveIndex(): number {
    return this.#first;
  }

  set firstActiveIndex(index: number) {
    this.#first = this.#checkIndex(index);
  }

  /** The index in `actions` of the one that plays at a weight of 1. */
  get secondActiveIndex(): number {
    return this.#second;
  }

  set secondActiveIndex(index: number) {
    this.#second = this.#checkIndex(index);
  }

  /** The blend space's weight, within 0 and 1. */
  get weight(): number {
    this.#read();
    return this.#weight;
  }

  /** In seconds, blended between the lengths of the two active actions. If one is a still pose, the other's is used. */
  get length(): number {
    this.#read();
    const first = this.actions[this.#first].length;
    const second = this.actions[this.#second].length;
    return first > 0 && second > 0 ? first + (second - first) * this.#weight : first + second;
  }

  /** @internal */
  get clips(): readonly AnimClip[] {
    return this.actions.flatMap((action) => action.clips);
  }

  /** @internal */
  get hasCalls(): boolean {
    return this.#hasCalls;
  }

  /** @internal */
  pose(mixer: Mixer): void {
    const { length } = this;
    const phase = length > 0 ? mixer.time / length : 0;
    const weight = this.#weight;
    const first = this.actions[weight < 1 ? this.#first : this.#second];
    const second = this.actions[this.#second];
    const mixed = weight > 0 && weight < 1;
    if (mixed) mixer.push();
    mixer.time = phase * first.length;
    first.pose(mixer);
    if (!mixed) return;
    mixer.push(1);
    mixer.time = phase * second.length;
    second.pose(mixer);
    mixer.fraction = weight;
    mixer.mix();
    mixer.replace();
  }

  /** @internal Only the stronger action makes its calls, so that a footstep sounds once. */
  pass(passage: Passage): void {
    const { length } = this;
    const action = this.actions[this.#weight > 0.5 ? this.#second : this.#first];
    const scale = (time: number): number => (length > 0 ? (time / length) * action.length : 0);
    action.pass({ ...passage, from: scale(passage.from), to: scale(passage.to) });
  }

  /** @internal */
  rebuild(copyOf: (part: Action) => Action): Action {
    const space = this.blendSpace.clone?.();
    return space ? new BlendAction(space, ...this.actions.map(copyOf)) : this;
  }

  /** A space may choose the active pair as it gives the weight, so this comes before reading them. */
  #read(): void {
    const { weight } = this.blendSpace;
    this.#weight = weight > 0 ? Math.min(weight, 1) : 0;
  }

  #checkIndex(index: number): number {
    if (Number.isInteger(index) && this.actions[index]) return index;
    throw new InvalidArgumentError(`The blend has actions 0 to ${this.actions.length - 1}, not ${index}.`);
  }
}
