import { AmbientLight, DirectionalLight, type Light } from '@engine/core';
import { quat, vec3 } from 'gl-matrix';
import { checkNumber } from '../checks.js';
import { readOrientation, readPoint } from '../poses.js';
import { until, XRFeatureState } from '../session/feature-state.js';
import type { XRMode } from '../session/support.js';

/** Options for the constructor of `XRLightEstimateState`. */
export interface XRLightEstimateOptions {
  readonly id?: string;
  /** The scene's own lights, which are switched off for as long as there is an estimate. */
  readonly replaces?: readonly Light[];
  /** Multiplies the estimate, whose unit WebXR leaves open. 1 by default. */
  readonly intensity?: number;
}

/** The Lighting Estimation module, which WebXR's usual types leave out. */
interface Probe {
  readonly probeSpace: XRSpace;
}
interface Estimate {
  readonly sphericalHarmonicsCoefficients: Float32Array;
  readonly primaryLightDirection: DOMPointReadOnly;
  readonly primaryLightIntensity: DOMPointReadOnly;
}
type Estimating = { requestLightProbe?(): Promise<Probe>; getLightEstimate?(probe: Probe): Estimate | null };

/** The first spherical harmonic, which is a constant. Times its coefficient, it is the mean of the light from all round. */
const Y00 = /* @__PURE__ */ (() => 0.5 / Math.sqrt(Math.PI))();

const turn: quat = [0, 0, 0, 1];
const way: vec3 = [0, 0, 0];

/** Lights the scene as the real room is lit, where the device can tell. Its lights are on the root node while it can. */
export class XRLightEstimateState extends XRFeatureState {
  /** The strongest light of the room. Give it to a shadow renderer for shadows that fall as the real ones do. */
  readonly sun: DirectionalLight = new DirectionalLight({ direction: [0, -1, 0], color: [0, 0, 0] });
  readonly ambient: AmbientLight = new AmbientLight({ color: [0, 0, 0] });
  readonly #replaces: readonly Light[];
  readonly #intensity: number;
  #probe: Probe | undefined;
  /** Set while there is an estimate. */
  #switchedOff: readonly Light[] | undefined;

  constructor({ id, replaces = [], intensity = 1 }: XRLightEstimateOptions = {}) {
    super(id);
    this.#replaces = [...replaces];
    this.#intensity = checkNumber('intensity', intensity, 0, 1e6);
  }

  /** Whether the device has given an estimate in this session. */
  get available(): boolean {
    return this.#switchedOff !== undefined;
  }

  override featuresFor(mode: XRMode): readonly string[] {
    return mode === 'immersive-ar' ? ['light-estimation'] : [];
  }

  protected override onSession(session: XRSession, signal: AbortSignal): void {
    const keep = (probe: Probe): void => {
      if (!signal.aborted) this.#probe = probe;
    };
    // It is refused where the feature was not granted, and the scene's own lights then stay.
    (session as Estimating).requestLightProbe?.().then(keep, () => {});
    until(signal, () => {
      for (const light of this.#switchedOff ?? []) light.enabled = true;
      this.engine.rootNode.removeLight(this.sun).removeLight(this.ambient);
      this.#probe = this.#switchedOff = undefined;
    });
  }

  protected override onFrame(frame: XRFrame): void {
    const probe = this.#probe;
    const estimate = probe && (frame as Estimating).getLightEstimate?.(probe);
    if (!estimate) return;
    const { rig, space } = this.xr;
    const { sphericalHarmonicsCoefficients: harmonics, primaryLightDirection, primaryLightIntensity } = estimate;
    const scaled = (color: ArrayLike<number>, by: number): vec3 =>
      [0, 1, 2].map((channel) => Math.max(color[channel] * by * this.#intensity, 0)) as vec3;
    this.ambient.color = scaled(harmonics, Y00);
    this.sun.color = scaled(readPoint(way, primaryLightIntensity), 1);
    const pose = frame.getPose(probe.probeSpace, space as XRSpace);
    if (pose) {
      quat.multiply(turn, rig.worldRotation, readOrientation(turn, pose.transform.orientation));
      // WebXR gives the direction towards the light.
      this.sun.direction = vec3.negate(way, vec3.transformQuat(way, readPoint(way, primaryLightDirection), turn));
    }
    if (this.#switchedOff) return;
    this.#switchedOff = this.#replaces.filter(({ enabled }) => enabled);
    for (const light of this.#switchedOff) light.enabled = false;
    this.engine.rootNode.addLight(this.sun).addLight(this.ambient);
  }
}
