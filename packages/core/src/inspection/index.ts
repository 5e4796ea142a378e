// What the renderer did in a frame, for tools such as the toolkit's inspector.
export type { Batching, BatchNeighbour } from './explain-batching.js';
export type { DrawExplanation, DrawVerdict } from './explain-draw.js';
export { FrameRecorder } from './frame-recorder.js';
export type { MemoryUse } from './memory-use.js';
export type { PassPicture } from './pass-pictures.js';
export type { ShaderText } from './shader-text.js';
