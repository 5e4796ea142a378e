import type { AnimClip } from '../clip/anim-clip.js';
import type { Mixer } from '../composer/mixer.js';
import { checkNumber, checkSeconds } from '../errors.js';

/** The span of an action's time that one update passed through. */
export interface Passage {
  readonly from: number;
  readonly to: number;
  /** Whether a callback exactly at `from` fires. False if the previous update ended there. */
  readonly entering: boolean;
  readonly backwards: boolean;
  /** Calls to make once the model is posed. */
  readonly calls: (() => void)[];
}

/** Something that a composer can play. It holds no time and knows no model, so layers and composers can share it. */
export abstract class Action {
  #speed = 1;
  #transitionLength = 0.4;

  /** In seconds, at a speed of 1. */
  abstract get length(): number;

  /** The playback rate: 1 by default, and negative for backwards. It is ignored while this action is part of another. */
  get speed(): number {
    return this.#speed;
  }

  set speed(speed: number) {
    this.#speed = checkNumber(speed, "An action's speed");
  }

  /** The seconds of cross-fade from what played before. 0.4 by default. */
  get transitionLength(): number {
    return this.#transitionLength;
  }

  set transitionLength(seconds: number) {
    this.#transitionLength = checkSeconds(seconds, "An action's transitionLength");
  }

  /** @internal Every clip that it may sample. */
  abstract get clips(): readonly AnimClip[];
  /** @internal Whether `pass` can do anything. */
  abstract get hasCalls(): boolean;
  /** @internal Draws its pose at `mixer.time` on the mixer's top pose. */
  abstract pose(mixer: Mixer): void;
  /** @internal Queues the calls that lie in a passage. */
  abstract pass(passage: Passage): void;
  /** @internal An action of the same kind, made of the copies of its parts. */
  abstract rebuild(copyOf: (part: Action) => Action): Action;
}

/** @internal Copies actions for a cloned composer. What the originals share, the copies share too. */
export function actionCopier(): (action: Action) => Action {
  const copies = new Map<Action, Action>();
  const copyOf = (action: Action): Action => {
    const copy = copies.get(action) ?? action.rebuild(copyOf);
    copies.set(action, copy);
    copy.speed = action.speed;
    copy.transitionLength = action.transitionLength;
    return copy;
  };
  return copyOf;
}
