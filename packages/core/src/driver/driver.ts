import type { Program } from '@engine/shader';
import type { ComputeDriver } from './compute-driver.js';
import type {
  BindGroupHandle,
  Binding,
  BufferDescriptor,
  BufferHandle,
  Capabilities,
  ImageSource,
  PassDescriptor,
  PipelineDescriptor,
  PipelineHandle,
  SamplerDescriptor,
  SamplerHandle,
  ShaderHandle,
  TargetDescriptor,
  TargetHandle,
  TextureDescriptor,
  TextureHandle,
  TextureRegion,
  VertexInputDescriptor,
  VertexInputHandle,
} from './descriptors.js';

/** What an engine can draw on. */
export type Canvas = HTMLCanvasElement | OffscreenCanvas;

/** The language that a driver's shaders are printed in. */
export type ShaderLanguage = 'glsl' | 'wgsl';

/** The callbacks by which a driver reports to the engine. */
export interface DriverEvents {
  /** The device is gone, and every handle with it. Never called after `dispose`. */
  lost(reason: string): void;
  /** The graphics API refused something. Core validates first, so this is a fault of the engine or the device. */
  error(message: string): void;
}

/** How a driver sets up its canvas. */
export interface CanvasOptions {
  /** Whether the page shows through the canvas. */
  readonly alpha?: boolean;
}

/** Where a device falls short of its capabilities or of the contract. Core makes up for it. */
export interface Shortfalls {
  /** Whether `flat` values come from a primitive's last vertex, and not from its first. */
  readonly flatFromLastVertex?: boolean;
  /** The largest side of a cube, which may be less than `maxTextureSize`. */
  readonly maxCubeSize?: number;
}

/** Where a picture is shown in place of the canvas. Whoever made it owns it. */
export interface ImportedTarget {
  /** In the backend's own terms. For WebGL2, a framebuffer of the driver's context that holds sRGB-encoded bytes. */
  readonly native: unknown;
  /** Whether it takes the picture's alpha, as a canvas with `alpha` does. */
  readonly alpha: boolean;
  /** In pixels from its bottom left. The picture is cut into as many equal columns, and each is scaled to fill one. */
  readonly areas: readonly {
    readonly x: number;
    readonly y: number;
    readonly width: number;
    readonly height: number;
  }[];
}

/** What `webgl2()` and `webgpu()` return. */
export interface DriverFactory {
  readonly backend: string;
  /** The shader language of its drivers. If given, shaders are fetched while the device is being created. */
  readonly language?: ShaderLanguage;
  /**
   * Rejects with the reason if the backend cannot work here, and then leaves the canvas free for another one.
   * After a loss it is called again with the same canvas, and resolves once a new device can be had.
   */
  create(canvas: Canvas, events: DriverEvents, options?: CanvasOptions): Promise<Driver>;
}

/**
 * All that the engine asks of a graphics API. A driver trusts its input, for core has validated it.
 *
 * - OpenGL's rules hold: clip z runs from -w to w, and row 0 of a target is its bottom, for rectangles, readback and
 *   `gl_FragCoord` alike.
 * - Calls take effect in order. Writes and readback happen between passes, and earlier passes do not see a write.
 * - A driver skips redundant state and allocates nothing for a draw.
 * - After a loss, calls do nothing and promises reject, but only after `lost` has been called; none hangs.
 */
export interface Driver {
  readonly capabilities: Capabilities;
  /** The part of a program's `emitted` that it reads. Without it, shaders cannot be compiled in a worker. */
  readonly language?: ShaderLanguage;
  readonly shortfalls?: Shortfalls;

  /** Buffers and textures start as zeros, except that depth starts as 1. */
  createBuffer(descriptor: BufferDescriptor): BufferHandle;
  /** Discards the contents. Bind groups and vertex inputs that hold the buffer stay valid. */
  resizeBuffer(buffer: BufferHandle, size: number): void;
  /**
   * Uploads a range of `contents`, the CPU's copy of the whole buffer, to the same offset. Both numbers are multiples
   * of 4. A driver may widen the range, and returns the number of bytes that it sent.
   */
  writeBuffer(buffer: BufferHandle, contents: Uint8Array, offset: number, size: number): number;
  destroyBuffer(buffer: BufferHandle): void;

  createTexture(descriptor: TextureDescriptor): TextureHandle;
  /** Rows (of blocks, if compressed) are tightly packed, and the first is v = 0. An ASTC level is written whole. */
  writeTexture(texture: TextureHandle, region: TextureRegion, data: ArrayBufferView): void;
  /** Copies to one layer of an 8-bit RGBA texture, with straight alpha. The top row is v = 0 unless `flipY`. */
  writeImage(
    texture: TextureHandle,
    region: TextureRegion,
    image: ImageSource | HTMLImageElement,
    flipY: boolean,
  ): void;
  /** Fills each level by box-filtering the one above, in linear light. For renderable float-sampled formats. */
  generateMipmaps(texture: TextureHandle): void;
  /** Tightly packed texels of one layer, in the texture's own format, row 0 first. For renderable colour formats. */
  readTexture(texture: TextureHandle, region: TextureRegion): Promise<Uint8Array>;
  destroyTexture(texture: TextureHandle): void;

  /** Samplers are few, and live as long as the driver. */
  createSampler(descriptor: SamplerDescriptor): SamplerHandle;

  createTarget(descriptor: TargetDescriptor): TargetHandle;
  destroyTarget(target: TargetHandle): void;

  /** Fetches the code that prints a program in the driver's language. Until then it takes only `emitted` programs. */
  loadEmitter(): Promise<void>;
  /** `unfilterable` names the samplers that get a depth or other unfilterable texture, with nearest filtering. */
  createShader(program: Program, unfilterable: readonly string[]): ShaderHandle;
  destroyShader(shader: ShaderHandle): void;
  createPipeline(descriptor: PipelineDescriptor): Promise<PipelineHandle>;
  destroyPipeline(pipeline: PipelineHandle): void;

  /** Fetches the part that runs kernels. Core calls it once at most. A driver without it runs none. */
  loadCompute?(): Promise<ComputeDriver>;

  /**
   * Gets ready for programs with `reversedDepth`, whose clip z runs from 0 to w and must reach a float target without
   * losing digits near 0. `stencil` tells whether `FLOAT_DEPTH_STENCIL` works. Without it, large worlds keep the usual depth.
   */
  loadFloatDepth?(): Promise<{ readonly stencil: boolean }>;

  /** One binding for each of the program's resources in that group, in their order. Holds nothing to destroy. */
  createBindGroup(shader: ShaderHandle, group: number, bindings: readonly Binding[]): BindGroupHandle;

  createVertexInput(descriptor: VertexInputDescriptor): VertexInputHandle;
  destroyVertexInput(input: VertexInputHandle): void;

  /** Viewport and scissor start as the whole target, depth range as 0 to 1, stencil reference as 0; nothing is bound. */
  beginPass(descriptor: PassDescriptor): void;
  setViewport(x: number, y: number, width: number, height: number, minDepth: number, maxDepth: number): void;
  setScissor(x: number, y: number, width: number, height: number): void;
  setStencilReference(reference: number): void;
  /** Bind groups must be set again after a change to a pipeline of another shader. Empty groups need not be set. */
  setPipeline(pipeline: PipelineHandle): void;
  setBindGroup(group: number, bindGroup: BindGroupHandle): void;
  setVertexInput(input: VertexInputHandle): void;
  /** Reads one buffer of the current input from another byte offset, until the next `setVertexInput`. */
  setVertexBufferOffset(slot: number, offset: number): void;
  /**
   * Counts indices if the input has them, else vertices. `firstInstance` shifts per-instance attributes; unless it is
   * 0, `gl_InstanceID` is undefined.
   */
  draw(first: number, count: number, instances: number, firstInstance: number): void;
  /**
   * With the capability `indirect`: a draw whose numbers are 32-bit words in a storage buffer, from a byte offset on. They
   * are the count, the instances and the first vertex or index, and then one zero, or two if the input has indices.
   */
  drawIndirect?(buffer: BufferHandle, offset: number): void;
  /** Resolves a multisampled target into its textures. */
  endPass(): void;

  /**
   * Submits the frame and shows an `rgba8unorm` or `rgba8unorm-srgb` texture of the canvas's size, opaque, byte for byte.
   * On a canvas with `alpha`, the texture holds linear colour times alpha, and is shown as `toStraightAlpha` converts it.
   */
  present(texture: TextureHandle): void;
  /** As `present`, in a target that is not the canvas. A driver without it cannot serve a `Display`. */
  presentTo?(texture: TextureHandle, target: ImportedTarget): void;
  /** Frees everything. Other drivers of the same backend, older or newer, can go on using the canvas. */
  dispose(): void;
}
