/** `Processors` is all that happens between draws. The four after it come once for each draw of a scene. */
export type FrameStage = 'States' | 'Controls' | 'Processors' | 'Transforms' | 'Cull' | 'Upload' | 'Draw' | 'Present';

/** What drawing needs of an `AppProfiler`. */
export interface DrawProfiler {
  step(stage?: FrameStage): void;
  timePass?(viewPort: object, pass: string): ((milliseconds: number) => void) | undefined;
}
