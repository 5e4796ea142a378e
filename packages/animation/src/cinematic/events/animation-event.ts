import { InvalidArgumentError, Spatial } from '@engine/core';
import type { Action } from '../../action/action.js';
import { AnimComposer } from '../../composer/anim-composer.js';
import { checkNumber, checkSeconds } from '../../errors.js';
import type { Cinematic } from '../cinematic.js';
import type { CinematicEvent, EventRun } from '../cinematic-event.js';
import { HeldPlayback } from './held-playback.js';
import { rememberPose } from './remember-pose.js';

/** How an `AnimationEvent` plays its action. */
export interface AnimationEventOptions {
  /** In seconds of the cinematic. By default, the time that the action takes to play once. */
  readonly duration?: number;
  /** Whether the action repeats when `duration` is longer than it. True by default. */
  readonly loop?: boolean;
  /** The playback rate, which is the action's own by default. Negative plays it backwards, from its end. */
  readonly speed?: number;
  /** The name of the composer's layer to play on. By default, the default layer. */
  readonly layer?: string;
  /** Seconds of cross-fade from what played before. By default the action's own. */
  readonly transitionLength?: number;
  /**
   * The seconds at the event's end over which it fades to the layers beneath, or to rest. Without it, the last pose is
   * held.
   */
  readonly fadeOut?: number;
}

/** Plays a clip or an action of a model, at the time that the cinematic gives. */
export class AnimationEvent implements CinematicEvent {
  readonly composer: AnimComposer;
  readonly name: string;
  readonly duration: number;
  readonly #action: Action;
  readonly #layer: string;
  readonly #loop: boolean;
  readonly #speed: number;
  readonly #fadeIn: number;
  readonly #fadeOut: number | undefined;

  /** Given a spatial, it uses the first composer at or below it. `name` is that of a clip or an action. */
  constructor(model: Spatial | AnimComposer, name: string, options: AnimationEventOptions = {}) {
    const holder = model instanceof Spatial && [...model].find((spatial) => spatial.getControl(AnimComposer));
    const composer = holder ? holder.getControl(AnimComposer) : model;
    if (!(composer instanceof AnimComposer)) {
      throw new InvalidArgumentError(`An AnimationEvent needs a model that has an AnimComposer, to play "${name}".`);
    }
    const action = composer.action(name);
    const { duration, loop = true, speed = action.speed, transitionLength = action.transitionLength } = options;
    this.composer = composer;
    this.name = name;
    this.#action = action;
    this.#layer = composer.getLayer(options.layer).name;
    this.#loop = loop;
    this.#speed = checkNumber(speed, "An AnimationEvent's speed");
    this.duration = checkSeconds(duration ?? action.length / Math.abs(speed), "An AnimationEvent's duration");
    this.#fadeIn = Math.min(checkSeconds(transitionLength, 'transitionLength'), this.duration);
    if (options.fadeOut !== undefined)
      this.#fadeOut = Math.min(checkSeconds(options.fadeOut, 'fadeOut'), this.duration);
  }

  begin(cinematic: Cinematic): EventRun {
    const { composer, name, duration } = this;
    const [action, speed, fadeOut] = [this.#action, this.#speed, this.#fadeOut];
    const layer = composer.getLayer(this.#layer);
    const start = cinematic.time;
    const before = [...layer.playbacks];
    const restorePose = rememberPose(composer, action.clips);
    // If no layer is playing, there is nothing to fade from.
    const fadeIn = composer.layers.some(({ playbacks }) => playbacks.length > 0) ? this.#fadeIn : 0;
    const held = before.map((playback) => HeldPlayback.continuing(playback, start, composer.globalSpeed));
    const from = speed < 0 ? action.length : 0;
    held.push(new HeldPlayback({ name, action, loop: this.#loop, from, speed, fadeStart: 0, fadeLength: fadeIn }));
    if (fadeOut !== undefined) {
      const fade = { fadeStart: duration - fadeOut, fadeLength: fadeOut };
      held.push(new HeldPlayback({ name: '', action: undefined, loop: false, from: 0, speed: 0, ...fade }));
    }
    // This has the composer bind the action's clips.
    composer.setCurrentAction(name, { layer: layer.name });
    return {
      update: (time) => {
        layer.playbacks = held.filter((playback) => playback.hold(time, start));
        layer.changed = true;
        composer.update(0);
      },
      undo: () => {
        layer.playbacks = before;
        layer.changed = true;
        composer.update(0);
        restorePose();
      },
    };
  }
}
