import type { XRController } from '../input/controller.js';
import type { XRMode } from './support.js';

export const REFERENCE_SPACES = ['local-floor', 'local', 'bounded-floor', 'unbounded'] as const;

/** Options for the constructor of `XRAppState`. */
export interface XROptions {
  readonly id?: string;
  /**
   * What the rig stands for. `local-floor`, the default, is the floor where the user starts, and `local` the head there.
   * `bounded-floor` is the middle of a play area, and `unbounded` suits walking far. Those two fall back on the default.
   */
  readonly referenceSpace?: (typeof REFERENCE_SPACES)[number];
  /** The picture's size, as a share of what the device recommends: 0.1 to 2. 1 by default. */
  readonly resolutionScale?: number;
  /** How much the device may coarsen the edges of the view: from 0, the default, to 1. */
  readonly foveation?: number;
  /** The near plane, in world units. 0.05 by default. */
  readonly near?: number;
  /** The far plane. By default that of the page's camera, and at least 100. */
  readonly far?: number;
  /** Whether to ask for bare hands, for which a browser may want a permission. True by default. */
  readonly hands?: boolean;
  /** An element that is shown over the picture in AR, where the browser can. Taps on its controls do not select. */
  readonly domOverlay?: Element;
  /** WebXR's names of features without which a session must not start. */
  readonly requiredFeatures?: readonly string[];
  /** Further features to ask for. This package's states ask for their own. */
  readonly optionalFeatures?: readonly string[];
}

type ControllerListener = (controller: XRController) => void;

/** The events of controllers come during the state's `update`. */
export interface XREvents {
  enter(mode: XRMode): void;
  /** The session has ended, for whatever reason, and the page has its camera and loop back. */
  exit(): void;
  /** `visible-blurred` means that the system's menu has the input, which is a time to pause. */
  visibility(state: XRVisibilityState): void;
  /** A controller, a hand or another input has appeared. */
  connect: ControllerListener;
  /** An input has gone. */
  disconnect: ControllerListener;
  /** The trigger, a pinch or a finger on the screen went down. */
  selectstart: ControllerListener;
  /** The select action was completed, like a click. */
  select: ControllerListener;
  /** The select action ended, whether or not it was completed. */
  selectend: ControllerListener;
  /** The grip button went down. */
  squeezestart: ControllerListener;
  /** The squeeze action was completed. */
  squeeze: ControllerListener;
  /** The squeeze action ended, whether or not it was completed. */
  squeezeend: ControllerListener;
}
