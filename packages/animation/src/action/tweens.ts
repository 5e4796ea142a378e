import { InvalidArgumentError } from '@engine/core';
import { checkSeconds } from '../errors.js';
import { Action } from './action.js';
import { Composite, Parallel, Retimed, Sequence, Timer, type TweenDescription } from './tween-actions.js';

export type { TweenDescription };

/** The application's own animation, such as a fading colour. */
export interface Tween {
  /** In seconds. */
  readonly length: number;
  /** Called in each frame while it plays, with a time from 0 to `length`. The last call gets exactly `length`. */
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
  /** Plays them one after another. */
  sequence(...tweens: (Action | Tween)[]): Action {
    return new Sequence(tweens.map(toAction));
  },

  /** Plays them all at once, for as long as the longest. Where two move the same thing, the later one wins. */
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

  /** Speeds a tween up or slows it down, so that it takes `seconds`. */
  stretch(seconds: number, tween: Action | Tween): Action {
    return new Retimed(toAction(tween), checkSeconds(seconds, 'A stretched length'), false);
  },

  /** Plays a tween backwards. */
  invert(tween: Action | Tween): Action {
    return new Retimed(toAction(tween), undefined, true);
  },

  /** Tells how `Tweens` built an action. Undefined for a `ClipAction` or a `BlendAction`. */
  describe(action: Action): TweenDescription | undefined {
    return action instanceof Composite ? action.describe() : undefined;
  },
};
