export { defineEngineViewer, EngineViewerElement } from './element/engine-viewer-element.js';
export type { EngineViewerEventMap } from './element/events.js';
export type { CameraOrbit } from './session/camera-rig.js';
export { Studio, type StudioOptions } from './studio/studio.js';
