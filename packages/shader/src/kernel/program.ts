import type { ShaderError } from '../error.js';
import type { BlockResource, MemberLayout, ScalarKind, SourcePosition, TextureResource } from '../program.js';

/** What `compileKernel` takes. */
export interface KernelSource {
  /** The path of the compute shader in `files`. */
  readonly path: string;
  /** Its text and that of all that it imports, by path. `loadSources` collects it. */
  readonly files: ReadonlyMap<string, string>;
  /** Macros set before the first line. `COMPUTE_SHADER` is always added. */
  readonly defines?: Readonly<Record<string, string>>;
}

/** The formats that a kernel can store texels in. */
export type ImageFormat =
  'rgba8unorm' | 'rgba8uint' | 'rgba16float' | `${'r' | 'rg' | 'rgba'}32${'float' | 'uint' | 'sint'}`;

/** An `image2D` or one of its kin: level 0 of a texture, read and written by texel. */
export interface ImageResource {
  readonly kind: 'image';
  readonly name: string;
  readonly dimension: '2d' | '2d-array' | '3d';
  readonly scalar: ScalarKind;
  readonly format: ImageFormat;
  /** Whether the kernel loads texels from it. */
  readonly loaded: boolean;
  readonly position: SourcePosition;
}

/** A block, sampler or image of a kernel. `written` follows the code, whatever the qualifiers say. */
export type KernelResource = (BlockResource | TextureResource | ImageResource) & { readonly written: boolean };

/** A checked compute shader, ready for `emitKernelWgsl`, and for `emitKernelGlsl` if it has no `obstacle`. */
export interface KernelProgram {
  readonly workGroupSize: readonly [x: number, y: number, z: number];
  /** Where the work group's size is declared. */
  readonly position: SourcePosition;
  /** The bytes of its `shared` variables. */
  readonly sharedBytes: number;
  /** Only those that `main` can reach. */
  readonly resources: readonly KernelResource[];
  /** The names of the others. */
  readonly unused: readonly string[];
  /** The uniforms outside any block, gathered by the rules of std140. The size is 0 if there are none. */
  readonly uniforms: { readonly size: number; readonly members: readonly MemberLayout[] };
  /** The first `barrier()`, if there is one. */
  readonly barrier?: SourcePosition & { readonly sourceLine: string };
  /** Why it cannot run as fragment passes, at the construct that is in the way. Undefined if it can. */
  readonly obstacle: ShaderError | undefined;
  /** For a dispatch of this size that runs as fragment passes: the most invocations that one fragment runs in sequence. */
  serialInvocations(x: number, y: number, z: number): number;
  /**
   * Import an emitter and call it. Drivers use these, because importing the emitters themselves would make a bundler
   * split the compiler into chunks, even in pages that have no kernel.
   */
  toWgsl(): Promise<string>;
  toGlsl(): Promise<KernelGlsl>;
  /** The checked tree. Its shape is private to this package. */
  readonly code: unknown;
}

/** A kernel as fragment shaders. Each reads all resources as they were before the dispatch. */
export interface KernelGlsl {
  /**
   * Each gives one image, or one or two blocks: the indices of those resources, in the order of its outputs. It gives every
   * texel of a block's texture, and discards the texels of an image that are not stored to.
   */
  readonly passes: readonly { readonly resources: readonly number[]; readonly fragment: string }[];
  /**
   * The GLSL name of each resource, and then of the block of loose uniforms. Images are samplers. The uniform
   * `uvec4 dispatch` takes the numbers of work groups and the layer that is drawn, and `ivec3 extents[i]` the size of
   * resource `i`: an image's in texels, or in x a storage block's in bytes.
   */
  readonly names: readonly string[];
}
