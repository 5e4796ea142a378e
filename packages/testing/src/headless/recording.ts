import type { ImageSource, ImportedTarget, TextureRegion } from '@engine/core/driver';
import type {
  HeadlessBindGroup,
  HeadlessBuffer,
  HeadlessKernel,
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
  /** The buffer that holds an indirect draw's arguments. `first`, `count`, `instances` and `firstInstance` are then 0. */
  readonly indirect?: { readonly buffer: HeadlessBuffer; readonly offset: number };
}

/** A dispatch of a kernel, which the headless driver does not run. */
export interface RecordedDispatch {
  readonly kernel: HeadlessKernel;
  /** By the names of the kernel's resources. */
  readonly bindings: Readonly<Record<string, HeadlessBuffer | HeadlessTexture>>;
  readonly uniforms: Uint8Array;
  /** The numbers of work groups, or where an indirect dispatch takes them from. */
  readonly groups: readonly number[] | NonNullable<RecordedDraw['indirect']>;
  /** How many of the frame's passes came before it. */
  readonly afterPasses: number;
}

/** A render pass that the headless driver recorded: its target, what it cleared, and its draws. */
export interface RecordedPass {
  readonly target: HeadlessTarget;
  readonly clearColor?: readonly number[];
  readonly clearDepth?: number;
  readonly clearStencil?: number;
  readonly discard?: boolean;
  readonly draws: RecordedDraw[];
}

/** A recorded call of `writeBuffer`. The offset and size are in bytes. */
export interface BufferWrite {
  readonly buffer: HeadlessBuffer;
  readonly offset: number;
  readonly size: number;
}

/** A recorded call of `writeTexture` or `writeImage`. */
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
  readonly dispatches: RecordedDispatch[] = [];
  readonly bufferWrites: BufferWrite[] = [];
  readonly textureWrites: TextureWrite[] = [];
  /** The textures whose mipmaps were generated. */
  readonly mipmapped: HeadlessTexture[] = [];
  /** Calls that set state, redundant ones included. */
  readonly stateCalls = { pipelines: 0, bindGroups: 0, vertexInputs: 0 };
  presented: HeadlessTexture | undefined;
  /** Where it was shown, if not on the canvas. */
  presentedTo: ImportedTarget | undefined;
}
