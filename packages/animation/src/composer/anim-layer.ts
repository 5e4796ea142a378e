import type { Action } from '../action/action.js';
import type { AnimationMask } from '../armature/armature-mask.js';
import { checkNumber } from '../errors.js';
import type { Mixer } from './mixer.js';
import type { Playback } from './playback.js';

/** What an `AnimLayer` is showing. */
export interface LayerPlayback {
  readonly name: string;
  /** Undefined while the layer fades to what lies beneath it. */
  readonly action: Action | undefined;
  readonly loop: boolean;
  readonly fading: boolean;
}

/** Plays one action at a time, over the layers that were made before it. */
export class AnimLayer {
  readonly name: string;
  /** What it may move; everything, if undefined. */
  mask: AnimationMask | undefined;
  /** @internal Oldest first. All but the last are fading out. */
  playbacks: Playback[] = [];
  /** @internal Whether its pose may differ from the last that was drawn. */
  changed = false;
  #weight = 1;

  /** @internal */
  constructor(name: string, mask: AnimationMask | undefined) {
    this.name = name;
    this.mask = mask;
  }

  /** How strongly this layer overrides those beneath it, from 0 to 1. */
  get weight(): number {
    return this.#weight;
  }

  set weight(weight: number) {
    this.#weight = Math.min(Math.max(checkNumber(weight, "A layer's weight"), 0), 1);
    this.changed = true;
  }

  /** Undefined once an action that does not loop has ended, although its last pose is held. */
  get currentAction(): Action | undefined {
    return this.current?.ended ? undefined : this.current?.action;
  }

  get currentActionName(): string | undefined {
    return this.currentAction && this.current?.name;
  }

  /** What it shows, whether that still runs or has ended and is held. */
  get playing(): LayerPlayback | undefined {
    const { current } = this;
    if (!current) return undefined;
    const { name, action, loop, fade, fadeLength } = current;
    return { name, action, loop, fading: fadeLength > 0 && fade < 1 };
  }

  /** Seconds into the action. Setting it fires no callbacks, and resumes an action that had ended. */
  get time(): number {
    this.current?.keepPhase();
    return this.current?.time ?? 0;
  }

  set time(time: number) {
    checkNumber(time, "A layer's time");
    this.current?.seek(time);
    this.changed = true;
  }

  /** @internal */
  get current(): Playback | undefined {
    return this.playbacks.at(-1);
  }

  /** @internal Whether it has had a part in the model's pose. */
  get showing(): boolean {
    return this.playbacks.some((playback) => playback.started);
  }

  /** @internal */
  play(playback: Playback): void {
    this.playbacks = [...this.playbacks.filter((other) => other.started), playback];
    this.changed = true;
  }

  /** @internal */
  advance(clock: { readonly step: number }, calls: (() => void)[]): void {
    const { playbacks } = this;
    for (let i = 0; i < playbacks.length; i++) {
      const playback = playbacks[i];
      this.changed ||= !playback.ended || playback.fade < 1;
      playback.advance(clock, i === playbacks.length - 1 ? calls : undefined);
    }
  }

  /** @internal `alone` says that nothing has been drawn beneath it. */
  pose(mixer: Mixer, alone: boolean): void {
    const { playbacks } = this;
    const first = playbacks[0];
    if (alone && playbacks.length === 1 && first.fade === 1 && this.#weight === 1 && !this.mask) {
      mixer.time = first.time;
      first.action?.pose(mixer);
    } else {
      mixer.push();
      for (let i = 0; i < playbacks.length; i++) {
        const { action, time, fade } = playbacks[i];
        mixer.push(1);
        mixer.time = time;
        action?.pose(mixer);
        mixer.fraction = fade;
        mixer.mix();
      }
      mixer.fraction = this.#weight;
      mixer.mix(this.mask);
    }
    // Fully covered playbacks are dropped only after posing, so that a layer which fades out shows the end of its fade.
    for (let i = playbacks.length - 1; i >= 0; i--) {
      if (playbacks[i].fade < 1) continue;
      const covered = playbacks[i].action ? i : i + 1;
      if (covered > 0) playbacks.splice(0, covered);
      break;
    }
  }
}
