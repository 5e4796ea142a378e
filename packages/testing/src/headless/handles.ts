import type {
  BindGroupHandle,
  BufferDescriptor,
  BufferHandle,
  KernelHandle,
  PipelineDescriptor,
  PipelineHandle,
  SamplerDescriptor,
  SamplerHandle,
  ShaderHandle,
  TargetDescriptor,
  TargetHandle,
  TextureDescriptor,
  TextureHandle,
  VertexInputDescriptor,
  VertexInputHandle,
} from '@engine/core/driver';
import type { Program } from '@engine/shader';
import type { KernelProgram } from '@engine/shader/kernel';

/** A buffer of the headless driver, whose contents a test can read. */
export interface HeadlessBuffer extends BufferHandle {
  descriptor: BufferDescriptor;
  /** What the GPU would hold now. */
  bytes: Uint8Array;
}

/** A texture of the headless driver, whose contents a test can read. */
export interface HeadlessTexture extends TextureHandle {
  readonly descriptor: TextureDescriptor;
  /** What the GPU would hold in a level, tightly packed, layer after layer. Only `writeTexture` changes it. */
  level(level: number): Uint8Array;
}

/** A sampler of the headless driver, with the descriptor that it was made from. */
export interface HeadlessSampler extends SamplerHandle {
  readonly descriptor: SamplerDescriptor;
}

/** A render target of the headless driver, with the descriptor that it was made from. */
export interface HeadlessTarget extends TargetHandle {
  readonly descriptor: TargetDescriptor;
}

/** A shader of the headless driver, with its compiled program. */
export interface HeadlessShader extends ShaderHandle {
  readonly program: Program;
  readonly unfilterable: readonly string[];
}

/** A compute shader of the headless driver, which never runs it. */
export interface HeadlessKernel extends KernelHandle {
  readonly program: KernelProgram;
}

/** A pipeline of the headless driver, with the descriptor that it was made from. */
export interface HeadlessPipeline extends PipelineHandle {
  readonly descriptor: PipelineDescriptor & { readonly shader: HeadlessShader };
}

/** A bind group of the headless driver, with the resources that it binds. */
export interface HeadlessBindGroup extends BindGroupHandle {
  readonly shader: HeadlessShader;
  readonly group: number;
  /** By the names of the program's resources. */
  readonly buffers: Readonly<Record<string, HeadlessBuffer>>;
  readonly textures: Readonly<Record<string, { readonly texture: HeadlessTexture; readonly sampler: HeadlessSampler }>>;
}

/** The vertex and index buffers of a draw, as the headless driver holds them. */
export interface HeadlessVertexInput extends VertexInputHandle {
  readonly layouts: VertexInputDescriptor['layouts'];
  readonly buffers: readonly { readonly buffer: HeadlessBuffer; readonly offset: number }[];
  readonly indices?: VertexInputDescriptor['indices'] & { readonly buffer: HeadlessBuffer };
}

export type HeadlessHandle =
  | HeadlessBuffer
  | HeadlessTexture
  | HeadlessSampler
  | HeadlessTarget
  | HeadlessShader
  | HeadlessKernel
  | HeadlessPipeline
  | HeadlessVertexInput;
