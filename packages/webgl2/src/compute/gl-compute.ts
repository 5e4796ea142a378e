import type { Binding, ComputeDriver, ComputeLimits } from '@engine/core/driver';
import { STORAGE_TEXTURE_WIDTH as WIDTH } from '@engine/shader';
import type { KernelProgram } from '@engine/shader/kernel';
import type { GlBuffer } from '../buffer.js';
import type { Device } from '../device.js';
import { fetchBuffer } from '../readback.js';
import type { RenderState } from '../render-state.js';
import type { GlSampler } from '../sampler.js';
import { GlStorageBuffer } from '../storage-buffer.js';
import { GlTexture } from '../texture.js';
import { GlKernel, type KernelPass, textureOf } from './gl-kernel.js';
import { StorageTransfers } from './storage-transfers.js';

/**
 * Runs a kernel as one full-screen draw for each buffer or image that it writes. A buffer's draw goes to a twin texture,
 * and the two change places once all the draws have read the old one. So nothing is copied between dispatches.
 */
export class GlCompute implements ComputeDriver {
  /** A work group means nothing here but a way of counting, so these are those of a desktop GPU. */
  readonly limits: ComputeLimits = {
    maxWorkGroupSize: [1024, 1024, 64],
    maxInvocations: 1024,
    maxWorkGroups: 65535,
    maxSharedBytes: 0,
    maxWrittenImages: 8,
  };
  private readonly transfers: StorageTransfers;

  constructor(
    private readonly device: Device,
    private readonly state: RenderState,
  ) {
    this.transfers = device.add(new StorageTransfers(device, state));
  }

  async createKernel(program: KernelProgram): Promise<GlKernel> {
    const { device } = this;
    const kernel = device.add(new GlKernel(device, program));
    try {
      await device.reportLossFirst(kernel.prepare().then(() => device.assertWorking()));
    } catch (error) {
      device.destroy(kernel);
      throw error;
    }
    return kernel;
  }

  destroyKernel(kernel: GlKernel): void {
    this.device.destroy(kernel);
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
    for (let index = 0; index < passes.length; index++)
      this.draw(kernel, passes[index], bindings[passes[index].resource], x, y, z);
    for (let index = 0; index < passes.length; index++) {
      const buffer = bindings[passes[index].resource];
      if (!(buffer instanceof GlStorageBuffer) || !buffer.twin) continue;
      const drawn = buffer.twin.native;
      buffer.twin.native = buffer.native;
      buffer.native = drawn;
    }
    this.transfers.detach();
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
      await fetchBuffer(device, buffer, bytes);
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
    let source = 'texture' in binding ? textureOf(binding) : (binding as GlStorageBuffer);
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
      copy?.delete();
      copy = snapshots[index] = new GlTexture(this.device, { ...image.descriptor, levels: 1 });
    }
    this.transfers.copyImage(image, copy);
    return copy;
  }

  private draw(kernel: GlKernel, pass: KernelPass, result: Binding, x: number, y: number, z: number): void {
    const { device, transfers } = this;
    const { gl } = device;
    device.useProgram(pass.native);
    if (pass.extents) gl.uniform3iv(pass.extents, kernel.extents);
    const image = 'texture' in result ? textureOf(result) : undefined;
    for (let layer = 0; layer < (image?.descriptor.layers ?? 1); layer++) {
      if (image) {
        transfers.drawToImage(image, layer);
        this.state.cover(image.descriptor.width, image.descriptor.height);
      } else {
        const buffer = result as GlStorageBuffer;
        const texels = Math.ceil(buffer.size / 16);
        buffer.twin ??= new GlStorageBuffer(device, buffer.size);
        transfers.drawTo(buffer.twin);
        this.state.cover(Math.min(texels, WIDTH), Math.ceil(texels / WIDTH));
      }
      gl.uniform4ui(pass.dispatch, x, y, z, layer);
      gl.drawArrays(gl.TRIANGLES, 0, 3);
    }
  }
}
