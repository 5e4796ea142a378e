import type { Binding, BufferHandle, KernelHandle } from '@engine/core/driver';
import type { KernelProgram } from '@engine/shader/kernel';
import { emitKernelGlsl } from '@engine/shader/kernel-glsl';
import { COVER_VERTEX } from '../blit-shaders.js';
import { GlBuffer } from '../buffer.js';
import type { Device } from '../device.js';
import { GlProgram } from '../program.js';
import type { GlTexture } from '../texture.js';

/** The program that gives one or two of a kernel's results. Resource `i` is on texture unit or binding point `slots[i]`. */
export class KernelPass extends GlProgram {
  dispatch: WebGLUniformLocation | null = null;
  extents: WebGLUniformLocation | null = null;

  constructor(
    device: Device,
    fragment: string,
    /** The indices of the resources that it writes: an image, or one or two buffers. */
    readonly resources: readonly number[],
  ) {
    super(device, [COVER_VERTEX, fragment]);
  }

  async prepare(names: readonly string[], slots: readonly number[]): Promise<void> {
    await this.linked();
    const { device, native } = this;
    if (this.deleted || !native) return;
    const { gl } = device;
    const previous = device.useProgram(native);
    for (const [index, name] of names.entries()) {
      const block = gl.getUniformBlockIndex(native, name);
      if (block === gl.INVALID_INDEX) gl.uniform1i(gl.getUniformLocation(native, name), slots[index]);
      else gl.uniformBlockBinding(native, block, slots[index]);
    }
    this.dispatch = gl.getUniformLocation(native, 'dispatch');
    this.extents = gl.getUniformLocation(native, 'extents');
    device.useProgram(previous);
  }
}

export class GlKernel implements KernelHandle {
  readonly kind = 'kernel';
  readonly passes: readonly KernelPass[];
  /** For each resource, and then for the loose uniforms. */
  readonly slots: readonly number[];
  readonly uniforms: GlBuffer | undefined;
  /** Three for each resource: the size of an image in texels, or of a storage buffer in bytes. */
  readonly extents: Int32Array;
  /** For each image that is both loaded and stored, where it is copied to be read. */
  readonly snapshots: (GlTexture | undefined)[] = [];
  private readonly names: readonly string[];

  constructor(
    device: Device,
    readonly program: KernelProgram,
  ) {
    const { resources, uniforms } = program;
    const { passes, names } = emitKernelGlsl(program);
    this.names = names;
    this.passes = passes.map((pass) => new KernelPass(device, pass.fragment, pass.resources));
    let blocks = 0;
    let units = 0;
    this.slots = [...resources.map(({ kind }) => (kind === 'uniform' ? blocks++ : units++)), blocks];
    this.uniforms = uniforms.size
      ? new GlBuffer(device, { role: 'uniform', size: uniforms.size, updates: 'stream' })
      : undefined;
    this.extents = new Int32Array(3 * resources.length);
  }

  async prepare(): Promise<void> {
    await Promise.all(this.passes.map((pass) => pass.prepare(this.names, this.slots)));
  }

  delete(): void {
    for (const resource of [...this.passes, ...this.snapshots, this.uniforms]) resource?.delete();
  }
}

export function textureOf(binding: Binding): GlTexture {
  return (binding as Exclude<Binding, BufferHandle>).texture as GlTexture;
}
