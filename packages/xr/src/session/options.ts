import type { XRController } from '../input/controller.js';
import type { XRMode } from './support.js';

export const REFERENCE_SPACES = ['local-floor', 'local', 'bounded-floor', 'unbounded'] as const;

export interface XROptions {
  readonly id?: string;
  /**
   * What the rig stands for. `local-floor`, the default, is the floor where the user starts, and `local` the head there.
   * `bounded-floor` is the middle of a play area, and `unbounded` suits walking far. Those two fall back on the default.
   */
  readonly referenceSpace?: (typeof REFERENCE_SPACES)[number];
  readonly resolutionScale?: number;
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
  /** The page has its camera and loop back, whoever ended the session. */
  exit(): void;
  /** `visible-blurred` means that the system's menu has the input, which is a time to pause. */
  visibility(state: XRVisibilityState): void;
  connect: ControllerListener;
  disconnect: ControllerListener;
  /** The trigger, a pinch or a finger on the screen went down. */
  selectstart: ControllerListener;
  /** That was completed, as a click is. */
  select: ControllerListener;
  /** It is over, completed or not. */
  selectend: ControllerListener;
  /** The same three for the grip. */
  squeezestart: ControllerListener;
  squeeze: ControllerListener;
  squeezeend: ControllerListener;
}
