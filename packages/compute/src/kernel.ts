import {
  DeviceLimitError,
  type Engine,
  InvalidArgumentError,
  MappableBuffer,
  type ShaderError,
  Texture,
} from '@engine/core';
import { type KernelInput, KernelRunner, nearestName } from '@engine/core/kernels';
import type { KernelProgram } from '@engine/shader/kernel';
import { type KernelOptions, loadProgram } from './load-program.js';
import { describe, listUniforms, Uniform } from './uniforms.js';

/** A buffer for a block, a texture for a sampler or an image, and numbers for a uniform. Arrays may be flat or nested. */
export type KernelValue =
  MappableBuffer | Texture | number | boolean | ArrayLike<number> | readonly boolean[] | readonly ArrayLike<number>[];

/** A GLSL ES 3.10 compute shader on one engine, with the values that its next dispatch will use. */
export class Kernel {
  readonly engine: Engine;
  /** The shader as it was asked for, and the one that runs, which may be a fallback. */
  readonly #own: KernelProgram;
  readonly #program: KernelProgram;
  readonly #runner: KernelRunner;
  /** By name: a uniform, the index of a resource, or null for what is declared but not used by the shader that runs. */
  readonly #slots = new Map<string, Uniform | number | null>();
  readonly #inputs: KernelInput[];
  readonly #bytes: Uint8Array;
  readonly #floats: Float32Array;
  readonly #ints: Int32Array;

  private constructor(
    engine: Engine,
    programs: readonly KernelProgram[],
    program: KernelProgram,
    runner: KernelRunner,
  ) {
    this.engine = engine;
    this.#own = programs[0];
    this.#program = program;
    this.#runner = runner;
    this.#inputs = program.resources.map(() => undefined);
    this.#bytes = new Uint8Array(program.uniforms.size);
    this.#floats = new Float32Array(this.#bytes.buffer);
    this.#ints = new Int32Array(this.#bytes.buffer);
    const declare = (name: string, slot: Uniform | number | null): unknown =>
      this.#slots.set(name, slot).set(name.replace(/^m_/, ''), slot);
    for (const { resources, uniforms, unused } of programs) {
      for (const { name } of [...resources, ...listUniforms(uniforms.members)]) declare(name, null);
      for (const name of unused) declare(name, null);
    }
    for (const [index, { name }] of program.resources.entries()) declare(name, index);
    for (const uniform of listUniforms(program.uniforms.members)) declare(uniform.name, uniform);
  }

  /**
   * Compiles a kernel for the engine's device. Rejects with a `ShaderError` for a fault in the source, or for a construct
   * that the device cannot run, and with a `DeviceLimitError` for a size that it cannot, unless there is a `fallback`.
   */
  static async create(engine: Engine, options: KernelOptions): Promise<Kernel> {
    if (!engine?.renderManager) throw new InvalidArgumentError('Kernel.create takes an engine, and then { source }.');
    // Every fallback is checked on every device, so that a fault in one shows where the author works.
    const programs = await Promise.all(withFallbacks(options).map((text) => loadProgram(engine, text)));
    for (let index = 0; ; index++) {
      const program = programs[index];
      try {
        return new Kernel(engine, programs, program, await KernelRunner.create(engine, program));
      } catch (error) {
        if (index === programs.length - 1 || !(error instanceof DeviceLimitError || error === program.obstacle))
          throw error;
      }
    }
  }

  /** Whether the shader runs on WebGL2 too, whatever the backend in use. A fallback does not count. */
  get portable(): boolean {
    return this.#own.obstacle === undefined;
  }

  /** Why the shader is not `portable`: the error that WebGL2 would give, with the name and line of the construct. */
  get obstacle(): ShaderError | undefined {
    return this.#own.obstacle;
  }

  /** Whether a fallback runs in its place. */
  get usesFallback(): boolean {
    return this.#program !== this.#own;
  }

  /** The `local_size` of the shader that runs. */
  get workGroupSize(): readonly [x: number, y: number, z: number] {
    return this.#program.workGroupSize;
  }

  get disposed(): boolean {
    return this.#runner.disposed;
  }

  /** Whether the shader declares a block, sampler, image or uniform that `set` knows by this name. */
  has(name: string): boolean {
    return this.#slots.has(name);
  }

  /** @internal What the shader that runs takes under a name, if it uses that. */
  kindOf(name: string): 'buffer' | 'texture' | 'numbers' | undefined {
    const slot = this.#slots.get(name);
    if (typeof slot !== 'number') return slot ? 'numbers' : undefined;
    return /uniform|storage/.test(this.#program.resources[slot].kind) ? 'buffer' : 'texture';
  }

  /**
   * Gives the block, sampler, image or uniform `m_<name>` its value for the dispatches that follow. Numbers are copied.
   * `null` unsets it: a uniform is then zero, as it is at first.
   */
  set(name: string, value: KernelValue | null): this {
    const slot = this.#slots.get(name);
    if (slot instanceof Uniform) slot.write(value, this.#floats, this.#ints);
    else if (slot === undefined) throw this.#unknown(name);
    else if (slot !== null) {
      const { kind, name: declared } = this.#program.resources[slot];
      const isBlock = kind === 'uniform' || kind === 'storage';
      if (value !== null && !(value instanceof (isBlock ? MappableBuffer : Texture))) {
        const wanted = isBlock
          ? `a buffer, such as a ${kind === 'uniform' ? 'Uniform' : 'ShaderStorage'}BufferObject`
          : 'a texture';
        throw new InvalidArgumentError(`${declared} takes ${wanted}, not ${describe(value)}.`);
      }
      this.#inputs[slot] = (value ?? undefined) as KernelInput;
    }
    return this;
  }

  /** Runs x × y × z work groups. It works inside or outside a frame, in order with other dispatches, draws and reads. */
  dispatch(x: number, y: number = 1, z: number = 1): this {
    this.#setTime();
    this.#runner.dispatch(this.#inputs, this.#bytes, x, y, z);
    return this;
  }

  /** Runs the fewest work groups that give at least x × y × z invocations, rounding up in each dimension. */
  dispatchFor(x: number, y: number = 1, z: number = 1): this {
    const size = this.workGroupSize;
    return this.dispatch(Math.ceil(x / size[0]), Math.ceil(y / size[1]), Math.ceil(z / size[2]));
  }

  /** Takes the numbers of work groups from three `uint`s of a storage buffer. It needs `engine.capabilities.indirect`. */
  dispatchIndirect(buffer: MappableBuffer, byteOffset: number = 0): this {
    this.#setTime();
    this.#runner.dispatchIndirect(this.#inputs, this.#bytes, buffer, byteOffset);
    return this;
  }

  /** Frees its programs. Its buffers and textures are left alone. */
  dispose(): void {
    this.#runner.dispose();
    this.#inputs.fill(undefined);
  }

  #setTime(): void {
    if (this.has('g_Time')) this.set('g_Time', this.engine.time);
    if (this.has('g_Tpf')) this.set('g_Tpf', this.engine.tpf);
  }

  #unknown(name: string): Error {
    const names = [...this.#slots.keys()].filter((one) => !one.startsWith('m_'));
    const near = nearestName(String(name), names);
    const hint = near ? `Did you mean "${near}"?` : `It has ${names.slice(0, 12).join(', ') || 'none'}.`;
    return new InvalidArgumentError(`The kernel has no block or uniform m_${name}. ${hint}`);
  }
}

function withFallbacks(options: KernelOptions): KernelOptions[] {
  if (options?.fallback === undefined) return [options];
  const { fallback, defines, name = 'kernel' } = options;
  const given = typeof fallback === 'string' ? { source: fallback } : fallback;
  return [options, ...withFallbacks({ defines, name: `fallback of ${name}`, ...given })];
}
