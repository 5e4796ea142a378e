import { type AppStateManager, BaseAppState, InvalidArgumentError, Spatial } from '@engine/core';
import type { ReadonlyVec3 } from 'gl-matrix';
import { checkNumber, checkVector } from './checks.js';
import { PhysicsDebugState } from './debug/physics-debug-state.js';
import { PhysicsError } from './errors.js';
import { loadJolt } from './jolt/load-jolt.js';
import type { PhysicsSpace } from './space/physics-space.js';
import { Simulation } from './space/simulation.js';

/** Settings for `PhysicsAppState.create`. */
export interface PhysicsOptions {
  readonly id?: string;
  /** `[0, -9.81, 0]` by default. */
  readonly gravity?: ReadonlyVec3;
  /**
   * Physics controls at and below this spatial join and leave the space automatically. The engine's `rootNode` by
   * default.
   */
  readonly rootNode?: Spatial;
  /** The most bodies, characters and ghosts: 10,000 by default, and at most 25,000. Each slot takes 3.5 kB, used or not. */
  readonly maxBodies?: number;
  /** Physics is exact to a millimetre within some 5 km of this point. By default it follows what moves near the camera. */
  readonly origin?: ReadonlyVec3;
  /** Where `jolt.wasm` is served, if your bundler does not copy it by itself. */
  readonly wasmUrl?: string | URL;
}

/** Clamps to 0..1, and snaps to either end when within rounding error of it. */
const clamp = (share: number): number => (share > 1e-5 ? (share < 1 - 1e-5 ? share : 1) : 0);

/** Runs a physics space at the engine's fixed step, and moves spatials smoothly in between. Disabling it pauses the space. */
export class PhysicsAppState extends BaseAppState {
  readonly physicsSpace: PhysicsSpace;
  readonly #simulation: Simulation;
  readonly #rootNode: Spatial | undefined;
  #manager: AppStateManager | undefined;
  #debug: PhysicsDebugState | undefined;

  /** @internal It cannot be private, for `states.getState` takes the class. */
  constructor(simulation: Simulation, { id, rootNode }: PhysicsOptions = {}) {
    if (!(simulation instanceof Simulation)) throw new PhysicsError('Use `await PhysicsAppState.create()`, not `new`.');
    super(id);
    this.physicsSpace = simulation.space;
    this.#simulation = simulation;
    this.#rootNode = rootNode;
  }

  /** The first call fetches the WebAssembly. */
  static async create(options: PhysicsOptions = {}): Promise<PhysicsAppState> {
    const gravity = checkVector('gravity', options.gravity ?? [0, -9.81, 0]);
    const maxBodies = Math.floor(checkNumber('maxBodies', options.maxBodies ?? 10_000, 1, 25_000));
    if (options.rootNode && !(options.rootNode instanceof Spatial))
      throw new InvalidArgumentError('rootNode must be a spatial.');
    const origin = options.origin && checkVector('origin', options.origin);
    const simulation = new Simulation(await loadJolt(options.wasmUrl), maxBodies, origin);
    simulation.space.gravity = gravity;
    return new PhysicsAppState(simulation, options);
  }

  /** Whether a `PhysicsDebugState` draws its shapes and contacts. */
  get debugEnabled(): boolean {
    return this.#debug !== undefined;
  }

  set debugEnabled(enabled: boolean) {
    if (Boolean(enabled) === this.debugEnabled) return;
    if (this.#debug) this.#manager?.detach(this.#debug);
    this.#debug = enabled ? new PhysicsDebugState(this.physicsSpace) : undefined;
    if (this.#debug) this.#manager?.attach(this.#debug);
  }

  /** Bodies join at once, so that queries work before the first frame. */
  override stateAttached(manager: AppStateManager): void {
    this.#manager = manager;
    if (this.#simulation.origin) this.#simulation.origin.viewpoint = (): ReadonlyVec3 => manager.engine.camera.location;
    this.#simulation.members.open(this.#rootNode ?? manager.engine.rootNode);
    if (this.#debug) manager.attach(this.#debug);
  }

  override stateDetached(manager: AppStateManager): void {
    if (this.#debug) manager.detach(this.#debug);
    this.#manager = undefined;
    this.#simulation.members.close();
    this.#simulation.contacts.dropEvents();
  }

  override afterFixedUpdate(step: number): void {
    const { time, fixedTime, tpf } = this.engine;
    this.#simulation.shareOfFrame = tpf > 0 ? clamp(1 - (time - fixedTime) / tpf) : 1;
    this.#simulation.advance(step);
  }

  override update(): void {
    const { time, fixedTime, fixedStep } = this.engine;
    this.#simulation.show(clamp((time - fixedTime) / fixedStep));
  }

  /** Controls may have moved the parents of bodies since `update`. */
  override render(): void {
    this.#simulation.members.settle();
  }

  override postRender(): void {
    this.#simulation.members.settle();
    this.#simulation.frame++;
    this.#simulation.raiseErrors();
  }
}
