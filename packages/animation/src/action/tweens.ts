import { InvalidArgumentError } from '@engine/core';
import { checkSeconds } from '../errors.js';
import { Action } from './action.js';
import { Composite, Parallel, Retimed, Sequence, Timer, type TweenDescription } from './tween-actions.js';

export type { TweenDescription };

/** The application's own animation, such as a fading colour. */
export interface Tween {
  /** In seconds. */
  readonly length: number;
  /** Called in each frame that reaches it, with 0 to `length`. A step that passes its end gives exactly that. */
  interpolate(time: number): void;
}

export function toAction(tween: Action | Tween): Action {
  if (tween instanceof Action) return tween;
  if (typeof tween?.interpolate !== 'function') {
    throw new InvalidArgumentError(`${tween} is not an Action or a Tween. For a clip, use composer.action(name).`);
  }
  return new Timer(checkSeconds(tween.length, "A tween's length"), (time) => tween.interpolate(time));
}

/** Builds actions out of others. */
export const Tweens = {
  /** One after another. */
  sequence(...tweens: (Action | Tween)[]): Action {
    return new Sequence(tweens.map(toAction));
  },

  /** All at once, for as long as the longest. Where two move one thing, the later wins. */
  parallel(...tweens: (Action | Tween)[]): Action {
    return new Parallel(tweens.map(toAction));
  },

  delay(seconds: number): Action {
    return new Timer(checkSeconds(seconds, 'A delay'));
  },

  /** Calls a function each time that playback reaches it, after the model is posed. */
  call(callback: () => void): Action {
    if (typeof callback !== 'function') throw new InvalidArgumentError('Tweens.call takes a function.');
    return new Timer(0, () => callback());
  },

  /** Faster or slower, so as to take that long. */
  stretch(seconds: number, tween: Action | Tween): Action {
    return new Retimed(toAction(tween), checkSeconds(seconds, 'A stretched length'), false);
  },

  /** Backwards. */
  invert(tween: Action | Tween): Action {
    return new Retimed(toAction(tween), undefined, true);
  },

  /** How an action was built here. Undefined for a clip's or a blend. */
  describe(action: Action): TweenDescription | undefined {
    return action instanceof Composite ? action.describe() : undefined;
  },
};
