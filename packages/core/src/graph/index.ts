export { FULL_SCREEN_VERTEX } from '../draw/full-screen-source.js';
export { describeGraph, type GraphReport, type PassReport, type ResourceReport } from './describe-graph.js';
export { type FrameGraph, FrameGraphError, type PassGroup } from './frame-graph.js';
export type * from './render-pass.js';
