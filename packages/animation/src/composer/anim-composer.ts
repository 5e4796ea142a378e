import { type Control, callGuarded, InvalidArgumentError, type Spatial } from '@engine/core';
import { type Action, actionCopier } from '../action/action.js';
import { BlendAction, type BlendSpace } from '../action/blend-action.js';
import { ClipAction } from '../action/clip-action.js';
import { type Tween, Tweens, toAction } from '../action/tweens.js';
import type { AnimationMask } from '../armature/armature-mask.js';
import { Joint } from '../armature/joint.js';
import { AnimClip } from '../clip/anim-clip.js';
import type { ClipTrack } from '../clip/tracks.js';
import { checkNumber, checkSeconds, InvalidAnimationError, unknownName } from '../errors.js';
import { TRANSFORM_SIZE } from '../transform.js';
import { AnimLayer } from './anim-layer.js';
import { Binding } from './binding.js';
import { Mixer } from './mixer.js';
import { Playback } from './playback.js';
import type { ComposerProgress, TargetProgress } from './progress.js';

const DEFAULT_LAYER = 'Default';

/** Which layer starts or stops an action, and how long it fades. */
export interface TransitionOptions {
  /** The layer's name. By default, the default layer. */
  readonly layer?: string;
  /** Seconds of cross-fade, in place of the action's own `transitionLength`. */
  readonly transitionLength?: number;
}

/** Settings for `AnimComposer.setCurrentAction`. */
export interface PlayOptions extends TransitionOptions {
  /** True by default. An action that does not loop holds its last pose. */
  readonly loop?: boolean;
}

/** What a listener of `AnimComposer.on` receives. */
export interface ActionEvent {
  readonly name: string;
  readonly action: Action;
  readonly layer: AnimLayer;
}

/** `end`: an action that does not loop has finished. `loop`: a looping action has wrapped, once or more in this frame. */
export type ActionEventType = 'end' | 'loop';

/** Plays clips and other actions on the spatial that it is added to, and on all below it. */
export class AnimComposer implements Control {
  static readonly DEFAULT_LAYER: string = DEFAULT_LAYER;
  enabled = true;
  #spatial: Spatial | null = null;
  #mixer: Mixer | undefined;
  /** The binding to start from, in a clone or in a composer whose `progress` was set before it had a spatial. */
  #inherited: Binding | undefined;
  #clips = new Map<string, AnimClip>();
  readonly #actions = new Map<string, Action>();
  readonly #byName = new Map([[DEFAULT_LAYER, new AnimLayer(DEFAULT_LAYER, undefined)]]);
  /** The same array until a layer is added or removed. */
  #listed: readonly AnimLayer[] | undefined;
  readonly #listeners = { end: new Set<(event: ActionEvent) => void>(), loop: new Set<(event: ActionEvent) => void>() };
  readonly #calls: (() => void)[] = [];
  readonly #clock = { step: 0.5 };
  #globalSpeed = 1;
  #prepared = false;

  constructor(clips: Iterable<AnimClip> = []) {
    for (const clip of clips) this.addAnimClip(clip);
  }

  get spatial(): Spatial | null {
    return this.#spatial;
  }

  set spatial(spatial: Spatial | null) {
    this.#spatial = spatial;
    this.#mixer = spatial ? new Mixer(this.#inherited ?? new Binding(), spatial) : undefined;
    this.#inherited = undefined;
    this.#prepared = false;
  }

  /** Multiplies the speed of every action and fade. 0 pauses. */
  get globalSpeed(): number {
    return this.#globalSpeed;
  }

  set globalSpeed(speed: number) {
    this.#globalSpeed = checkNumber(speed, 'globalSpeed');
  }

  /** A copy of what is playing and fading, and of the pose that the model returns to. */
  get progress(): ComposerProgress {
    return {
      playbacks: new Map(this.layers.map(({ name, playbacks }) => [name, playbacks.map((each) => each.progress)])),
      targets: (this.#mixer?.binding ?? this.#inherited)?.progress ?? [],
    };
  }

  set progress({ playbacks, targets }: ComposerProgress) {
    const binding = new Binding().restore(targets.map(checkTarget));
    const resumed = this.layers.map(({ name }) => playbacks.get(name)?.map(Playback.resume) ?? []);
    for (const [i, layer] of this.layers.entries()) Object.assign(layer, { playbacks: resumed[i], changed: true });
    if (this.#spatial) this.#mixer = new Mixer(binding, this.#spatial);
    else this.#inherited = binding;
    this.#prepared = false;
  }

  get clipNames(): string[] {
    return [...this.#clips.keys()];
  }

  get animClips(): AnimClip[] {
    return [...this.#clips.values()];
  }

  hasAnimClip(name: string): boolean {
    return this.#clips.has(name);
  }

  /** Throws an `UnknownNameError` if there is no such clip. */
  getAnimClip(name: string): AnimClip {
    const clip = this.#clips.get(name);
    if (!clip) throw unknownName('clip', name, this.#clips.keys());
    return clip;
  }

  /**
   * Adds a clip, replacing any of the same name. A clip from another model moves the joints and spatials with the same
   * names.
   */
  addAnimClip(clip: AnimClip): this {
    if (!(clip instanceof AnimClip)) throw new InvalidArgumentError(`addAnimClip takes an AnimClip, not ${clip}.`);
    this.removeAnimClip(clip.name);
    this.#clips.set(clip.name, clip);
    return this;
  }

  /** Returns whether the clip existed. A layer that is playing it continues. */
  removeAnimClip(name: string): boolean {
    const clip = this.#clips.get(name);
    if (!clip) return false;
    if (this.#actions.get(name) instanceof ClipAction) this.#actions.delete(name);
    this.#mixer?.binding.forget(clip);
    this.#prepared = false;
    return this.#clips.delete(name);
  }

  /** What a track of one of its clips moves in this model, if anything. */
  getTarget(clip: AnimClip, track: ClipTrack): Joint | Spatial | undefined {
    return this.getTargets([clip]).get(clip)?.[clip.allTracks.indexOf(track)];
  }

  /** Like `getTarget`, for `allTracks` of several clips, with one walk of the model. */
  getTargets(clips: readonly AnimClip[]): Map<AnimClip, (Joint | Spatial | undefined)[]> {
    if (!this.#mixer) throw new InvalidAnimationError('Add the AnimComposer to a spatial before asking for targets.');
    return this.#mixer.binding.targetsOf(clips, this.#spatial as Spatial);
  }

  /** The action of that name. A clip's is made on first use. */
  action(name: string): Action {
    const clip = this.#clips.get(name);
    const action = this.#actions.get(name) ?? (clip && new ClipAction(clip));
    if (!action) throw unknownName('clip or action', name, new Set([...this.#clips.keys(), ...this.#actions.keys()]));
    this.#actions.set(name, action);
    return action;
  }

  /** The names of the actions that were added, and of the clips that have been used as actions. */
  get actionNames(): string[] {
    return [...this.#actions.keys()];
  }

  /** Whether there is an action or a clip of that name. */
  hasAction(name: string): boolean {
    return this.#actions.has(name) || this.#clips.has(name);
  }

  /** Adds an action, replacing any of the same name. A tween is wrapped in an action, which is returned. */
  addAction(name: string, tween: Action | Tween): Action {
    const action = toAction(tween);
    this.#actions.set(name, action);
    return action;
  }

  /** Returns whether the action existed. */
  removeAction(name: string): boolean {
    return this.#actions.delete(name);
  }

  /** Adds a blend of the named clips or actions. */
  actionBlended(name: string, blendSpace: BlendSpace, ...names: string[]): BlendAction {
    return this.addAction(name, new BlendAction(blendSpace, ...names.map((each) => this.action(each)))) as BlendAction;
  }

  /** Adds a sequence. A string stands for the clip or action of that name. */
  actionSequence(name: string, ...tweens: (Action | Tween | string)[]): Action {
    const parts = tweens.map((tween) => (typeof tween === 'string' ? this.action(tween) : tween));
    return this.addAction(name, Tweens.sequence(...parts));
  }

  /** Starts an action from its beginning, or from its end if it plays backwards, fading from what was playing. */
  setCurrentAction(name: string, options: PlayOptions = {}): Action {
    const layer = this.#layerFor(options);
    const action = this.action(name);
    const playback = new Playback(name, action, options.loop ?? true);
    if (action.speed * this.#globalSpeed < 0) playback.time = action.length;
    const fadeLength = checkSeconds(options.transitionLength ?? action.transitionLength, 'transitionLength');
    // If no layer is showing a pose, there is nothing to fade from.
    if (this.layers.some((each) => each.showing)) playback.fadeLength = fadeLength;
    layer.play(playback);
    this.#prepared = false;
    return action;
  }

  getCurrentAction(layer: string = DEFAULT_LAYER): Action | undefined {
    return this.getLayer(layer).currentAction;
  }

  /**
   * Stops a layer. If no other plays, the model stays as it stands. With a `transitionLength` it fades to the layers
   * beneath, or to rest.
   */
  removeCurrentAction(options: TransitionOptions = {}): void {
    const layer = this.#layerFor(options);
    if (options.transitionLength === undefined) {
      layer.playbacks = [];
      layer.changed = true;
      return;
    }
    const playback = new Playback('', undefined, false);
    playback.fadeLength = checkSeconds(options.transitionLength, 'transitionLength');
    layer.play(playback);
  }

  get layers(): readonly AnimLayer[] {
    this.#listed ??= [...this.#byName.values()];
    return this.#listed;
  }

  /** Without a name, the default layer. Throws an `UnknownNameError` if there is no such layer. */
  getLayer(name: string = DEFAULT_LAYER): AnimLayer {
    const layer = this.#byName.get(name);
    if (layer) return layer;
    throw unknownName('layer', name, this.#byName.keys());
  }

  /** Adds a layer on top, or gives the one of that name this mask. */
  makeLayer(name: string, mask?: AnimationMask): AnimLayer {
    const layer = this.#byName.get(name) ?? new AnimLayer(name, mask);
    this.#byName.set(name, layer);
    this.#listed = undefined;
    layer.mask = mask;
    layer.changed = true;
    return layer;
  }

  /** Throws for the default layer, and for an unknown name. */
  removeLayer(name: string): void {
    this.getLayer(name);
    if (name === DEFAULT_LAYER) throw new InvalidArgumentError('The default layer stays. Use removeCurrentAction.');
    this.#byName.delete(name);
    this.#listed = undefined;
    this.getLayer().changed = true;
  }

  /** Listeners are called after the model is posed, and may start other actions. Returns a function that removes it. */
  on(type: ActionEventType, listener: (event: ActionEvent) => void): () => void {
    if (!Object.hasOwn(this.#listeners, type)) throw unknownName('event', type, Object.keys(this.#listeners));
    this.#listeners[type].add(listener);
    return () => void this.#listeners[type].delete(listener);
  }

  /** The engine calls it in each frame. Call it yourself to pose a model that is in no scene. */
  update(tpf: number): void {
    const mixer = this.#mixer;
    if (!mixer) return;
    this.#clock.step = checkNumber(tpf, 'A time step') * this.#globalSpeed;
    if (!this.#prepared) this.#prepare(mixer);
    const layers = this.layers;
    let changed = false;
    for (let i = 0; i < layers.length; i++) {
      this.#advance(layers[i]);
      changed ||= layers[i].changed;
      layers[i].changed = false;
    }
    try {
      if (changed) this.#pose(mixer);
    } finally {
      // The application's mask may have thrown.
      if (this.#calls.length > 0) callAll(this.#calls.splice(0));
    }
  }

  /** The clone shares the clips, and gets its own actions and layers, at the same times. Listeners are not copied. */
  cloneForSpatial(_clone: Spatial, clones: ReadonlyMap<Spatial, Spatial>): AnimComposer {
    const mixer = this.#mixer as Mixer;
    mixer.prepare([...this.#clips.values(), ...[...this.#actions.values()].flatMap((action) => [...action.clips])]);
    const copyOf = actionCopier();
    const clone = new AnimComposer();
    clone.enabled = this.enabled;
    clone.#globalSpeed = this.#globalSpeed;
    clone.#inherited = mixer.binding.clone(clones);
    clone.#clips = new Map(this.#clips);
    for (const [name, action] of this.#actions) clone.#actions.set(name, copyOf(action));
    for (const { name, mask, weight, playbacks } of this.layers) {
      Object.assign(clone.makeLayer(name, mask), { weight, playbacks: playbacks.map((each) => each.clone(copyOf)) });
    }
    return clone;
  }

  #layerFor(options: TransitionOptions): AnimLayer {
    if (typeof options === 'object') return this.getLayer(options.layer);
    throw new InvalidArgumentError(`Name a layer in an options object: { layer: ${JSON.stringify(options)} }.`);
  }

  #prepare(mixer: Mixer): void {
    const playbacks = this.layers.flatMap((layer) => layer.playbacks);
    mixer.prepare(playbacks.flatMap(({ action }) => action?.clips ?? []));
    this.#prepared = true;
  }

  #advance(layer: AnimLayer): void {
    const { current } = layer;
    if (!current) return;
    const hadEnded = current.ended;
    layer.advance(this.#clock, this.#calls);
    if (current.wrapped && this.#listeners.loop.size > 0) this.#announce('loop', current, layer);
    else if (current.ended && !hadEnded) this.#announce('end', current, layer);
  }

  #announce(type: ActionEventType, { name, action }: Playback, layer: AnimLayer): void {
    if (!action) return;
    for (const listener of this.#listeners[type]) this.#calls.push(() => listener({ name, action, layer }));
  }

  #pose(mixer: Mixer): void {
    mixer.begin();
    let alone = true;
    for (let i = 0; i < this.layers.length; i++) {
      if (this.layers[i].playbacks.length === 0) continue;
      this.layers[i].pose(mixer, alone);
      alone = false;
    }
    if (alone) mixer.release();
    else mixer.finish();
  }
}

function checkTarget(progress: TargetProgress): TargetProgress {
  const { target, isMorph, property, rest } = progress;
  const fits =
    target instanceof Joint
      ? target.armature && rest.length === 0
      : property
        ? rest.length > 0
        : isMorph || rest.length === TRANSFORM_SIZE;
  if (fits && rest.every(Number.isFinite)) return progress;
  throw new InvalidAnimationError(`"${target.name}" cannot rest at [${rest}].`);
}

/** Calls them all, even if one throws. */
function callAll(calls: readonly (() => void)[]): void {
  const errors: unknown[] = [];
  for (const call of calls) {
    try {
      callGuarded(call);
    } catch (error) {
      errors.push(error);
    }
  }
  if (errors.length > 0) throw errors[0];
}
