import {
  type BlendComponent,
  describeTextureFormat,
  type PipelineDescriptor,
  type PipelineHandle,
  type StencilFace,
} from '@engine/core/driver';
import type { Device } from './device.js';
import type { GpuShader } from './shader.js';

export interface GpuPipeline extends PipelineHandle {
  readonly native: GPURenderPipeline;
  readonly fillers: GpuShader['fillers'];
}

export async function createPipeline(device: Device, descriptor: PipelineDescriptor): Promise<GpuPipeline> {
  const { layouts, topology, stripIndexFormat, state, target } = descriptor;
  const shader = descriptor.shader as GpuShader;
  const buffers = layouts.map(
    ({ stride, perInstance, attributes }): GPUVertexBufferLayout => ({
      arrayStride: stride,
      stepMode: perInstance ? 'instance' : 'vertex',
      attributes: attributes.map(({ location, format, offset }) => ({ shaderLocation: location, format, offset })),
    }),
  );
  const native = await device.gpu
    .createRenderPipelineAsync({
      layout: shader.layout,
      vertex: { module: shader.vertex, entryPoint: 'main', buffers },
      fragment: { module: shader.fragment, entryPoint: 'main', targets: colorTargets(descriptor, shader) },
      // The vertex stage negates y to put row 0 at the bottom, which mirrors every triangle.
      primitive: {
        topology,
        stripIndexFormat,
        cullMode: state.cull,
        frontFace: state.frontFace === 'ccw' ? 'cw' : 'ccw',
      },
      depthStencil: depthStencil(descriptor),
      multisample: { count: target.samples },
    })
    .catch(async (cause: Error) => {
      await device.awaitVerdict();
      device.assertWorking();
      throw new Error(`WebGPU refused the pipeline: ${(await compileErrors(shader)) || cause.message}`, { cause });
    });
  // A lost device hands out useless pipelines rather than errors.
  device.assertWorking();
  return { kind: 'pipeline', native, fillers: shader.fillers };
}

/** A pipeline's own error says only that a module is invalid. */
async function compileErrors({ vertex, fragment }: GpuShader): Promise<string> {
  const reports = await Promise.all([vertex.getCompilationInfo(), fragment.getCompilationInfo()]);
  const errors = reports.flatMap(({ messages }) => messages.filter(({ type }) => type === 'error'));
  return errors.map(({ lineNum, message }) => `WGSL line ${lineNum}: ${message}`).join('\n');
}

function colorTargets({ state, target }: PipelineDescriptor, { program }: GpuShader): GPUColorTargetState[] {
  const blend = state.blend && { color: blendComponent(state.blend.color), alpha: blendComponent(state.blend.alpha) };
  return target.colors.map((format, index) => {
    if (!program.outputs.some(({ location }) => location === index)) return { format, writeMask: 0 };
    // As in GL, integers are written without blending.
    const blendable = describeTextureFormat(format).scalar === 'float';
    return { format, writeMask: state.colorMask, blend: blendable ? blend : undefined };
  });
}

function blendComponent({ operation, source, destination }: BlendComponent): GPUBlendComponent {
  if (operation === 'min' || operation === 'max') return { operation, srcFactor: 'one', dstFactor: 'one' };
  return { operation, srcFactor: source, dstFactor: destination };
}

function depthStencil({ topology, state, target }: PipelineDescriptor): GPUDepthStencilState | undefined {
  if (!target.depth) return undefined;
  const bias = topology.startsWith('triangle') ? state.depthBias : undefined;
  const stencil = describeTextureFormat(target.depth).stencil ? state.stencil : undefined;
  return {
    format: target.depth,
    depthCompare: state.depthCompare,
    depthWriteEnabled: state.depthWrite,
    depthBias: bias?.units,
    depthBiasSlopeScale: bias?.factor,
    stencilFront: stencil && stencilFace(stencil.front),
    stencilBack: stencil && stencilFace(stencil.back),
    stencilReadMask: stencil?.readMask,
    stencilWriteMask: stencil?.writeMask,
  };
}

function stencilFace({ compare, fail, depthFail, pass }: StencilFace): GPUStencilFaceState {
  return { compare, failOp: fail, depthFailOp: depthFail, passOp: pass };
}
