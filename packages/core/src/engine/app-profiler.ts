import type { ViewPort } from '../view/view-port.js';

/** `Processors` is all that happens between passes. The four after it come once for each pass. */
export type FrameStage = 'States' | 'Controls' | 'Processors' | 'Transforms' | 'Cull' | 'Upload' | 'Draw' | 'Present';

/** Follows the course of each frame. It must not throw, or call the engine. */
export interface AppProfiler {
  /** A stage begins and the one before it ends. Without a stage, the frame ends. */
  step(stage?: FrameStage): void;
  /** What it returns may be called some frames later with the pass's time on the GPU, if the device can measure it. */
  timePass?(viewPort: ViewPort): ((milliseconds: number) => void) | undefined;
}
