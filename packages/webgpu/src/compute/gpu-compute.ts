import type { Binding, Capabilities, ComputeDriver, ComputeLimits } from '@engine/core/driver';
import type { KernelProgram } from '@engine/shader/kernel';
import type { GpuBuffer } from '../buffer.js';
import type { Device } from '../device.js';
import { GpuKernel } from './gpu-kernel.js';

/** Room for the uniforms of a thousand small dispatches, after which the commands so far are submitted. */
const UNIFORM_BYTES = 256 * 1024;

/**
 * Dispatches that follow one another share a compute pass. Each has its own slice of one uniform buffer, and the slices
 * are sent together when the pass ends, so a dispatch costs three WebGPU calls at most.
 */
export class GpuCompute implements ComputeDriver {
  readonly limits: ComputeLimits;
  private readonly uniforms: GPUBuffer;
  private readonly staged = new Uint8Array(UNIFORM_BYTES);
  private readonly alignment: number;
  private readonly offset = new Uint32Array(1);
  /** The slices from `sent` to `used` belong to the open pass. */
  private sent = 0;
  private used = 0;
  private pass: GPUComputePassEncoder | undefined;
  private pipeline: GPUComputePipeline | undefined;

  constructor(
    private readonly device: Device,
    private readonly capabilities: Capabilities,
  ) {
    const { limits } = device.gpu;
    this.limits = {
      maxWorkGroupSize: [
        limits.maxComputeWorkgroupSizeX,
        limits.maxComputeWorkgroupSizeY,
        limits.maxComputeWorkgroupSizeZ,
      ],
      maxInvocations: limits.maxComputeInvocationsPerWorkgroup,
      maxWorkGroups: limits.maxComputeWorkgroupsPerDimension,
      maxSharedBytes: limits.maxComputeWorkgroupStorageSize,
      maxWrittenImages: limits.maxStorageTexturesPerShaderStage,
    };
    this.alignment = limits.minUniformBufferOffsetAlignment;
    this.uniforms = device.gpu.createBuffer({
      size: UNIFORM_BYTES,
      usage: GPUBufferUsage.UNIFORM | GPUBufferUsage.COPY_DST,
    });
    device.endDispatches = (): void => this.endPass();
  }

  async createKernel(program: KernelProgram): Promise<GpuKernel> {
    const kernel = new GpuKernel(
      this.device,
      this.capabilities.formats,
      program,
      await program.toWgsl(),
      this.uniforms,
    );
    await kernel.prepare();
    return kernel;
  }

  /** WebGPU leaves pipelines to the garbage collector. */
  destroyKernel(): void {}

  dispatch(
    kernel: GpuKernel,
    bindings: readonly Binding[],
    uniforms: Uint8Array,
    x: number,
    y: number,
    z: number,
  ): void {
    this.bind(kernel, bindings, uniforms).dispatchWorkgroups(x, y, z);
  }

  dispatchIndirect(
    kernel: GpuKernel,
    bindings: readonly Binding[],
    uniforms: Uint8Array,
    buffer: GpuBuffer,
    offset: number,
  ): void {
    this.bind(kernel, bindings, uniforms).dispatchWorkgroupsIndirect(buffer.native, offset);
  }

  patchBuffer(buffer: GpuBuffer, contents: Uint8Array<ArrayBuffer>, offset: number, size: number): void {
    this.device.flush().writeBuffer(buffer.native, offset, contents, offset, size);
  }

  copyBuffer(source: GpuBuffer, destination: Pick<GpuBuffer, 'native' | 'kind'>): void {
    this.device.commands().copyBufferToBuffer(source.native, 0, destination.native, 0, source.native.size);
  }

  async readBuffer(source: GpuBuffer): Promise<Uint8Array<ArrayBuffer>> {
    const { device } = this;
    const native = device.gpu.createBuffer({
      size: source.native.size,
      usage: GPUBufferUsage.COPY_DST | GPUBufferUsage.MAP_READ,
    });
    this.copyBuffer(source, { kind: 'buffer', native });
    try {
      return (await device.map(native)).slice();
    } finally {
      native.destroy();
    }
  }

  private bind(kernel: GpuKernel, bindings: readonly Binding[], uniforms: Uint8Array): GPUComputePassEncoder {
    if (this.used + uniforms.length > UNIFORM_BYTES) {
      this.device.flush();
      this.sent = this.used = 0;
    }
    this.pass ??= this.device.commands().beginComputePass();
    const { pass, offset } = this;
    const variant = kernel.variantFor(bindings);
    if (variant.pipeline !== this.pipeline) pass.setPipeline(variant.pipeline);
    this.pipeline = variant.pipeline;
    offset[0] = this.used;
    pass.setBindGroup(0, kernel.groupFor(variant, bindings), offset, 0, Math.sign(uniforms.length));
    this.staged.set(uniforms, this.used);
    this.used += Math.ceil(uniforms.length / this.alignment) * this.alignment;
    return pass;
  }

  private endPass(): void {
    const { pass, sent, used } = this;
    if (!pass) return;
    pass.end();
    this.pass = this.pipeline = undefined;
    // A queue write lands before the commands that are still being recorded, and no earlier one uses these slices.
    if (used > sent) this.device.gpu.queue.writeBuffer(this.uniforms, sent, this.staged, sent, used - sent);
    this.sent = used;
  }
}
