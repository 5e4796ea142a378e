/// <reference types="webxr" preserve="true" />
export { XRAnchorState } from './ar/anchor-state.js';
export { type XRHit, type XRHitTestOptions, XRHitTestState } from './ar/hit-test-state.js';
export { type XRLightEstimateOptions, XRLightEstimateState } from './ar/light-estimate-state.js';
export { createEnterButton, type EnterButtonOptions } from './enter-button.js';
export { type XRButton, XRController } from './input/controller.js';
export { XRAxisTrigger, XRButtonTrigger, type XRTriggerOptions } from './input/triggers.js';
export { type XRGrabEvents, type XRGrabOptions, XRGrabState } from './interaction/grab-state.js';
export { type XRModelsOptions, XRModelsState } from './interaction/models-state.js';
export { type XRPointerEvents, type XRPointerOptions, XRPointerState } from './interaction/pointer-state.js';
export { type XRTeleportEvents, type XRTeleportOptions, XRTeleportState } from './interaction/teleport-state.js';
export { XRFeatureState } from './session/feature-state.js';
export type { XREvents, XROptions } from './session/options.js';
export { XRError, type XRFailure, type XRMode } from './session/support.js';
export { VRAppState, XRAppState } from './session/xr-app-state.js';
