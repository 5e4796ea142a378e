import {
  type BindGroupHandle,
  type Binding,
  type BufferDescriptor,
  type BufferHandle,
  type Canvas,
  type Capabilities,
  type ComputeDriver,
  type Driver,
  type DriverEvents,
  describeTextureFormat,
  type ImageSource,
  type ImportedTarget,
  type PassDescriptor,
  type PipelineDescriptor,
  type PipelineHandle,
  type SamplerDescriptor,
  type ShaderHandle,
  type TargetDescriptor,
  type TargetHandle,
  type TextureDescriptor,
  type TextureHandle,
  type TextureRegion,
  type VertexInputDescriptor,
  type VertexInputHandle,
} from '@engine/core/driver';
import type { Program } from '@engine/shader';
import { demand, isWithin } from './contract-violation.js';
import * as rules from './creation-rules.js';
import { HandleRegistry } from './handle-registry.js';
import type {
  HeadlessBindGroup,
  HeadlessBuffer,
  HeadlessKernel,
  HeadlessPipeline,
  HeadlessSampler,
  HeadlessShader,
  HeadlessTarget,
  HeadlessTexture,
  HeadlessVertexInput,
} from './handles.js';
import { HeadlessCompute } from './headless-compute.js';
import { PassRecorder } from './pass-recorder.js';
import { RecordedFrame, type RecordedPass } from './recording.js';
import { checkRegion, createTexture, regionBytes, regionRows } from './texels.js';

/** The resources that a headless driver has created and not destroyed. Use it to test for leaks. */
export interface LiveHandles {
  readonly buffers: readonly HeadlessBuffer[];
  readonly textures: readonly HeadlessTexture[];
  readonly samplers: readonly HeadlessSampler[];
  readonly targets: readonly HeadlessTarget[];
  readonly shaders: readonly HeadlessShader[];
  readonly pipelines: readonly HeadlessPipeline[];
  readonly vertexInputs: readonly HeadlessVertexInput[];
  readonly kernels: readonly HeadlessKernel[];
}

/** A driver that draws nothing. It keeps what is written, records what is asked, and throws on what is forbidden. */
export class HeadlessDriver implements Driver {
  /** What has happened since the last `present`. */
  currentFrame = new RecordedFrame();
  /** What the last `present` ended. */
  lastFrame = new RecordedFrame();
  state: 'ready' | 'lost' | 'disposed' = 'ready';
  private readonly handles = new HandleRegistry();
  private emitterLoaded = false;
  private openPass: PassRecorder | undefined;

  constructor(
    readonly capabilities: Capabilities,
    private readonly canvas: Canvas,
    private readonly events: DriverEvents,
  ) {}

  /** The handles that were created and not destroyed, oldest first. */
  get live(): LiveHandles {
    const { handles } = this;
    return {
      buffers: handles.all('buffer'),
      textures: handles.all('texture'),
      samplers: handles.all('sampler'),
      targets: handles.all('target'),
      shaders: handles.all('shader'),
      pipelines: handles.all('pipeline'),
      vertexInputs: handles.all('vertex-input'),
      kernels: handles.all('kernel'),
    };
  }

  /** Loses the device as a browser would, and reports it at once. */
  lose(reason = 'The loss was simulated.'): void {
    if (this.state !== 'ready') return;
    this.state = 'lost';
    this.handles.clear();
    this.events.lost(reason);
  }

  /** Reports an error as if the graphics API had refused a call. */
  reportError(message: string): void {
    this.events.error(message);
  }

  createBuffer(descriptor: BufferDescriptor): HeadlessBuffer {
    rules.checkBuffer(descriptor, this.capabilities);
    return this.handles.add({ kind: 'buffer', descriptor: { ...descriptor }, bytes: new Uint8Array(descriptor.size) });
  }

  resizeBuffer(handle: BufferHandle, size: number): void {
    if (!this.betweenPasses('resizeBuffer')) return;
    const buffer = this.handles.use(handle);
    rules.checkBuffer({ ...buffer.descriptor, size }, this.capabilities);
    buffer.descriptor = { ...buffer.descriptor, size };
    buffer.bytes = new Uint8Array(size);
  }

  writeBuffer(handle: BufferHandle, contents: Uint8Array, offset: number, size: number): number {
    if (!this.betweenPasses('writeBuffer')) return 0;
    const buffer = this.handles.use(handle);
    const limit = Math.min(buffer.bytes.length, contents.length);
    demand(offset % 4 === 0 && size % 4 === 0, `A write of ${size} bytes at ${offset} is not in multiples of 4.`);
    demand(isWithin(offset, size, limit), `A write of ${size} bytes at ${offset} overruns ${limit} bytes.`);
    buffer.bytes.set(contents.subarray(offset, offset + size), offset);
    this.currentFrame.bufferWrites.push({ buffer, offset, size });
    return size;
  }

  destroyBuffer(buffer: BufferHandle): void {
    if (this.working) this.handles.remove(buffer);
  }

  createTexture(descriptor: TextureDescriptor): HeadlessTexture {
    rules.checkTexture(descriptor, this.capabilities);
    return this.handles.add(createTexture(descriptor));
  }

  writeTexture(handle: TextureHandle, region: TextureRegion, data: ArrayBufferView): void {
    if (!this.betweenPasses('writeTexture')) return;
    const texture = this.handles.use(handle);
    checkRegion(texture, region);
    const needed = regionBytes(texture.descriptor, region);
    demand(!describeTextureFormat(texture.descriptor.format).depth, 'Depth is written by passes only.');
    demand(data.byteLength >= needed, `The region takes ${needed} bytes, and the data has ${data.byteLength}.`);
    for (const [index, row] of regionRows(texture, region).entries()) {
      row.set(new Uint8Array(data.buffer, data.byteOffset + index * row.length, row.length));
    }
    this.currentFrame.textureWrites.push({ texture, region: { ...region } });
  }

  writeImage(handle: TextureHandle, region: TextureRegion, image: ImageSource, flipY: boolean): void {
    if (!this.betweenPasses('writeImage')) return;
    const texture = this.handles.use(handle);
    checkRegion(texture, region);
    demand(isRgba8(texture) && region.layers === 1, 'An image goes to one layer of an 8-bit RGBA texture.');
    this.currentFrame.textureWrites.push({ texture, region: { ...region }, image, flipY });
  }

  generateMipmaps(handle: TextureHandle): void {
    if (!this.betweenPasses('generateMipmaps')) return;
    const texture = this.handles.use(handle);
    const { format } = texture.descriptor;
    const float = describeTextureFormat(format).scalar === 'float';
    demand(float && this.isColorTarget(texture), `Mipmaps cannot be generated for ${format}.`);
    this.currentFrame.mipmapped.push(texture);
  }

  readTexture(handle: TextureHandle, region: TextureRegion): Promise<Uint8Array> {
    if (!this.betweenPasses('readTexture')) return this.settle(new Uint8Array());
    const texture = this.handles.use(handle);
    checkRegion(texture, region);
    demand(
      this.isColorTarget(texture) && region.layers === 1,
      'Readback takes one layer of a renderable colour format.',
    );
    const bytes = new Uint8Array(regionBytes(texture.descriptor, region));
    for (const [index, row] of regionRows(texture, region).entries()) bytes.set(row, index * row.length);
    return this.settle(bytes);
  }

  destroyTexture(texture: TextureHandle): void {
    if (this.working) this.handles.remove(texture);
  }

  createSampler(descriptor: SamplerDescriptor): HeadlessSampler {
    rules.checkSampler(descriptor);
    return this.handles.add({ kind: 'sampler', descriptor: { ...descriptor } });
  }

  createTarget(descriptor: TargetDescriptor): HeadlessTarget {
    if (this.working) rules.checkTarget(descriptor, this.handles, this.capabilities);
    return this.handles.add({ kind: 'target', descriptor: { ...descriptor } });
  }

  destroyTarget(target: TargetHandle): void {
    if (this.working) this.handles.remove(target);
  }

  async loadEmitter(): Promise<void> {
    this.emitterLoaded = true;
  }

  async loadCompute(): Promise<ComputeDriver> {
    return new HeadlessCompute({
      driver: this,
      handles: this.handles,
      betweenPasses: (call) => this.betweenPasses(call),
      settle: (value) => this.settle(value),
    });
  }

  createShader(program: Program, unfilterable: readonly string[]): HeadlessShader {
    demand(this.emitterLoaded || program.emitted, 'A program that is not `emitted` needs `loadEmitter` first.');
    return this.handles.add({ kind: 'shader', program, unfilterable: [...unfilterable] });
  }

  destroyShader(shader: ShaderHandle): void {
    if (this.working) this.handles.remove(shader);
  }

  createPipeline(descriptor: PipelineDescriptor): Promise<HeadlessPipeline> {
    const shader = descriptor.shader as HeadlessShader;
    if (this.working) rules.checkPipeline(descriptor, this.handles.use(shader), this.capabilities);
    return this.settle(this.handles.add({ kind: 'pipeline', descriptor: { ...descriptor, shader } }));
  }

  destroyPipeline(pipeline: PipelineHandle): void {
    if (this.working) this.handles.remove(pipeline);
  }

  createBindGroup(handle: ShaderHandle, group: number, bindings: readonly Binding[]): HeadlessBindGroup {
    const shader = handle as HeadlessShader;
    const buffers: Record<string, HeadlessBuffer> = {};
    const textures: Record<string, HeadlessBindGroup['textures'][string]> = {};
    const bindGroup: HeadlessBindGroup = { kind: 'bind-group', shader, group, buffers, textures };
    if (!this.working) return bindGroup;
    const resources = this.handles.use(shader).program.resources.filter((resource) => resource.group === group);
    demand(bindings.length === resources.length, `Group ${group} takes ${resources.length} bindings.`);
    for (const [index, resource] of resources.entries()) {
      const binding = bindings[index];
      if (resource.kind === 'texture') {
        demand('texture' in binding, `${resource.name} takes a texture and a sampler.`);
        const [texture, sampler] = [this.handles.use(binding.texture), this.handles.use(binding.sampler)];
        rules.checkTextureBinding(resource, texture, sampler, shader, this.capabilities);
        textures[resource.name] = { texture, sampler };
      } else {
        demand('kind' in binding, `${resource.name} takes a buffer.`);
        buffers[resource.name] = this.bufferAs(resource.kind, binding);
      }
    }
    return bindGroup;
  }

  createVertexInput({ layouts, buffers, indices }: VertexInputDescriptor): HeadlessVertexInput {
    rules.checkLayouts(layouts);
    demand(buffers.length === layouts.length, 'A vertex input has one buffer for each layout.');
    demand(
      buffers.every(({ offset }) => offset >= 0 && offset % 4 === 0),
      'A vertex buffer offset is a multiple of 4.',
    );
    return this.handles.add({
      kind: 'vertex-input',
      layouts,
      buffers: buffers.map(({ buffer, offset }) => ({ buffer: this.bufferAs('vertex', buffer), offset })),
      indices: indices && { buffer: this.bufferAs('index', indices.buffer), format: indices.format },
    });
  }

  destroyVertexInput(input: VertexInputHandle): void {
    if (this.working) this.handles.remove(input);
  }

  beginPass({ target: handle, clearColor, clearDepth, clearStencil, discard }: PassDescriptor): void {
    if (!this.betweenPasses('beginPass')) return;
    const target = this.handles.use(handle);
    const { colors, depth } = target.descriptor;
    for (const attachment of [...colors, depth]) if (attachment) this.handles.use(attachment.texture);
    const color = clearColor && Array.from(clearColor);
    const pass: RecordedPass = { target, clearColor: color, clearDepth, clearStencil, discard, draws: [] };
    this.currentFrame.passes.push(pass);
    this.openPass = new PassRecorder(pass, this.handles);
  }

  setViewport(x: number, y: number, width: number, height: number, minDepth: number, maxDepth: number): void {
    this.pass?.setViewport(x, y, width, height, minDepth, maxDepth);
  }

  setScissor(x: number, y: number, width: number, height: number): void {
    this.pass?.setScissor(x, y, width, height);
  }

  setStencilReference(reference: number): void {
    if (this.pass) this.pass.stencilReference = reference;
  }

  setPipeline(pipeline: PipelineHandle): void {
    this.pass?.setPipeline(this.handles.use(pipeline));
    this.currentFrame.stateCalls.pipelines++;
  }

  setBindGroup(group: number, bindGroup: BindGroupHandle): void {
    this.pass?.setBindGroup(group, bindGroup as HeadlessBindGroup);
    this.currentFrame.stateCalls.bindGroups++;
  }

  setVertexInput(input: VertexInputHandle): void {
    this.pass?.setVertexInput(this.handles.use(input));
    this.currentFrame.stateCalls.vertexInputs++;
  }

  setVertexBufferOffset(slot: number, offset: number): void {
    this.pass?.setVertexBufferOffset(slot, offset);
  }

  draw(first: number, count: number, instances: number, firstInstance: number): void {
    if (this.pass) this.currentFrame.draws.push(this.pass.draw(first, count, instances, firstInstance));
  }

  drawIndirect(handle: BufferHandle, offset: number): void {
    if (!this.pass) return;
    const buffer = this.bufferAs('storage', handle);
    demand(this.capabilities.indirect, 'An indirect draw needs the capability `indirect`.');
    demand(offset % 4 === 0 && isWithin(offset, 16, buffer.bytes.length), 'The numbers of a draw lie in its buffer.');
    this.currentFrame.draws.push(Object.assign(this.pass.draw(0, 0, 0, 0), { indirect: { buffer, offset } }));
  }

  endPass(): void {
    if (this.pass) this.openPass = undefined;
  }

  present(handle: TextureHandle): void {
    this.show(handle, undefined);
  }

  presentTo(handle: TextureHandle, target: ImportedTarget): void {
    this.show(handle, target);
  }

  dispose(): void {
    this.state = 'disposed';
    this.handles.clear();
  }

  private show(handle: TextureHandle, target: ImportedTarget | undefined): void {
    if (!this.betweenPasses('present')) return;
    const texture = this.handles.use(handle);
    const { width, height } = texture.descriptor;
    demand(isRgba8(texture), 'Only an 8-bit RGBA texture can be presented.');
    const fits = width === this.canvas.width && height === this.canvas.height;
    demand(target !== undefined || fits, "The texture is not of the canvas's size.");
    this.currentFrame.presented = texture;
    this.currentFrame.presentedTo = target;
    this.lastFrame = this.currentFrame;
    this.currentFrame = new RecordedFrame();
  }

  private get working(): boolean {
    demand(this.state !== 'disposed', 'The driver was disposed.');
    return this.state === 'ready';
  }

  /** The open pass, or nothing once the device is lost. */
  private get pass(): PassRecorder | undefined {
    if (!this.working) return undefined;
    demand(this.openPass, 'This call belongs inside a pass.');
    return this.openPass;
  }

  private betweenPasses(call: string): boolean {
    if (!this.working) return false;
    demand(!this.openPass, `${call} was called inside a pass.`);
    return true;
  }

  private bufferAs(role: BufferDescriptor['role'], handle: BufferHandle): HeadlessBuffer {
    const buffer = this.working ? this.handles.use(handle) : (handle as HeadlessBuffer);
    demand(buffer.descriptor.role === role, `A ${buffer.descriptor.role} buffer was used as a ${role} buffer.`);
    return buffer;
  }

  private isColorTarget({ descriptor: { format } }: HeadlessTexture): boolean {
    return !describeTextureFormat(format).depth && this.capabilities.formats[format]?.renderable === true;
  }

  /** Never in the same turn, so that a loss can come between the request and its answer. */
  private async settle<T>(value: T): Promise<T> {
    await undefined;
    if (this.state !== 'ready') throw new Error(`The device was ${this.state}.`);
    return value;
  }
}

function isRgba8({ descriptor }: HeadlessTexture): boolean {
  return descriptor.format.startsWith('rgba8unorm');
}
