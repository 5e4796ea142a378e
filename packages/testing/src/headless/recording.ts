import type { ImageSource, TextureRegion } from '@engine/core/driver';
import type {
  HeadlessBindGroup,
  HeadlessBuffer,
  HeadlessPipeline,
  HeadlessTarget,
  HeadlessTexture,
  HeadlessVertexInput,
} from './handles.js';

/** A draw, with all the state that was set for it. */
export interface RecordedDraw {
  readonly pipeline: HeadlessPipeline['descriptor'];
  /** By group number. */
  readonly bindGroups: readonly (HeadlessBindGroup | undefined)[];
  readonly vertexInput: HeadlessVertexInput;
  /** By slot, with the effect of `setVertexBufferOffset`. */
  readonly vertexOffsets: readonly number[];
  readonly viewport: readonly number[];
  readonly scissor: readonly number[];
  readonly stencilReference: number;
  readonly first: number;
  readonly count: number;
  readonly instances: number;
  readonly firstInstance: number;
}

export interface RecordedPass {
  readonly target: HeadlessTarget;
  readonly clearColor?: readonly number[];
  readonly clearDepth?: number;
  readonly clearStencil?: number;
  readonly discard?: boolean;
  readonly draws: RecordedDraw[];
}

export interface BufferWrite {
  readonly buffer: HeadlessBuffer;
  readonly offset: number;
  readonly size: number;
}

export interface TextureWrite {
  readonly texture: HeadlessTexture;
  readonly region: TextureRegion;
  /** Set by `writeImage` only. */
  readonly image?: ImageSource;
  readonly flipY?: boolean;
}

/** All that happened from one `present` to the next. */
export class RecordedFrame {
  readonly passes: RecordedPass[] = [];
  /** Those of all passes, in order. */
  readonly draws: RecordedDraw[] = [];
  readonly bufferWrites: BufferWrite[] = [];
  readonly textureWrites: TextureWrite[] = [];
  /** The textures whose mipmaps were generated. */
  readonly mipmapped: HeadlessTexture[] = [];
  /** Calls that set state, redundant ones included. */
  readonly stateCalls = { pipelines: 0, bindGroups: 0, vertexInputs: 0 };
  presented: HeadlessTexture | undefined;
}
