import type {
  BindGroupHandle,
  Binding,
  BufferDescriptor,
  BufferHandle,
  Canvas,
  Capabilities,
  ComputeDriver,
  Driver,
  DriverEvents,
  ImageSource,
  PassDescriptor,
  PipelineDescriptor,
  PipelineHandle,
  SamplerDescriptor,
  SamplerHandle,
  ShaderHandle,
  TargetDescriptor,
  TargetHandle,
  TextureDescriptor,
  TextureHandle,
  TextureRegion,
  VertexInputDescriptor,
  VertexInputHandle,
} from '@engine/core/driver';
import { FLOAT_DEPTH_STENCIL } from '@engine/core/driver';
import type { Program } from '@engine/shader';
import type { WgslOutput } from '@engine/shader/wgsl';
import { GpuBindGroup } from './bind-group.js';
import { Blitter } from './blitter.js';
import { GpuBuffer } from './buffer.js';
import { queryCapabilities } from './capabilities.js';
import { Device } from './device.js';
import { GpuVertexInput, PassEncoder } from './pass-encoder.js';
import type { PassTimer } from './pass-timer.js';
import { createPipeline, type GpuPipeline } from './pipeline.js';
import { createSampler } from './sampler.js';
import { type GpuShader, ShaderFactory } from './shader.js';
import { GpuTarget } from './target.js';
import { GpuTexture } from './texture.js';

/** Two drivers may use a canvas at once, as under React's StrictMode. It is configured for the last one that needed it. */
const owners = new WeakMap<GPUCanvasContext, WeakRef<Driver>>();

export function createDriver(
  gpu: GPUDevice,
  canvas: Canvas,
  events: DriverEvents,
  alpha: boolean,
  format: GPUTextureFormat,
): Driver {
  const context = (canvas as OffscreenCanvas).getContext('webgpu');
  if (!context) throw new Error('The canvas gave no WebGPU context, because it has a context of another kind.');
  return new WebGPUDriver(gpu, context, events, alpha, format);
}

class WebGPUDriver implements Driver {
  readonly capabilities: Capabilities;
  readonly language = 'wgsl';
  private readonly device: Device;
  private readonly shaders: ShaderFactory;
  private readonly blitter: Blitter;
  private readonly encoder = new PassEncoder();
  private readonly reference = new WeakRef(this);
  // The `Driver` contract guarantees that this is loaded before it is used.
  private emit!: (program: Program) => WgslOutput;
  private timer: PassTimer | undefined;
  private timerLoad: Promise<void> | undefined;

  constructor(
    gpu: GPUDevice,
    private readonly context: GPUCanvasContext,
    events: DriverEvents,
    private readonly alpha: boolean,
    private readonly format: GPUTextureFormat,
  ) {
    const device = new Device(gpu);
    this.device = device;
    this.takeCanvas();
    this.capabilities = queryCapabilities(gpu);
    this.shaders = new ShaderFactory(gpu);
    this.blitter = new Blitter(device, alpha);
    this.blitter.rehearsePresent(format);
    gpu.addEventListener('uncapturederror', async ({ error }) => {
      // This only ever follows another error, or in Firefox a loss that has yet to be announced.
      if (error.message.endsWith('is invalid')) await device.awaitVerdict();
      if (!device.closed) events.error(`WebGPU reported: ${error.message}`);
    });
    gpu.lost.then(({ message }) => {
      if (device.closed) return;
      device.closed = true;
      events.lost(`The WebGPU device was lost. ${message}`.trim());
    });
  }

  createBuffer(descriptor: BufferDescriptor): BufferHandle {
    return new GpuBuffer(this.device, descriptor);
  }

  resizeBuffer(buffer: GpuBuffer, size: number): void {
    buffer.resize(size);
  }

  writeBuffer(buffer: GpuBuffer, contents: Uint8Array<ArrayBuffer>, offset: number, size: number): number {
    this.device.flush().writeBuffer(buffer.native, offset, contents, offset, size);
    return size;
  }

  destroyBuffer(buffer: GpuBuffer): void {
    buffer.destroy();
  }

  createTexture(descriptor: TextureDescriptor): TextureHandle {
    const { format } = descriptor;
    const renderable = format === FLOAT_DEPTH_STENCIL || this.capabilities.formats[format]?.renderable === true;
    return new GpuTexture(this.device, descriptor, renderable);
  }

  writeTexture(texture: GpuTexture, region: TextureRegion, data: ArrayBufferView): void {
    texture.write(region, data);
  }

  writeImage(texture: GpuTexture, region: TextureRegion, image: ImageSource | HTMLImageElement, flipY: boolean): void {
    if (!this.device.closed) texture.writeImage(region, image, flipY);
  }

  generateMipmaps(texture: GpuTexture): void {
    this.blitter.generateMipmaps(texture);
  }

  readTexture(texture: GpuTexture, region: TextureRegion): Promise<Uint8Array> {
    return texture.read(region);
  }

  destroyTexture(texture: GpuTexture): void {
    this.device.retire(texture.native);
  }

  createSampler(descriptor: SamplerDescriptor): SamplerHandle {
    return createSampler(this.device.gpu, descriptor);
  }

  createTarget(descriptor: TargetDescriptor): TargetHandle {
    return new GpuTarget(this.device, this.blitter, descriptor);
  }

  destroyTarget(target: GpuTarget): void {
    target.destroy();
  }

  async loadFloatDepth(): Promise<{ stencil: boolean }> {
    return { stencil: this.device.gpu.features.has('depth32float-stencil8') };
  }

  async loadEmitter(): Promise<void> {
    this.emit = (await import('@engine/shader/wgsl')).emitWgsl;
  }

  async loadCompute(): Promise<ComputeDriver> {
    return new (await import('./compute/gpu-compute.js')).GpuCompute(this.device, this.capabilities);
  }

  createShader(program: Program, unfilterable: readonly string[]): ShaderHandle {
    return this.shaders.create(program, program.emitted?.wgsl ?? this.emit(program), unfilterable);
  }

  createPipeline(descriptor: PipelineDescriptor): Promise<PipelineHandle> {
    return createPipeline(this.device, descriptor);
  }

  createBindGroup(shader: GpuShader, group: number, bindings: readonly Binding[]): BindGroupHandle {
    return new GpuBindGroup(this.device, shader, group, bindings);
  }

  createVertexInput(descriptor: VertexInputDescriptor): VertexInputHandle {
    return new GpuVertexInput(descriptor);
  }

  // WebGPU leaves these three kinds to the garbage collector.
  destroyShader(): void {}
  destroyPipeline(): void {}
  destroyVertexInput(): void {}

  beginPass(descriptor: PassDescriptor): void {
    const { target, onTime } = descriptor;
    if (onTime) this.timerLoad ??= this.loadTimer();
    (target as GpuTarget).pass.timestampWrites = onTime && this.timer?.begin(onTime);
    this.encoder.begin(descriptor);
  }

  setViewport(x: number, y: number, width: number, height: number, minDepth: number, maxDepth: number): void {
    this.encoder.setViewport(x, y, width, height, minDepth, maxDepth);
  }

  setScissor(x: number, y: number, width: number, height: number): void {
    this.encoder.setScissor(x, y, width, height);
  }

  setStencilReference(reference: number): void {
    this.encoder.setStencilReference(reference);
  }

  setPipeline(pipeline: GpuPipeline): void {
    this.encoder.pipeline = pipeline;
  }

  setBindGroup(group: number, bindGroup: GpuBindGroup): void {
    this.encoder.bindGroups[group] = bindGroup;
  }

  setVertexInput(input: GpuVertexInput): void {
    this.encoder.setVertexInput(input);
  }

  setVertexBufferOffset(slot: number, offset: number): void {
    this.encoder.setVertexBufferOffset(slot, offset);
  }

  draw(first: number, count: number, instances: number, firstInstance: number): void {
    this.encoder.draw(first, count, instances, firstInstance);
  }

  drawIndirect(buffer: GpuBuffer, offset: number): void {
    this.encoder.drawIndirect(buffer, offset);
  }

  endPass(): void {
    this.encoder.end();
  }

  present(texture: GpuTexture): void {
    // After a loss the context may already belong to the next driver.
    if (!this.device.closed) this.blitter.present(texture, this.takeCanvas().getCurrentTexture());
    this.device.flush();
    this.encoder.endFrame();
    this.timer?.endFrame();
  }

  dispose(): void {
    if (!this.device.closed && owners.get(this.context) === this.reference) this.context.unconfigure();
    this.device.closed = true;
    this.device.gpu.destroy();
  }

  private takeCanvas(): GPUCanvasContext {
    const { context, device, alpha, format, reference } = this;
    if (owners.get(context) === reference) return context;
    context.configure({ device: device.gpu, format, alphaMode: alpha ? 'premultiplied' : 'opaque' });
    owners.set(context, reference);
    return context;
  }

  private async loadTimer(): Promise<void> {
    const { device } = this;
    if (device.gpu.features.has('timestamp-query'))
      this.timer = new (await import('./pass-timer.js')).PassTimer(device);
  }
}
