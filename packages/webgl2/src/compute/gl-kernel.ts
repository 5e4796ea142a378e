import type { KernelHandle } from '@engine/core/driver';
import type { KernelGlsl, KernelProgram } from '@engine/shader/kernel';
import type { Blitter } from '../blitter.js';
import type { GlBuffer } from '../buffer.js';
import type { Device } from '../device.js';
import type { GlProgram } from '../program.js';
import type { GlTexture } from '../texture.js';

/** The program that gives one or two of a kernel's results. */
export interface KernelPass {
  readonly program: GlProgram;
  /** The indices of the resources that it writes: an image, or one or two buffers. */
  readonly resources: readonly number[];
  dispatch: WebGLUniformLocation | null;
  extents: WebGLUniformLocation | null;
}

export class GlKernel implements KernelHandle {
  readonly kind = 'kernel';
  readonly passes: readonly KernelPass[];
  /** The texture unit or binding point of each resource, and then of the loose uniforms. */
  readonly slots: readonly number[];
  /** Three for each resource: the size of an image in texels, or of a storage buffer in bytes. */
  readonly extents: Int32Array;
  /** For each image that is both loaded and stored, where it is copied to be read. */
  readonly snapshots: (GlTexture | undefined)[] = [];
  private readonly names: readonly string[];

  constructor(
    private readonly device: Device,
    blitter: Blitter,
    readonly program: KernelProgram,
    { passes, names }: KernelGlsl,
    readonly uniforms: GlBuffer | undefined,
  ) {
    this.names = names;
    this.passes = passes.map(({ fragment, resources }) => ({
      program: blitter.createProgram(fragment),
      resources,
      dispatch: null,
      extents: null,
    }));
    let blocks = 0;
    let units = 0;
    this.slots = [...program.resources.map(({ kind }) => (kind === 'uniform' ? blocks++ : units++)), blocks];
    this.extents = new Int32Array(3 * program.resources.length);
  }

  async prepare(): Promise<void> {
    await Promise.all(this.passes.map((pass) => pass.program.linked().then(() => this.assignSlots(pass))));
    this.device.assertWorking();
  }

  destroy(): void {
    for (const part of [...this.passes.map(({ program }) => program), ...this.snapshots, this.uniforms]) {
      if (part) this.device.destroy(part);
    }
  }

  private assignSlots(pass: KernelPass): void {
    const { device } = this;
    const { gl } = device;
    const { native, deleted } = pass.program;
    if (deleted || !native) return;
    const previous = device.useProgram(native);
    for (const [index, name] of this.names.entries()) {
      const block = gl.getUniformBlockIndex(native, name);
      if (block === gl.INVALID_INDEX) gl.uniform1i(gl.getUniformLocation(native, name), this.slots[index]);
      else gl.uniformBlockBinding(native, block, this.slots[index]);
    }
    pass.dispatch = gl.getUniformLocation(native, 'dispatch');
    pass.extents = gl.getUniformLocation(native, 'extents');
    device.useProgram(previous);
  }
}
