import { type AppStateManager, BaseAppState, type Engine, EngineError, InvalidArgumentError, Node } from '@engine/core';
import { type ReadonlyVec3, vec3 } from 'gl-matrix';
import { checkNumber, checkWord } from '../checks.js';
import { Emitter } from '../emitter.js';
import type { XRController } from '../input/controller.js';
import { ACTIONS, InputSources } from '../input/input-sources.js';
import { readPoint } from '../poses.js';
import { Graphics } from './graphics.js';
import { HeadCamera } from './head-camera.js';
import { Headset } from './headset.js';
import { REFERENCE_SPACES, type XREvents, type XROptions } from './options.js';
import { PageView } from './page-view.js';
import { checkDevice, failure, type XRError, type XRMode } from './support.js';
import { requestSession, requestSpace, Visit } from './visit.js';

const MODES: readonly XRMode[] = ['immersive-vr', 'immersive-ar'];
/** WebXR takes no infinite far plane. */
const FARTHEST = 1e9;

/** Shows the engine's main viewport in a headset, or over a phone's camera. Attach it, and call `enter` from a click. */
export class XRAppState extends BaseAppState {
  /**
   * The user's floor in the scene, on which a unit is a metre. Move, turn or scale it to move the user. Unless it has a
   * parent, it is attached to the root node for as long as a session lasts.
   */
  readonly rig: Node = new Node('XR rig');
  /** A child of the rig that follows the head, and looks down its -z. */
  readonly head: Node = new Node('XR head');
  readonly #options: XROptions;
  readonly #events = new Emitter<XREvents>(['enter', 'exit', 'visibility', 'connect', 'disconnect', ...ACTIONS]);
  readonly #inputs = new InputSources(this.rig, this.#events);
  readonly #graphics = new Graphics();
  readonly #camera = new HeadCamera(this.head);
  #resolutionScale = 1;
  #foveation = 0;
  #attachedTo: Engine | undefined;
  /** The session that is starting or running. */
  #visit: Visit | undefined;
  /** Resolves when the last session has given everything back. */
  #left: Promise<void> = Promise.resolve();
  #shown: { readonly mode: XRMode; readonly headset: Headset; readonly page: PageView } | undefined;

  constructor(options: XROptions = {}) {
    super(options.id);
    this.#options = { ...options };
    checkWord('referenceSpace', options.referenceSpace ?? 'local-floor', REFERENCE_SPACES);
    checkNumber('far', options.far ?? Infinity, checkNumber('near', options.near ?? 0.05, 1e-6));
    this.resolutionScale = options.resolutionScale ?? 1;
    this.foveation = options.foveation ?? 0;
    this.rig.attachChild(this.head);
  }

  /** The mode of the running session, if there is one. */
  get mode(): XRMode | undefined {
    return this.#shown?.mode;
  }

  /** The controllers, bare hands and fingers on the screen that there are now. The array is replaced when they change. */
  get controllers(): readonly XRController[] {
    return this.#inputs.controllers;
  }

  /** The browser's session, for features that this package does not cover. */
  get session(): XRSession | undefined {
    return this.#shown?.headset.session;
  }

  /** The browser's frame. It is there for states and controls during their `update`. */
  get frame(): XRFrame | undefined {
    return this.#shown?.headset.frame;
  }

  /** The browser's space that the rig stands for. */
  get space(): XRReferenceSpace | undefined {
    return this.#shown?.headset.space;
  }

  /** The corners of the play area, in the rig's space. Only `bounded-floor` has any. */
  get bounds(): vec3[] {
    const corners = (this.space as XRBoundedReferenceSpace | undefined)?.boundsGeometry ?? [];
    return corners.map((corner) => readPoint([0, 0, 0], corner));
  }

  /**
   * The width and height of the picture, as a share of what the device recommends: 0.1 to 2, and 1 by default. It may
   * change in any frame. Above 1, the device shows the extra pixels only if it was set before `enter`.
   */
  get resolutionScale(): number {
    return this.#resolutionScale;
  }

  set resolutionScale(scale: number) {
    this.#resolutionScale = checkNumber('resolutionScale', scale, 0.1, 2);
  }

  /** How much the device may coarsen the edges of its own target, where it can: from 0, the default, to 1. */
  get foveation(): number {
    return this.#foveation;
  }

  set foveation(amount: number) {
    this.#foveation = checkNumber('foveation', amount, 0, 1);
  }

  /** Returns a function that removes the listener. */
  on<Name extends keyof XREvents>(event: Name, listener: XREvents[Name]): () => void {
    return this.#events.on(event, listener);
  }

  /** Resolves to the reason why a mode cannot be entered, or to nothing if it seems that it can. It asks the user nothing. */
  async whyNot(mode: XRMode = 'immersive-vr'): Promise<XRError | undefined> {
    return checkDevice(checkWord('The mode', mode, MODES));
  }

  /** Starts a session, which browsers allow only after a click or a tap. Rejects with an `XRError` that says why not. */
  async enter(mode: XRMode = 'immersive-vr'): Promise<void> {
    checkWord('The mode', mode, MODES);
    const engine = this.#attachedTo;
    if (!engine || !this.enabled) {
      throw new EngineError('An XRAppState must be attached and enabled before it enters: engine.states.attach(xr).');
    }
    const visit = new Visit(this.#visit, requestSession.bind(undefined, engine, mode, this.#options), this.#left);
    this.#visit = visit;
    const opened = visit.open((session) => this.#show(engine, session, mode, visit));
    this.#left = visit.closed.then(() => this.#graphics.release(engine));
    // `exit` rejects with this error, but nobody awaits it when the system ends a session, so it is logged too.
    this.#left.catch((error) => engine.disposed || console.error(error));
    try {
      await opened;
    } catch (cause) {
      await this.#left.catch(() => {});
      throw (cause as Error)?.name === 'XRError' ? cause : failure(mode, cause);
    }
  }

  /** Ends the session, if there is one. Resolves when the page has everything back. */
  async exit(): Promise<void> {
    this.#visit?.end();
    await this.#left;
  }

  /** Moves the rig so that the user stands on a point of the world, wherever in the room that is. */
  moveTo(point: ReadonlyVec3): void {
    if (!(point?.length >= 3)) throw new InvalidArgumentError(`moveTo takes a point as [x, y, z], not ${point}.`);
    const { rig } = this;
    const shift = vec3.subtract([0, 0, 0], point, this.#feet());
    const place = vec3.add(shift, shift, rig.worldTranslation);
    rig.setLocalTranslation(rig.parent?.worldToLocal(place) ?? place);
  }

  /** Turns the rig to the left about the user, by an angle in radians. */
  turn(angle: number): void {
    const feet = this.#feet();
    this.rig.rotate(0, angle, 0);
    this.moveTo(feet);
  }

  override stateAttached({ engine }: AppStateManager): void {
    this.#attachedTo = engine;
  }

  override stateDetached(): void {
    this.#visit?.end();
    this.#attachedTo = undefined;
  }

  override update(): void {
    this.#inputs.tell();
    if (this.#shown) this.#camera.follow();
  }

  /** States and controls may have moved the rig since the frame began. */
  override render(): void {
    if (!this.#shown) return;
    this.#camera.follow();
    this.#shown.page.show(this.#camera.camera);
  }

  protected override onDisable(): void {
    this.#visit?.end();
  }

  #feet(): vec3 {
    const [x, , z] = this.head.localTranslation;
    return this.rig.localToWorld([x, 0, z]);
  }

  async #show(engine: Engine, session: XRSession, mode: XRMode, visit: Visit): Promise<void> {
    const { signal } = visit;
    const space = await requestSpace(session, this.#options);
    const gl = await this.#graphics.acquire(engine);
    signal.throwIfAborted();
    const headset = new Headset(engine, session, space, gl, this);
    const { near = 0.05, far = Math.max(engine.camera.frustumFar, 100) } = this.#options;
    const head = this.#camera;
    head.begin(mode === 'immersive-vr' || session.interactionMode === 'world-space', near, Math.min(far, FARTHEST));
    session.updateRenderState({ depthNear: near, depthFar: head.camera.frustumFar });

    const page = new PageView(engine, this.rig, headset.alpha);
    const stopListening = engine.on('lost', () => visit.end());
    signal.addEventListener('abort', () => {
      stopListening();
      headset.stop();
      this.#inputs.disconnect();
      this.#shown = undefined;
      page.restore();
      engine.display = undefined;
      this.#events.emit('exit');
    });
    this.#shown = { mode, headset, page };
    this.#inputs.connect(session, space, signal);
    const tellVisibility = (): void => this.#events.emit('visibility', session.visibilityState);
    session.addEventListener('visibilitychange', tellVisibility, { signal });
    page.show(head.camera);
    engine.display = headset;
    headset.start((frame, pose, views) => {
      if (pose && views.length > 0) head.read(pose, views);
      head.follow();
      page.show(head.camera);
      this.#inputs.read(frame);
    });
    this.#events.emit('enter', mode);
  }
}

/** jME's name for `XRAppState`. */
export const VRAppState: typeof XRAppState = XRAppState;
/** jME's name for `XRAppState`. */
export type VRAppState = XRAppState;
