/** One of the two stages of a program that draws. */
export type ShaderStage = 'vertex' | 'fragment';

/** What `compileProgram` takes. */
export interface ProgramSource {
  /** Paths of the two stages in `files`. */
  readonly vertex: string;
  readonly fragment: string;
  /** The text of both stages and of all that they import, by path. `loadSources` collects it. */
  readonly files: ReadonlyMap<string, string>;
  /** Macros set before the first line. `VERTEX_SHADER` or `FRAGMENT_SHADER` is always added. */
  readonly defines?: Readonly<Record<string, string>>;
  /** Without a host, loose uniforms other than samplers are an error. */
  readonly host?: ShaderHost;
}

/**
 * Says in GLSL where loose uniforms (those outside any block) come from, so that the compiler knows nothing of cameras,
 * scenes or materials. Each becomes a value read from the host's blocks; those that a stage never reads cost nothing.
 */
export interface ShaderHost {
  /**
   * GLSL added to both stages, with names and macros of its own that the shader can neither see nor disturb. It may
   * declare blocks, attributes and varyings. `void before()` runs first and `void after()` last, where they exist.
   * There may be more, with longer names such as `afterClipping`. They run in the order in which they are written.
   * With a `bool next()`, the shader runs afresh for as long as that returns true, and the last round's outputs count.
   */
  readonly prelude: string;
  /**
   * The value of a loose uniform by its name, as an expression over the prelude. The built-in inputs
   * `gl_InstanceID`, `gl_VertexID`, `gl_PointCoord` and `gl_FrontFacing` can be replaced in the same way; the prelude
   * itself still sees the real ones.
   */
  readonly values: Readonly<Record<string, string>>;
  /** All other loose uniforms are gathered into one std140 row of a storage block that the compiler declares. */
  readonly row: {
    readonly block: string;
    /** A `uint` expression over the prelude: where the row starts, in units of 16 bytes. */
    readonly address: string;
  };
  /** By a float attribute's name, a `vec4` expression over the prelude that the shader sees added to it. */
  readonly offsets?: Readonly<Record<string, string>>;
  /** Only the prelude's colour outputs are kept. The fragment shader then runs only if it can discard or set the depth. */
  readonly replacesOutputs?: boolean;
  /** Added to the mipmap level that the fragment shader's calls of `texture` choose. Below 0 is sharper. */
  readonly textureBias?: number;
  /**
   * For targets that store 1 − depth, with clip z from 0 to w. Each is an expression over the prelude that replaces a
   * built-in variable on its way into or out of the shader, which therefore need not know.
   */
  readonly reversedDepth?: Readonly<Record<'gl_Position' | 'gl_FragCoord' | 'gl_FragDepth', string>>;
  /**
   * Names a `float` variable of the vertex stage's prelude. Geometry is clipped away where it is below 0. Only
   * `emitGlsl` prints this, for a device with the extension `WEBGL_clip_cull_distance`.
   */
  readonly clipDistance?: string;
  /** The bind group, 0 or 1, of a block or sampler. Without a host everything is in group 0. */
  groupOf(resourceName: string): number;
}

/** A place in a shader's source file. */
export interface SourcePosition {
  readonly file: string;
  /** Both count from 1. */
  readonly line: number;
  readonly column: number;
}

/** The GLSL type of each component of a value or texel. */
export type ScalarKind = 'float' | 'int' | 'uint';

/** A vertex input or colour output. A matrix input takes one location for each column. */
export interface ProgramVariable {
  readonly name: string;
  readonly location: number;
  readonly scalar: ScalarKind;
  readonly components: number;
  readonly columns: number;
  readonly position: SourcePosition;
}

/** Where a value lies in a block or row. */
export interface MemberLayout {
  readonly name: string;
  /** The GLSL name of the type, or of the element type of an array. */
  readonly type: string;
  /** In bytes, from the start of the enclosing block, row or struct. */
  readonly offset: number;
  /** A runtime-sized array has length 0. */
  readonly array?: { readonly length: number; readonly stride: number };
  /** Bytes between the columns of a matrix. */
  readonly matrixStride?: number;
  /** Present on a matrix declared `row_major`, whose `matrixStride` then lies between rows. */
  readonly rowMajor?: boolean;
  /** The members of a struct. */
  readonly members?: readonly MemberLayout[];
  readonly position: SourcePosition;
}

interface ResourceBase {
  /** As written in the source: the block's name, not its instance name. */
  readonly name: string;
  readonly group: number;
  readonly stages: readonly ShaderStage[];
  readonly position: SourcePosition;
}

/** A uniform or storage block that a program uses. */
export interface BlockResource extends ResourceBase {
  /** Storage is `readonly buffer`, std430 or std140. */
  readonly kind: 'uniform' | 'storage';
  /** The fewest bytes that a buffer must have. A runtime-sized array counts as one element. */
  readonly size: number;
  readonly members: readonly MemberLayout[];
}

/** A sampler that a program uses. */
export interface TextureResource extends ResourceBase {
  readonly kind: 'texture';
  readonly dimension: '2d' | '2d-array' | '3d' | 'cube';
  readonly scalar: ScalarKind;
  /** Whether it compares depths, as `sampler2DShadow` does. */
  readonly shadow: boolean;
}

/** A block or sampler that must be bound to draw with a program. */
export type ProgramResource = BlockResource | TextureResource;

/** What a checked and linked program needs from its user. It lists only what the program can reach. */
export interface ProgramInterface {
  readonly attributes: readonly ProgramVariable[];
  readonly outputs: readonly ProgramVariable[];
  readonly resources: readonly ProgramResource[];
  /** The loose uniforms gathered for `ShaderHost.row`. The size is a multiple of 16, and 0 if there are none. */
  readonly row: { readonly size: number; readonly members: readonly MemberLayout[] };
  /** Set if the shader has a `flat` varying of its own, so that it matters which vertex of a primitive gives it. */
  readonly hasFlatVaryings?: boolean;
  /**
   * Set if the host has `reversedDepth`. `samplers` are those named by `#pragma reversed_depth`, which want depth as it
   * is stored. Where there are any, `gl_FragDepth` is stored as it is written, too.
   */
  readonly reversedDepth?: { readonly samplers: readonly string[] };
  /** Set if the host has a `clipDistance`. */
  readonly clips?: boolean;
  /** Set if a stage's global variables, or one function's, take more bytes than WebGPU guarantees. */
  readonly crowded?: {
    readonly bytes: number;
    readonly limit: number;
    /** The name and place of the largest of them. */
    readonly largest: string;
    readonly position: SourcePosition;
  };
}

/** WebGL2 has no storage buffers: there a storage block is an RGBA32UI texture this many texels wide. */
export const STORAGE_TEXTURE_WIDTH = 2048;
