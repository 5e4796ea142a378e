import type { AppState, Engine, Spatial } from '@engine/core';
import { XRAppState, XRHitTestState } from '@engine/xr';
import { vec3 } from 'gl-matrix';
import type { Emit } from '../element/events.js';
import type { ShadowTree } from '../element/shadow-tree.js';
import type { Studio } from '../studio/studio.js';

const HINTS = {
  searching: 'Move slowly, and point at the floor or a table.',
  following: 'Tap to put it here.',
  placed: '',
};
/** The least upward part of the normal of a surface that a model can stand on. */
const LEVEL = 0.9;

/** The `ar` attribute: a button, and a session in which the model stands in the room at its true size. */
export class Augmented implements AppState {
  /** Whether this device can show AR. */
  available = false;
  readonly #studio: Studio;
  readonly #tree: ShadowTree;
  readonly #emit: Emit;
  readonly #xr: XRAppState;
  readonly #surfaces = new XRHitTestState();
  #phase: keyof typeof HINTS = 'searching';
  /** The model while it is hidden for lack of a surface, and its cull hint from before. */
  #hidden: { readonly model: Spatial; readonly hint: Spatial['cullHint'] } | undefined;

  constructor(engine: Engine, studio: Studio, tree: ShadowTree, emit: Emit) {
    this.#studio = studio;
    this.#tree = tree;
    this.#emit = emit;
    const xr = new XRAppState({
      referenceSpace: 'local',
      hands: false,
      requiredFeatures: ['hit-test'],
      domOverlay: tree.arOverlay,
    });
    this.#xr = xr;
    xr.on('enter', () => {
      this.#enterPhase('searching');
      emit('ar-status', { status: 'session-started' });
    });
    xr.on('select', () => {
      if (this.#phase !== 'searching') this.#enterPhase(this.#phase === 'placed' ? 'following' : 'placed');
      if (this.#phase === 'placed') emit('ar-status', { status: 'object-placed' });
    });
    xr.on('exit', () => {
      this.#enterPhase('placed');
      tree.arHint = undefined;
      emit('ar-status', { status: 'not-presenting' });
    });
    tree.arOverlay.querySelector('button')?.addEventListener('click', () => void xr.exit(), { signal: engine.signal });
    engine.states.attachAll(xr, this.#surfaces, this);
  }

  async check(): Promise<void> {
    this.available = !(await this.#xr.whyNot('immersive-ar'));
  }

  async enter(): Promise<void> {
    try {
      await this.#xr.enter('immersive-ar');
    } catch (error) {
      this.#emit('ar-status', { status: 'failed', sourceError: error as Error });
    }
  }

  exit(): void {
    void this.#xr.exit();
  }

  /** The rig moves instead of the model, so that the shadow and the animations are unaffected. */
  update(): void {
    const { hit } = this.#surfaces;
    const { bound } = this.#studio;
    if (!hit || !bound || hit.normal[1] < LEVEL || this.#phase === 'placed') return;
    const { rig, head } = this.#xr;
    const spot = rig.worldToLocal(hit.position);
    const [x, , z] = vec3.subtract([0, 0, 0], head.localTranslation, spot);
    // The model's front is towards the user.
    rig.setLocalTranslation(0, 0, 0).setLocalRotation([0, 0, 0, 1]).rotate(0, -Math.atan2(x, z), 0);
    const base: vec3 = [bound.center[0], bound.center[1] - bound.extentAlong(0, 1, 0), bound.center[2]];
    rig.setLocalTranslation(vec3.subtract(base, base, rig.localToWorld(spot)));
    if (this.#phase === 'searching') this.#enterPhase('following');
  }

  #enterPhase(phase: keyof typeof HINTS): void {
    const { model } = this.#studio;
    this.#phase = phase;
    this.#tree.arHint = HINTS[phase];
    if (this.#hidden) this.#hidden.model.cullHint = this.#hidden.hint;
    this.#hidden = phase === 'searching' && model ? { model, hint: model.localCullHint } : undefined;
    if (this.#hidden) this.#hidden.model.cullHint = 'Always';
  }
}
