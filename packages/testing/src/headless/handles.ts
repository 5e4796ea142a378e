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

export interface HeadlessBuffer extends BufferHandle {
  descriptor: BufferDescriptor;
  /** What the GPU would hold now. */
  bytes: Uint8Array;
}

export interface HeadlessTexture extends TextureHandle {
  readonly descriptor: TextureDescriptor;
  /** What the GPU would hold in a level, tightly packed, layer after layer. Only `writeTexture` changes it. */
  level(level: number): Uint8Array;
}

export interface HeadlessSampler extends SamplerHandle {
  readonly descriptor: SamplerDescriptor;
}

export interface HeadlessTarget extends TargetHandle {
  readonly descriptor: TargetDescriptor;
}

export interface HeadlessShader extends ShaderHandle {
  readonly program: Program;
  readonly unfilterable: readonly string[];
}

export interface HeadlessKernel extends KernelHandle {
  readonly program: KernelProgram;
}

export interface HeadlessPipeline extends PipelineHandle {
  readonly descriptor: PipelineDescriptor & { readonly shader: HeadlessShader };
}

export interface HeadlessBindGroup extends BindGroupHandle {
  readonly shader: HeadlessShader;
  readonly group: number;
  /** By the names of the program's resources. */
  readonly buffers: Readonly<Record<string, HeadlessBuffer>>;
  readonly textures: Readonly<Record<string, { readonly texture: HeadlessTexture; readonly sampler: HeadlessSampler }>>;
}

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
