import { mat4, quat, vec3 } from 'gl-matrix';
import { checkWord } from '../checks.js';
import { createMatrix, readOrientation } from '../poses.js';
import { until, XRFeatureState } from '../session/feature-state.js';
import type { XRMode } from '../session/support.js';

/** A point on a real surface, in the scene's world. */
export interface XRHit {
  readonly position: vec3;
  readonly normal: vec3;
  /** Turns +y to the normal. */
  readonly rotation: quat;
}

/** Options for the constructor of `XRHitTestState`. */
export interface XRHitTestOptions {
  readonly id?: string;
  /**
   * `viewer` looks through the middle of the view. `pointer`, the default, does so too on a phone, but where there are
   * controllers or hands, it follows the one that selected last, and at first the right one.
   */
  readonly from?: 'pointer' | 'viewer';
}

const world = /* @__PURE__ */ createMatrix();

/** Finds the real floor, table or wall that the user aims at in AR. */
export class XRHitTestState extends XRFeatureState {
  readonly #fromPointer: boolean;
  #hit: XRHit | undefined;
  #available = false;
  #hand: XRHandedness = 'right';
  /** What the hit-test source is, or will be, attached to: an input source, or the session for the viewer. */
  #origin: XRInputSource | XRSession | undefined;
  #source: XRHitTestSource | undefined;

  constructor({ id, from = 'pointer' }: XRHitTestOptions = {}) {
    super(id);
    this.#fromPointer = checkWord('from', from, ['pointer', 'viewer']) === 'pointer';
  }

  /** The nearest surface, as of this state's last update. A device needs some moments of movement to find the first. */
  get hit(): XRHit | undefined {
    return this.#hit;
  }

  /** Whether this session has granted hit tests. */
  get available(): boolean {
    return this.#available;
  }

  override featuresFor(mode: XRMode): readonly string[] {
    return mode === 'immersive-ar' ? ['hit-test'] : [];
  }

  protected override onSession(_session: XRSession, signal: AbortSignal): void {
    const choose = this.xr.on('selectend', ({ handedness }) => {
      this.#hand = handedness;
    });
    until(signal, choose, () => {
      this.#drop();
      this.#available = false;
    });
  }

  protected override onFrame(frame: XRFrame): void {
    const { rig, controllers, space } = this.xr;
    const held = this.#fromPointer ? controllers.filter(({ kind }) => kind === 'controller' || kind === 'hand') : [];
    const pointer = held.find(({ handedness }) => handedness === this.#hand) ?? held[0];
    if ((pointer?.source ?? frame.session) !== this.#origin) void this.#request(frame.session, pointer?.source);
    const pose = this.#source && frame.getHitTestResults(this.#source)[0]?.getPose(space as XRReferenceSpace);
    this.#hit = undefined;
    if (!pose) return;
    mat4.multiply(world, rig.getWorldMatrix(world), pose.transform.matrix);
    const rotation = readOrientation([0, 0, 0, 1], pose.transform.orientation);
    quat.multiply(rotation, rig.worldRotation, rotation);
    const normal = vec3.transformQuat([0, 0, 0], [0, 1, 0], rotation);
    this.#hit = { position: mat4.getTranslation([0, 0, 0], world), normal, rotation };
  }

  async #request(session: XRSession, input: XRInputSource | undefined): Promise<void> {
    this.#drop();
    const origin = input ?? session;
    this.#origin = origin;
    try {
      const space = input?.targetRaySpace ?? (await session.requestReferenceSpace('viewer'));
      const source = await session.requestHitTestSource?.({ space });
      if (origin !== this.#origin || this.#source) return source?.cancel();
      this.#source = source;
      this.#available = source !== undefined;
    } catch {
      // The feature was not granted, or the session has ended.
    }
  }

  #drop(): void {
    try {
      this.#source?.cancel();
    } catch {
      // The end of a session has cancelled it already.
    }
    this.#source = this.#origin = this.#hit = undefined;
  }
}
