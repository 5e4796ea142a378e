import type { TextureFormat, VertexFormat } from './formats.js';

/** Opaque to core: each driver decides what a handle is. */
interface Handle<Kind extends string> {
  readonly kind: Kind;
}
/** What `Driver.createBuffer` returns. */
export type BufferHandle = Handle<'buffer'>;
/** What `Driver.createTexture` returns. */
export type TextureHandle = Handle<'texture'>;
/** What `Driver.createSampler` returns. */
export type SamplerHandle = Handle<'sampler'>;
/** What `Driver.createTarget` returns. */
export type TargetHandle = Handle<'target'>;
/** What `Driver.createShader` makes. */
export type ShaderHandle = Handle<'shader'>;
/** What `Driver.createPipeline` resolves to. */
export type PipelineHandle = Handle<'pipeline'>;
/** What `ComputeDriver.createKernel` resolves to. */
export type KernelHandle = Handle<'kernel'>;
/** What `Driver.createBindGroup` returns. */
export type BindGroupHandle = Handle<'bind-group'>;
/** What `Driver.createVertexInput` returns. */
export type VertexInputHandle = Handle<'vertex-input'>;

/** What a device can do with one texture format. */
export interface FormatSupport {
  /** Whether it can be sampled with linear filtering. */
  readonly filterable: boolean;
  /** Whether a target can draw into it. */
  readonly renderable: boolean;
  readonly blendable: boolean;
  readonly multisample: boolean;
  /** False where the device has this format, but not for 2D arrays. */
  readonly arrays?: boolean;
}

/** A device's limits and optional features. Textures are measured in texels, and buffers and blocks in bytes. */
export interface Capabilities {
  readonly maxTextureSize: number;
  readonly maxTextureSize3D: number;
  readonly maxTextureLayers: number;
  readonly maxBufferSize: number;
  readonly maxUniformBlockSize: number;
  readonly maxStorageBlockSize: number;
  readonly maxColorTargets: number;
  readonly maxAnisotropy: number;
  /** Whether every kernel runs. If not, only portable ones do. */
  readonly nativeCompute?: boolean;
  /** Whether draws and dispatches can take their counts from a buffer. */
  readonly indirect?: boolean;
  /** Whether a pipeline can have `repeats`, by which one draw serves two eyes. */
  readonly repeatedInstances?: boolean;
  /** Whether it draws programs that have `clips`. */
  readonly clipDistance?: boolean;
  /** A format that the device lacks is absent. */
  readonly formats: Readonly<Partial<Record<TextureFormat, FormatSupport>>>;
}

/** How a driver's buffer is bound. Each buffer has one role. */
export type BufferRole = 'vertex' | 'index' | 'uniform' | 'storage';

/** The argument of `Driver.createBuffer`. */
export interface BufferDescriptor {
  readonly role: BufferRole;
  /** In bytes: a positive multiple of 4. */
  readonly size: number;
  readonly updates: 'static' | 'dynamic' | 'stream';
  /** Usage bits and an update hint in the backend's own terms. A driver ignores what it has no use for. */
  readonly nativeUsage?: number;
  readonly nativeHint?: number;
}

/** The shape of a texture. */
export type TextureDimension = '2d' | '2d-array' | '3d' | 'cube';

/** The argument of `Driver.createTexture`. */
export interface TextureDescriptor {
  readonly dimension: TextureDimension;
  readonly format: TextureFormat;
  readonly width: number;
  readonly height: number;
  /** Array layers, 3D depth, or 6 for a cube: +X, -X, +Y, -Y, +Z, -Z. */
  readonly layers: number;
  /** The number of mipmap levels, the full-size one included. */
  readonly levels: number;
  /** Whether kernels may store to it. */
  readonly storage?: boolean;
}

/** A box of texels in one mipmap level: `width` by `height` from `x`, `y`, in `layers` layers from `layer`. */
export interface TextureRegion {
  readonly level: number;
  readonly x: number;
  readonly y: number;
  readonly layer: number;
  readonly width: number;
  readonly height: number;
  readonly layers: number;
}

/** A bitmap is taken as it is, so decode it with straight alpha; `flipY` is never set for one. */
export type ImageSource = ImageBitmap | HTMLCanvasElement | OffscreenCanvas | HTMLVideoElement | VideoFrame;

/** A depth, stencil or shadow comparison, by its WebGPU name. */
export type CompareFunction =
  'never' | 'less' | 'equal' | 'less-equal' | 'greater' | 'not-equal' | 'greater-equal' | 'always';
/** What a sampler gives for coordinates outside 0 to 1. */
export type AddressMode = 'clamp-to-edge' | 'repeat' | 'mirror-repeat';

/** The argument of `Driver.createSampler`. */
export interface SamplerDescriptor {
  readonly wrap: readonly [s: AddressMode, t: AddressMode, r: AddressMode];
  readonly magFilter: 'nearest' | 'linear';
  readonly minFilter: 'nearest' | 'linear';
  readonly mipFilter: 'none' | 'nearest' | 'linear';
  /** Above 1 only when all three filters are linear. */
  readonly anisotropy: number;
  readonly compare?: CompareFunction;
}

/** One layer of one mipmap level of a texture, which a target draws into. */
export interface Attachment {
  readonly texture: TextureHandle;
  readonly level: number;
  readonly layer: number;
}

/** The formats and sample count of a target. A pipeline is made for one such combination. */
export interface TargetFormat {
  readonly colors: readonly TextureFormat[];
  readonly depth?: TextureFormat;
  readonly samples: 1 | 4;
}

/** With 4 samples the target owns the multisampled storage, which keeps its contents between passes. */
export interface TargetDescriptor {
  readonly width: number;
  readonly height: number;
  readonly format: TargetFormat;
  readonly colors: readonly Attachment[];
  /** Without it, a target whose format has depth owns that storage. Multisampled depth resolves to sample 0. */
  readonly depth?: Attachment;
}

/** What is not cleared is kept. */
export interface PassDescriptor {
  readonly target: TargetHandle;
  /** Linear, for every colour attachment. */
  readonly clearColor?: ArrayLike<number>;
  readonly clearDepth?: number;
  readonly clearStencil?: number;
  /**
   * Says that the storage which the target owns is not needed after this pass, so a tiled GPU need not write it out.
   * The target's textures get the picture all the same. If a later pass does not clear after all, it finds each sample
   * set to its resolved colour, depth at 1 and stencil at 0. Depth that is drawn straight to a texture is always kept.
   */
  readonly discard?: boolean;
  /** Gets the pass's time on the GPU, some frames later. A driver may skip any pass, and skips all if it has no timer. */
  readonly onTime?: (milliseconds: number) => void;
}

/** Where a shader location finds its value in an element of a vertex buffer. `offset` is in bytes. */
export interface VertexAttributeLayout {
  readonly location: number;
  readonly format: VertexFormat;
  readonly offset: number;
}

/** How the elements of one vertex buffer are laid out. */
export interface VertexBufferLayout {
  /** A multiple of 4, at most 252. With 0, every vertex and instance reads the same element. */
  readonly stride: number;
  readonly perInstance: boolean;
  readonly attributes: readonly VertexAttributeLayout[];
}

/** The width of the indices that a driver reads. */
export type IndexFormat = 'uint16' | 'uint32';

/** The argument of `Driver.createVertexInput`: the vertex and index buffers of a draw. */
export interface VertexInputDescriptor {
  /** At most 8, equal to those of the pipelines that it is drawn with. */
  readonly layouts: readonly VertexBufferLayout[];
  readonly buffers: readonly { readonly buffer: BufferHandle; readonly offset: number }[];
  readonly indices?: { readonly buffer: BufferHandle; readonly format: IndexFormat };
}

/** One resource of a bind group: a buffer, or a texture with its sampler. */
export type Binding = BufferHandle | { readonly texture: TextureHandle; readonly sampler: SamplerHandle };

/** How vertices make primitives, by its WebGPU name. */
export type Topology = 'point-list' | 'line-list' | 'line-strip' | 'triangle-list' | 'triangle-strip';

/** What blending multiplies the source or the destination by, by its WebGPU name. */
export type BlendFactor =
  | 'zero'
  | 'one'
  | 'src'
  | 'one-minus-src'
  | 'src-alpha'
  | 'one-minus-src-alpha'
  | 'dst'
  | 'one-minus-dst'
  | 'dst-alpha'
  | 'one-minus-dst-alpha'
  | 'src-alpha-saturated';

/** How either colour or alpha is blended. */
export interface BlendComponent {
  /** `min` and `max` ignore the factors. */
  readonly operation: 'add' | 'subtract' | 'reverse-subtract' | 'min' | 'max';
  readonly source: BlendFactor;
  readonly destination: BlendFactor;
}

/** What a draw does to the stored stencil value, by its WebGPU name. */
export type StencilAction =
  'keep' | 'zero' | 'replace' | 'invert' | 'increment-clamp' | 'decrement-clamp' | 'increment-wrap' | 'decrement-wrap';

/** The stencil test and actions for front or back faces. */
export interface StencilFace {
  readonly compare: CompareFunction;
  readonly fail: StencilAction;
  readonly depthFail: StencilAction;
  readonly pass: StencilAction;
}

/** Depth and stencil settings are ignored where the target has no such storage. */
export interface PipelineState {
  readonly cull: 'none' | 'front' | 'back';
  readonly frontFace: 'ccw' | 'cw';
  readonly depthCompare: CompareFunction;
  readonly depthWrite: boolean;
  /** For triangles only. `units` is a whole number. */
  readonly depthBias?: { readonly factor: number; readonly units: number };
  /** Red 1, green 2, blue 4, alpha 8. A colour target that the shader has no output for is left as it is. */
  readonly colorMask: number;
  readonly blend?: { readonly color: BlendComponent; readonly alpha: BlendComponent };
  readonly stencil?: {
    readonly front: StencilFace;
    readonly back: StencilFace;
    readonly readMask: number;
    readonly writeMask: number;
  };
}

/** The argument of `Driver.createPipeline`. */
export interface PipelineDescriptor {
  readonly shader: ShaderHandle;
  readonly layouts: readonly VertexBufferLayout[];
  readonly topology: Topology;
  /** For indexed strips, which restart at the format's largest value. */
  readonly stripIndexFormat?: IndexFormat;
  readonly state: PipelineState;
  readonly target: TargetFormat;
  /**
   * With the capability `repeatedInstances`: each instance is drawn this many times in a row. The copies read the same
   * per-instance attributes. `gl_InstanceID` counts them all, from a multiple of this number whatever the first instance.
   */
  readonly repeats?: number;
}
