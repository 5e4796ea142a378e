import type { ShaderHandle } from '@engine/core/driver';
import type { Program, ProgramResource } from '@engine/shader';
import type { WgslOutput } from '@engine/shader/wgsl';

export interface GpuShader extends ShaderHandle {
  readonly program: Program;
  readonly vertex: GPUShaderModule;
  readonly fragment: GPUShaderModule;
  readonly layout: GPUPipelineLayout;
  readonly groupLayouts: readonly GPUBindGroupLayout[];
  /** For each group that has no resources, the empty bind group that WebGPU still wants to see. */
  readonly fillers: readonly (GPUBindGroup | undefined)[];
}

/** Makes shaders, and shares equal bind group layouts between them. */
export class ShaderFactory {
  private readonly layouts = new Map<string, GPUBindGroupLayout>();

  constructor(private readonly gpu: GPUDevice) {}

  create(program: Program, { vertex, fragment }: WgslOutput, unfilterable: readonly string[]): GpuShader {
    const { gpu } = this;
    const groupCount = Math.max(0, ...program.resources.map(({ group }) => group + 1));
    const groups = Array.from({ length: groupCount }, (_, group) =>
      program.resources.flatMap((resource, index) =>
        resource.group === group ? layoutEntries(resource, 2 * index, unfilterable.includes(resource.name)) : [],
      ),
    );
    const groupLayouts = groups.map((entries) => this.layoutOf(entries));
    return {
      kind: 'shader',
      program,
      vertex: gpu.createShaderModule({ code: vertex }),
      fragment: gpu.createShaderModule({ code: fragment }),
      layout: gpu.createPipelineLayout({ bindGroupLayouts: groupLayouts }),
      groupLayouts,
      fillers: groupLayouts.map((layout, group) =>
        groups[group].length > 0 ? undefined : gpu.createBindGroup({ layout, entries: [] }),
      ),
    };
  }

  private layoutOf(entries: GPUBindGroupLayoutEntry[]): GPUBindGroupLayout {
    const key = JSON.stringify(entries);
    const layout = this.layouts.get(key) ?? this.gpu.createBindGroupLayout({ entries });
    this.layouts.set(key, layout);
    return layout;
  }
}

function layoutEntries(resource: ProgramResource, binding: number, unfilterable: boolean): GPUBindGroupLayoutEntry[] {
  const visibility =
    (resource.stages.includes('vertex') ? GPUShaderStage.VERTEX : 0) |
    (resource.stages.includes('fragment') ? GPUShaderStage.FRAGMENT : 0);
  if (resource.kind !== 'texture') {
    return [{ binding, visibility, buffer: { type: resource.kind === 'uniform' ? 'uniform' : 'read-only-storage' } }];
  }
  const entries = (sampleType: GPUTextureSampleType, type?: GPUSamplerBindingType): GPUBindGroupLayoutEntry[] => [
    { binding, visibility, texture: { sampleType, viewDimension: resource.dimension } },
    ...(type ? [{ binding: binding + 1, visibility, sampler: { type } }] : []),
  ];
  if (resource.scalar !== 'float') return entries(resource.scalar === 'int' ? 'sint' : 'uint');
  if (resource.shadow) return entries('depth', 'comparison');
  return unfilterable ? entries('unfilterable-float', 'non-filtering') : entries('float', 'filtering');
}
