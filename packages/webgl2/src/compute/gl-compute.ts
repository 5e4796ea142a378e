// Only types come from the rest of the driver. A bundler would cut any code that both share out of every page's main file.
import type { Binding, ComputeDriver, ComputeLimits, Driver } from '@engine/core/driver';
import { STORAGE_TEXTURE_WIDTH as WIDTH } from '@engine/shader';
import type { KernelProgram } from '@engine/shader/kernel';
import type { Blitter } from '../blitter.js';
import type { GlBuffer } from '../buffer.js';
import type { Device } from '../device.js';
import type { RenderState } from '../render-state.js';
import type { GlSampler } from '../sampler.js';
import type { GlStorageBuffer } from '../storage-buffer.js';
import type { GlTexture } from '../texture.js';
import { GlKernel, type KernelPass } from './gl-kernel.js';
import { StorageTransfers } from './storage-transfers.js';

/**
 * Runs a kernel as one full-screen draw for each image, and for each buffer or pair of buffers, that it writes. A buffer's draw goes to a twin texture,
 * and the two change places once all the draws have read the old one. So nothing is copied between dispatches.
 */
export class GlCompute implements ComputeDriver {
  /** Work groups are only emulated here, so the limits are those of a desktop GPU. */
  readonly limits: ComputeLimits = {
    maxWorkGroupSize: [1024, 1024, 64],
    maxInvocations: 1024,
    maxWorkGroups: 65535,
    maxSharedBytes: 0,
    maxWrittenImages: 8,
  };
  private readonly transfers: StorageTransfers;

  constructor(
    private readonly driver: Driver,
    private readonly device: Device,
    private readonly state: RenderState,
    private readonly blitter: Blitter,
  ) {
    this.transfers = device.add(new StorageTransfers(device, state));
  }

  async createKernel(program: KernelProgram): Promise<GlKernel> {
    const { device } = this;
    const code = await program.toGlsl();
    const { size } = program.uniforms;
    const uniforms = size
      ? (this.driver.createBuffer({ role: 'uniform', size, updates: 'stream' }) as GlBuffer)
      : undefined;
    const kernel = new GlKernel(device, this.blitter, program, code, uniforms);
    try {
      await device.reportLossFirst(kernel.prepare());
    } catch (error) {
      kernel.destroy();
      throw error;
    }
    return kernel;
  }

  destroyKernel(kernel: GlKernel): void {
    kernel.destroy();
  }

  dispatch(
    kernel: GlKernel,
    bindings: readonly Binding[],
    uniforms: Uint8Array,
    x: number,
    y: number,
    z: number,
  ): void {
    const { device } = this;
    const { passes, slots } = kernel;
    for (let index = 0; index < bindings.length; index++) this.bind(kernel, index, bindings[index]);
    if (kernel.uniforms) {
      kernel.uniforms.write(uniforms, 0, uniforms.length);
      device.bindUniformBuffer(slots[bindings.length], kernel.uniforms.native);
    }
    this.state.applyPlain();
    device.bindVertexArray(null);
    for (let index = 0; index < passes.length; index++) {
      const pass = passes[index];
      device.useProgram(pass.program.native);
      if (pass.extents) device.gl.uniform3iv(pass.extents, kernel.extents);
      const first = bindings[pass.resources[0]];
      if ('texture' in first) this.drawImage(pass, first.texture as GlTexture, x, y, z);
      else {
        device.gl.uniform4ui(pass.dispatch, x, y, z, 0);
        this.drawBuffers(first as GlStorageBuffer, bindings[pass.resources[1]] as GlStorageBuffer | undefined);
      }
    }
    this.transfers.detach();
    for (let index = 0; index < bindings.length; index++) {
      const buffer = bindings[index] as GlStorageBuffer;
      if (!kernel.program.resources[index].written || !buffer.twin) continue;
      const drawn = buffer.twin.native;
      buffer.twin.native = buffer.native;
      buffer.native = drawn;
    }
  }

  patchBuffer(buffer: GlStorageBuffer, contents: Uint8Array, offset: number, size: number): void {
    this.transfers.patch(buffer, contents, offset, size);
  }

  copyBuffer(source: GlStorageBuffer, destination: GlBuffer): void {
    this.transfers.copy(source, destination.native);
  }

  async readBuffer(source: GlStorageBuffer): Promise<Uint8Array<ArrayBuffer>> {
    const { device } = this;
    const { gl } = device;
    const bytes = new Uint8Array(source.size);
    const read = async (): Promise<void> => {
      device.assertWorking();
      const buffer = gl.createBuffer();
      gl.bindBuffer(gl.COPY_WRITE_BUFFER, buffer);
      gl.bufferData(gl.COPY_WRITE_BUFFER, Math.ceil(source.size / 16) * 16, gl.STREAM_READ);
      this.transfers.pack(source, buffer, Math.ceil(source.size / 16));
      await device.fetchBuffer(buffer, bytes);
    };
    await device.reportLossFirst(read());
    return bytes;
  }

  private bind(kernel: GlKernel, index: number, binding: Binding): void {
    const { device } = this;
    const resource = kernel.program.resources[index];
    const slot = kernel.slots[index];
    if (resource.kind === 'uniform') {
      device.bindUniformBuffer(slot, (binding as GlBuffer).native);
      return;
    }
    let source = 'texture' in binding ? (binding.texture as GlTexture) : (binding as GlStorageBuffer);
    if (resource.kind === 'storage') kernel.extents[3 * index] = (source as GlStorageBuffer).size;
    if (resource.kind === 'image') {
      const { width, height, layers } = (source as GlTexture).descriptor;
      kernel.extents[3 * index] = width;
      kernel.extents[3 * index + 1] = height;
      kernel.extents[3 * index + 2] = layers;
      if (!resource.loaded) return;
      if (resource.written) source = this.snapshot(kernel, index, source as GlTexture);
    }
    device.bindTexture(slot, source.target, source.native);
    device.bindSampler(slot, 'texture' in binding ? (binding.sampler as GlSampler).native : null);
  }

  /** A draw cannot read its own target. */
  private snapshot({ snapshots }: GlKernel, index: number, image: GlTexture): GlTexture {
    const { width, height, layers } = image.descriptor;
    let copy = snapshots[index];
    if (copy?.descriptor.width !== width || copy.descriptor.height !== height || copy.descriptor.layers !== layers) {
      if (copy) this.device.destroy(copy);
      copy = snapshots[index] = this.driver.createTexture({ ...image.descriptor, levels: 1 }) as GlTexture;
    }
    this.transfers.copyImage(image, copy);
    return copy;
  }

  private drawImage(pass: KernelPass, image: GlTexture, x: number, y: number, z: number): void {
    const { gl } = this.device;
    const { width, height, layers } = image.descriptor;
    this.state.cover(width, height);
    for (let layer = 0; layer < layers; layer++) {
      this.transfers.drawToImage(image, layer);
      gl.uniform4ui(pass.dispatch, x, y, z, layer);
      gl.drawArrays(gl.TRIANGLES, 0, 3);
    }
  }

  /** The outputs of one pass. A frame buffer's textures must be of one size, so buffers that differ take a draw each. */
  private drawBuffers(first: GlStorageBuffer | undefined, second: GlStorageBuffer | undefined): void {
    if (first && second && first.rows !== second.rows) {
      this.drawBuffers(first, undefined);
      this.drawBuffers(undefined, second);
      return;
    }
    const { gl } = this.device;
    const texels = Math.ceil(Math.max(first?.size ?? 0, second?.size ?? 0) / 16);
    this.transfers.drawTo(first && this.twinOf(first), second && this.twinOf(second));
    this.state.cover(Math.min(texels, WIDTH), Math.ceil(texels / WIDTH));
    gl.drawArrays(gl.TRIANGLES, 0, 3);
  }

  private twinOf(buffer: GlStorageBuffer): GlStorageBuffer {
    buffer.twin ??= this.driver.createBuffer({
      role: 'storage',
      size: buffer.size,
      updates: 'stream',
    }) as GlStorageBuffer;
    return buffer.twin;
  }
}
