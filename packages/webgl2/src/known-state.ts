import { type PipelineState, TrackedRectangle } from '@engine/core/driver';

/**
 * What is set in a context, so that calls which change nothing can be skipped. Two drivers may use a canvas at once, as
 * under React's StrictMode, and then share this. Undefined means unknown.
 */
export class KnownState {
  program: WebGLProgram | null | undefined = undefined;
  vertexArray: WebGLVertexArrayObject | null | undefined = undefined;
  arrayBuffer: WebGLBuffer | undefined = undefined;
  activeUnit = -1;
  /** By unit or index. */
  readonly textures = new Array<WebGLTexture | undefined>(256);
  readonly samplers = new Array<WebGLSampler | null | undefined>(256);
  readonly uniformBuffers: (WebGLBuffer | undefined)[] = [];
  /** By location: the four components of an attribute that has no array, and their kind. */
  readonly constants: (number | string)[][] = [];

  pipeline: Partial<PipelineState> = {};
  stencilReference = 0;
  /** It is never left on at the end of a frame. */
  clipping = false;
  readonly viewport = new TrackedRectangle();
  readonly scissor = new TrackedRectangle();
  minDepth = -1;
  maxDepth = -1;

  forget(): void {
    Object.assign(this, new KnownState());
  }
}
