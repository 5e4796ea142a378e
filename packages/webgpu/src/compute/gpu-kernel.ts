import type { Binding, BufferHandle, Capabilities, KernelHandle } from '@engine/core/driver';
import type { KernelProgram, KernelResource } from '@engine/shader/kernel';
import type { GpuBuffer } from '../buffer.js';
import type { Device } from '../device.js';
import type { GpuSampler } from '../sampler.js';
import type { GpuTexture } from '../texture.js';

/** Bind groups by what they hold, one level for each object. Finding one allocates nothing, and none outlives its objects. */
interface GroupTree {
  group?: GPUBindGroup;
  readonly next: WeakMap<object, GroupTree>;
}

/** A layout says which samplers filter, and that is known only once textures are bound. */
export interface Variant {
  readonly pipeline: GPUComputePipeline;
  readonly layout: GPUBindGroupLayout;
  readonly groups: GroupTree;
}

export class GpuKernel implements KernelHandle {
  readonly kind = 'kernel';
  private readonly module: GPUShaderModule;
  /** By a bit for each resource whose texture cannot be filtered. */
  private readonly variants = new Map<number, Variant>();

  constructor(
    private readonly device: Device,
    private readonly formats: Capabilities['formats'],
    readonly program: KernelProgram,
    code: string,
    /** Where each dispatch finds its loose uniforms, at an offset of its own. */
    private readonly uniforms: GPUBuffer,
  ) {
    // A refusal comes back from the pipeline, and must not be reported a second time.
    device.gpu.pushErrorScope('validation');
    this.module = device.gpu.createShaderModule({ code });
    device.gpu.popErrorScope().catch(() => {});
  }

  /** Builds the usual variant without blocking. */
  async prepare(): Promise<void> {
    const { device, module } = this;
    const [layout, descriptor] = this.describe(0);
    const pipeline = await device.gpu.createComputePipelineAsync(descriptor).catch(async (cause: Error) => {
      const errors = (await module.getCompilationInfo()).messages.filter(({ type }) => type === 'error');
      if (!errors.length) await device.awaitVerdict();
      device.assertWorking();
      const details = errors.map(({ lineNum, message }) => `WGSL line ${lineNum}: ${message}`).join('\n');
      throw new Error(`WebGPU refused the kernel: ${details || cause.message}`, { cause });
    });
    device.assertWorking();
    this.variants.set(0, { pipeline, layout, groups: { next: new WeakMap() } });
  }

  variantFor(bindings: readonly Binding[]): Variant {
    const { resources } = this.program;
    let unfilterable = 0;
    for (let index = 0; index < resources.length; index++) {
      const resource = resources[index];
      if (resource.kind !== 'texture' || resource.scalar !== 'float' || resource.shadow) continue;
      const { texture } = bindings[index] as Exclude<Binding, BufferHandle>;
      const { format } = (texture as GpuTexture).descriptor;
      if (!this.formats[format]?.filterable) unfilterable |= 1 << index;
    }
    let variant = this.variants.get(unfilterable);
    if (!variant) {
      const [layout, descriptor] = this.describe(unfilterable);
      variant = {
        pipeline: this.device.gpu.createComputePipeline(descriptor),
        layout,
        groups: { next: new WeakMap() },
      };
      this.variants.set(unfilterable, variant);
    }
    return variant;
  }

  groupFor({ layout, groups }: Variant, bindings: readonly Binding[]): GPUBindGroup {
    let tree = groups;
    for (let index = 0; index < bindings.length; index++) {
      const binding = bindings[index];
      if ('texture' in binding) tree = branchOf(branchOf(tree, binding.texture), binding.sampler);
      else tree = branchOf(tree, (binding as GpuBuffer).native);
    }
    tree.group ??= this.device.gpu.createBindGroup({ layout, entries: this.entries(bindings) });
    return tree.group;
  }

  private entries(bindings: readonly Binding[]): GPUBindGroupEntry[] {
    const { resources, uniforms } = this.program;
    const entries = resources.flatMap((resource, index): GPUBindGroupEntry[] => {
      const binding = 2 * index;
      const given = bindings[index];
      if (!('texture' in given)) {
        const size = resource.kind === 'uniform' ? Math.ceil(resource.size / 16) * 16 : undefined;
        return [{ binding, resource: { buffer: (given as GpuBuffer).native, size } }];
      }
      const texture = given.texture as GpuTexture;
      if (resource.kind === 'image') {
        return [{ binding, resource: texture.native.createView({ dimension: resource.dimension, mipLevelCount: 1 }) }];
      }
      const sampler = { binding: binding + 1, resource: (given.sampler as GpuSampler).native };
      return [{ binding, resource: texture.view }, ...(texture.info.scalar === 'float' ? [sampler] : [])];
    });
    if (uniforms.size)
      entries.push({ binding: 2 * resources.length, resource: { buffer: this.uniforms, size: uniforms.size } });
    return entries;
  }

  private describe(unfilterable: number): [GPUBindGroupLayout, GPUComputePipelineDescriptor] {
    const { gpu } = this.device;
    const { resources, uniforms } = this.program;
    const entries = resources.flatMap((resource, index) =>
      layoutOf(resource, 2 * index, (unfilterable & (1 << index)) !== 0),
    );
    if (uniforms.size) {
      entries.push({
        binding: 2 * resources.length,
        visibility: GPUShaderStage.COMPUTE,
        buffer: { hasDynamicOffset: true },
      });
    }
    const layout = gpu.createBindGroupLayout({ entries });
    return [
      layout,
      {
        layout: gpu.createPipelineLayout({ bindGroupLayouts: [layout] }),
        compute: { module: this.module, entryPoint: 'main' },
      },
    ];
  }
}

function branchOf({ next }: GroupTree, key: object): GroupTree {
  let tree = next.get(key);
  if (!tree) {
    tree = { next: new WeakMap() };
    next.set(key, tree);
  }
  return tree;
}

function layoutOf(resource: KernelResource, binding: number, unfilterable: boolean): GPUBindGroupLayoutEntry[] {
  const visibility = GPUShaderStage.COMPUTE;
  if (resource.kind !== 'image' && resource.kind !== 'texture') {
    const type = resource.kind === 'uniform' ? 'uniform' : resource.written ? 'storage' : 'read-only-storage';
    return [{ binding, visibility, buffer: { type } }];
  }
  const { scalar, dimension: viewDimension } = resource;
  const sampled = (sampleType: GPUTextureSampleType): GPUBindGroupLayoutEntry => ({
    binding,
    visibility,
    texture: { sampleType, viewDimension },
  });
  if (resource.kind === 'image' && resource.written) {
    const access = resource.loaded ? 'read-write' : 'write-only';
    return [{ binding, visibility, storageTexture: { format: resource.format, viewDimension, access } }];
  }
  if (scalar !== 'float') return [sampled(scalar === 'int' ? 'sint' : 'uint')];
  if (resource.kind === 'image') return [sampled('unfilterable-float')];
  const type = resource.shadow ? 'comparison' : unfilterable ? 'non-filtering' : 'filtering';
  const texture = sampled(resource.shadow ? 'depth' : unfilterable ? 'unfilterable-float' : 'float');
  return [texture, { binding: binding + 1, visibility, sampler: { type } }];
}
