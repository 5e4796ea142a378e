import {
  InvalidArgumentError,
  type MappableBuffer,
  type PassContext,
  type PassEyes,
  type PassStage,
  type RenderPass,
  type Texture,
} from '@engine/core';
import { mat4, vec3 } from 'gl-matrix';
import { Kernel, type KernelValue } from './kernel.js';

/** What a `KernelPass` declares to the frame graph, and how it dispatches. */
export interface KernelPassOptions {
  /** Shown in errors and in the debug view. */
  readonly name: string;
  /**
   * Shared inputs, or what other passes write. In the kernel, `depth` is the sampler `g_Depth`, and a buffer is a block
   * named likewise.
   */
  readonly reads?: readonly string[];
  /**
   * Buffers and textures of your own, by the names that other passes read them by. The kernel finds `cells` as `m_Cells`.
   * The pass then runs only while something reads one. Without any, it always runs.
   */
  readonly writes?: Readonly<Record<string, MappableBuffer | Texture>>;
  /** When it runs. By default, as late as its readers allow. */
  readonly stage?: Exclude<PassStage, 'filter'>;
  /** Makes what it writes world parameters of every material: `cells` is `g_Cells`. Such a pass always runs. */
  readonly publish?: boolean;
  /**
   * In a view with two eyes it runs `once`, with the head's camera, unless it reads something of one eye's, such as `depth`.
   * With `each`, it runs for each eye in any case.
   */
  readonly eyes?: Exclude<PassEyes, 'together'>;
  /** Dispatches the kernel, once or many times, when its inputs have been set. */
  dispatch(kernel: Kernel, context: PassContext): void;
}

const matrix = /* @__PURE__ */ new Float64Array(16);

const view = ({ camera, origin }: PassContext): mat4 => mat4.translate(matrix, camera.viewMatrix, origin);
const viewProjection = ({ camera, origin }: PassContext): mat4 =>
  mat4.translate(matrix, camera.viewProjectionMatrix, origin);

/** The world parameters that a pass's kernel may declare, as a material's shaders may. */
const VIEW_UNIFORMS: readonly [string, (context: PassContext) => KernelValue | null][] = [
  ['g_ViewMatrix', view],
  ['g_ViewMatrixInverse', (context) => mat4.invert(matrix, view(context))],
  ['g_ProjectionMatrix', ({ camera }) => camera.projectionMatrix],
  ['g_ProjectionMatrixInverse', ({ camera }) => mat4.invert(matrix, camera.projectionMatrix)],
  ['g_ViewProjectionMatrix', viewProjection],
  ['g_ViewProjectionMatrixInverse', (context) => mat4.invert(matrix, viewProjection(context))],
  ['g_CameraPosition', ({ camera, origin }) => vec3.subtract([0, 0, 0], camera.location, origin)],
  ['g_WorldOrigin', ({ origin }) => origin],
  ['g_FrustumNearFar', ({ camera }) => [camera.frustumNear, camera.frustumFar]],
  ['g_Resolution', ({ width, height }) => [width, height]],
];

/** A kernel as a pass of a frame graph, which orders it among the other passes and makes the inputs that it reads. */
export class KernelPass implements RenderPass {
  readonly kernel: Kernel;
  readonly name: string;
  readonly reads: readonly string[];
  readonly writes: readonly string[];
  readonly stage: PassStage | undefined;
  readonly publish: boolean;
  readonly eyes: PassEyes;
  /** While false, the graph is as if the pass were not in it. */
  enabled = true;
  readonly #options: KernelPassOptions;

  constructor(kernel: Kernel, options: KernelPassOptions) {
    if (!(kernel instanceof Kernel) || typeof options?.dispatch !== 'function') {
      throw new InvalidArgumentError('A KernelPass takes a kernel, and then { name, dispatch }.');
    }
    this.kernel = kernel;
    this.name = options.name;
    this.reads = options.reads ?? [];
    this.writes = Object.keys(options.writes ?? {});
    this.stage = options.stage;
    this.publish = options.publish ?? false;
    this.eyes = options.eyes ?? 'once';
    this.#options = options;
    if (this.writes.some((name) => name === 'color' || name === 'depth')) {
      throw new InvalidArgumentError(
        `The pass "${this.name}" cannot write the picture. Write a texture, and draw that in another pass.`,
      );
    }
  }

  execute(context: PassContext): void {
    const { kernel } = this;
    for (const name of this.reads) {
      const parameter = `g_${capitalize(name)}`;
      const kind = kernel.kindOf(parameter);
      if (kind) kernel.set(parameter, kind === 'buffer' ? context.buffer(name) : context.texture(name));
    }
    for (const [name, value] of Object.entries(this.#options.writes ?? {})) {
      if (kernel.has(capitalize(name))) kernel.set(capitalize(name), value);
      context.provide(name, value);
    }
    for (const [name, value] of VIEW_UNIFORMS) if (kernel.has(name)) kernel.set(name, value(context));
    this.#options.dispatch(kernel, context);
  }
}

function capitalize(name: string): string {
  return name[0].toUpperCase() + name.slice(1);
}
