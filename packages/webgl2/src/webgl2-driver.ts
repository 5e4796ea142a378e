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
  ImportedTarget,
  PassDescriptor,
  PipelineDescriptor,
  PipelineHandle,
  PipelineState,
  SamplerDescriptor,
  SamplerHandle,
  ShaderHandle,
  Shortfalls,
  TargetDescriptor,
  TargetHandle,
  TextureDescriptor,
  TextureHandle,
  TextureRegion,
  Topology,
  VertexInputDescriptor,
  VertexInputHandle,
} from '@engine/core/driver';
import type { Program } from '@engine/shader';
import type { GlslOutput } from '@engine/shader/glsl';
import { glEnumToString } from 'twgl.js';
import { GlBindGroup } from './bind-group.js';
import { Blitter } from './blitter.js';
import { GlBuffer } from './buffer.js';
import { CanvasContext, type ContextOptions } from './canvas-context.js';
import { CLIP_EXTENSION, queryCapabilities } from './capabilities.js';
import { Device, type GlName } from './device.js';
import type { FloatDepth } from './float-depth.js';
import type { PassTimer } from './pass-timer.js';
import { readTexture } from './readback.js';
import { RenderState } from './render-state.js';
import { GlSampler } from './sampler.js';
import { GlShader } from './shader.js';
import { GlStorageBuffer } from './storage-buffer.js';
import { GlTarget } from './target.js';
import { GlTexture } from './texture.js';
import { GlVertexInput } from './vertex-input.js';

const MODES: Record<Topology, GlName> = {
  'point-list': 'POINTS',
  'line-list': 'LINES',
  'line-strip': 'LINE_STRIP',
  'triangle-list': 'TRIANGLES',
  'triangle-strip': 'TRIANGLE_STRIP',
};

type AnyBuffer = GlBuffer | GlStorageBuffer;

interface GlPipeline extends PipelineHandle {
  readonly shader: GlShader;
  readonly mode: GLenum;
  readonly state: PipelineState;
  readonly repeats: number;
}

export async function createDriver(canvas: Canvas, events: DriverEvents, options: ContextOptions): Promise<Driver> {
  return new WebGL2Driver(await CanvasContext.open(canvas, options), events, options.alpha);
}

class WebGL2Driver implements Driver {
  readonly capabilities: Capabilities;
  readonly language = 'glsl';
  readonly shortfalls: Shortfalls;
  private readonly device: Device;
  private readonly state: RenderState;
  private readonly blitter: Blitter;
  // The `Driver` contract guarantees that these are set before they are used.
  private target!: GlTarget;
  private input!: GlVertexInput;
  private mode: GLenum = 0;
  private repeats = 1;
  private emit!: (program: Program) => GlslOutput;
  private floatDepth: FloatDepth | undefined;
  private timer: PassTimer | undefined;
  private timerLoad: Promise<void> | undefined;

  private readonly onLost = (): void => {
    this.dispose();
    this.events.lost('The WebGL2 context was lost.');
  };

  constructor(
    private readonly context: CanvasContext,
    private readonly events: DriverEvents,
    alpha: boolean,
  ) {
    this.device = new Device(context.gl, context.known);
    this.state = new RenderState(this.device);
    this.capabilities = queryCapabilities(this.device);
    this.shortfalls = {
      flatFromLastVertex: !this.device.extension('WEBGL_provoking_vertex'),
      maxCubeSize: context.gl.getParameter(context.gl.MAX_CUBE_MAP_TEXTURE_SIZE),
    };
    this.blitter = new Blitter(this.device, this.state, alpha);
    context.claim(this.onLost);
    this.rehearse();
  }

  createBuffer(descriptor: BufferDescriptor): BufferHandle {
    const { device } = this;
    const storage = descriptor.role === 'storage';
    return device.add(storage ? new GlStorageBuffer(device, descriptor.size) : new GlBuffer(device, descriptor));
  }

  resizeBuffer(buffer: AnyBuffer, size: number): void {
    buffer.resize(size);
  }

  writeBuffer(buffer: AnyBuffer, contents: Uint8Array, offset: number, size: number): number {
    // To GL a length of 0 means all the rest.
    return size > 0 ? buffer.write(contents, offset, size) : 0;
  }

  destroyBuffer(buffer: AnyBuffer): void {
    this.device.destroy(buffer);
  }

  createTexture(descriptor: TextureDescriptor): TextureHandle {
    return this.device.add(new GlTexture(this.device, descriptor));
  }

  writeTexture(texture: GlTexture, region: TextureRegion, data: ArrayBufferView): void {
    texture.write(region, data);
  }

  writeImage(texture: GlTexture, region: TextureRegion, image: ImageSource | HTMLImageElement, flipY: boolean): void {
    texture.writeImage(region, image, flipY);
  }

  generateMipmaps(texture: GlTexture): void {
    this.blitter.generateMipmaps(texture);
  }

  async readTexture(texture: GlTexture, region: TextureRegion): Promise<Uint8Array> {
    const texels = await this.device.reportLossFirst(readTexture(this.device, texture, region));
    // Asking for errors stalls, so it is done only here, where the GPU has just caught up.
    const { gl } = this.device;
    const errors: GLenum[] = [];
    for (let error = gl.getError(); error; error = gl.getError()) errors.push(error);
    for (const error of errors.filter((code) => code !== gl.CONTEXT_LOST_WEBGL)) {
      this.events.error(`WebGL2 reported ${glEnumToString(gl, error)}. The browser's console names the call.`);
    }
    return texels;
  }

  destroyTexture(texture: GlTexture): void {
    this.device.destroy(texture);
  }

  createSampler(descriptor: SamplerDescriptor): SamplerHandle {
    return this.device.add(new GlSampler(this.device, descriptor));
  }

  createTarget(descriptor: TargetDescriptor): TargetHandle {
    return this.device.add(new GlTarget(this.device, descriptor));
  }

  destroyTarget(target: GlTarget): void {
    this.device.destroy(target);
  }

  async loadEmitter(): Promise<void> {
    this.emit = (await import('@engine/shader/glsl')).emitGlsl;
  }

  async loadCompute(): Promise<ComputeDriver> {
    const { GlCompute } = await import('./compute/gl-compute.js');
    return new GlCompute(this, this.device, this.state, this.blitter);
  }

  async loadFloatDepth(): Promise<{ stencil: boolean }> {
    this.floatDepth = new (await import('./float-depth.js')).FloatDepth(this.device);
    return { stencil: true };
  }

  createShader(program: Program): ShaderHandle {
    if (program.clips) this.device.extension(CLIP_EXTENSION);
    const code = program.emitted?.glsl ?? this.emit(program);
    return this.device.add(new GlShader(this.device, program, this.floatDepth?.adapt(program, code) ?? code));
  }

  destroyShader(shader: GlShader): void {
    this.device.destroy(shader);
  }

  async createPipeline(descriptor: PipelineDescriptor): Promise<GlPipeline> {
    const shader = descriptor.shader as GlShader;
    const mode = this.device.gl[MODES[descriptor.topology]];
    const state = this.state.intern(descriptor.state);
    await this.device.reportLossFirst(shader.ready().then(() => this.device.assertWorking()));
    return { kind: 'pipeline', shader, mode, state, repeats: descriptor.repeats ?? 1 };
  }

  destroyPipeline(): void {
    // A pipeline holds no GL object of its own.
  }

  createBindGroup(shader: GlShader, group: number, bindings: readonly Binding[]): BindGroupHandle {
    return new GlBindGroup(shader, group, bindings);
  }

  createVertexInput(descriptor: VertexInputDescriptor): VertexInputHandle {
    return this.device.add(new GlVertexInput(this.device, descriptor));
  }

  destroyVertexInput(input: GlVertexInput): void {
    this.device.destroy(input);
  }

  beginPass(descriptor: PassDescriptor): void {
    const { state } = this;
    if (descriptor.onTime) {
      this.timerLoad ??= this.loadTimer();
      this.timer?.begin(descriptor.onTime);
    }
    this.target = descriptor.target as GlTarget;
    this.target.bind();
    state.cover(this.target.width, this.target.height);
    state.applyPlain();
    state.setStencilReference(0);
    this.target.load(descriptor, this.blitter);
  }

  setViewport(x: number, y: number, width: number, height: number, minDepth: number, maxDepth: number): void {
    this.state.setViewport(x, y, width, height, minDepth, maxDepth);
  }

  setScissor(x: number, y: number, width: number, height: number): void {
    this.state.setScissor(x, y, width, height);
  }

  setStencilReference(reference: number): void {
    this.state.setStencilReference(reference);
  }

  setPipeline({ shader, mode, state, repeats }: GlPipeline): void {
    this.device.useProgram(shader.native);
    this.state.apply(state);
    this.state.setClipping(shader.clips);
    this.floatDepth?.use(shader, state, mode);
    this.target.selectOutputs(shader.outputs);
    this.mode = mode;
    this.repeats = repeats;
  }

  setBindGroup(_group: number, bindGroup: GlBindGroup): void {
    bindGroup.bind(this.device);
  }

  setVertexInput(input: GlVertexInput): void {
    this.input = input;
    input.resetOffsets();
  }

  setVertexBufferOffset(slot: number, offset: number): void {
    this.input.setOffset(slot, offset);
  }

  draw(first: number, count: number, instances: number, firstInstance: number): void {
    const { input, mode, repeats } = this;
    const { gl } = this.device;
    input.bind(firstInstance, repeats);
    if (input.indexBytes > 0)
      gl.drawElementsInstanced(mode, count, input.indexType, first * input.indexBytes, instances * repeats);
    else gl.drawArraysInstanced(mode, first, count, instances * repeats);
  }

  endPass(): void {
    this.state.setScissor(0, 0, this.target.width, this.target.height);
    this.target.store();
    this.floatDepth?.endPass();
    this.timer?.end();
  }

  present(texture: GlTexture): void {
    this.blitter.present(texture);
    this.timer?.endFrame();
  }

  presentTo(texture: GlTexture, target: ImportedTarget): void {
    this.blitter.presentTo(texture, target);
    this.timer?.endFrame();
  }

  dispose(): void {
    this.device.close();
    this.context.release(this.onLost);
  }

  /** Warms up the final copy to the canvas while the application loads, since nearly every first frame needs it. */
  private rehearse(): void {
    const size = { width: 1, height: 1 };
    const texture = new GlTexture(this.device, {
      ...size,
      dimension: '2d',
      format: 'rgba8unorm-srgb',
      layers: 1,
      levels: 1,
    });
    const format = { colors: [texture.descriptor.format], samples: 4 } as const;
    const target = new GlTarget(this.device, { ...size, format, colors: [{ texture, level: 0, layer: 0 }] });
    this.blitter.present(texture);
    // In this order, for a browser may put off a flush until the canvas is no longer being drawn to.
    target.store();
    this.device.gl.flush();
    target.delete();
    texture.delete();
  }

  private async loadTimer(): Promise<void> {
    this.timer = new (await import('./pass-timer.js')).PassTimer(this.device);
  }
}
