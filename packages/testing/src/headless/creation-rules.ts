import {
  type BufferDescriptor,
  type Capabilities,
  describeTextureFormat,
  describeVertexFormat,
  type PipelineDescriptor,
  type SamplerDescriptor,
  type TargetDescriptor,
  type TextureDescriptor,
  type VertexBufferLayout,
} from '@engine/core/driver';
import type { TextureResource } from '@engine/shader';
import { demand, isWithin } from './contract-violation.js';
import type { HandleRegistry } from './handle-registry.js';
import type { HeadlessSampler, HeadlessShader, HeadlessTexture } from './handles.js';
import { levelRegion } from './texels.js';

export function checkBuffer({ size, role }: BufferDescriptor, limits: Capabilities): void {
  demand(size > 0 && size % 4 === 0, `A buffer's size is a positive multiple of 4, not ${size}.`);
  const limit = role === 'storage' ? limits.maxStorageBlockSize : limits.maxBufferSize;
  demand(size <= limit, `A ${role} buffer of ${size} bytes is over the limit of ${limit}.`);
}

export function checkTexture(descriptor: TextureDescriptor, limits: Capabilities): void {
  const { dimension, format, width, height, layers, levels } = descriptor;
  const { blockSize, depth } = describeTextureFormat(format);
  const volume = dimension === '3d';
  const maxSize = volume ? limits.maxTextureSize3D : limits.maxTextureSize;
  const fits = (size: number, limit: number): boolean => size > 0 && isWithin(0, size, limit);
  const subject = `The texture ${JSON.stringify(descriptor)}`;
  demand(limits.formats[format], `${subject} has a format that the device lacks.`);
  demand(
    fits(width, maxSize) && fits(height, maxSize) && fits(layers, volume ? maxSize : limits.maxTextureLayers),
    `${subject} is empty or too large.`,
  );
  demand(
    fits(levels, 32 - Math.clz32(Math.max(width, height, volume ? layers : 1))),
    `${subject} has too many levels.`,
  );
  demand(dimension !== '2d' || layers === 1, `${subject} must have one layer.`);
  demand(dimension !== 'cube' || (layers === 6 && width === height), `${subject} must have six square layers.`);
  demand(width % blockSize === 0 && height % blockSize === 0, `${subject} must consist of whole blocks.`);
  demand(!volume || (blockSize === 1 && !depth), `${subject} cannot be compressed or hold depth.`);
}

export function checkSampler({ anisotropy, magFilter, minFilter, mipFilter }: SamplerDescriptor): void {
  const linear = [magFilter, minFilter, mipFilter].every((filter) => filter === 'linear');
  demand(anisotropy === 1 || (anisotropy > 1 && linear), 'Anisotropy is 1, or more with three linear filters.');
}

export function checkTarget(target: TargetDescriptor, handles: HandleRegistry, limits: Capabilities): void {
  const { format, colors, depth } = target;
  demand(colors.length === format.colors.length, 'A target has one attachment for each colour format.');
  demand(colors.length <= limits.maxColorTargets, 'The target has more colour attachments than the device allows.');
  demand(colors.length > 0 || format.depth, 'A target needs colour or depth.');
  const formats = [...format.colors, ...(format.depth ? [format.depth] : [])];
  for (const name of formats) {
    demand(limits.formats[name]?.renderable, `The device cannot render to ${name}.`);
    demand(format.samples === 1 || limits.formats[name].multisample, `The device cannot multisample ${name}.`);
  }
  for (const [index, { texture, level, layer }] of [...colors, ...(depth ? [depth] : [])].entries()) {
    const { descriptor } = handles.use(texture);
    const { width, height, layers } = levelRegion(descriptor, level);
    demand(descriptor.format === formats[index], `Attachment ${index} is ${descriptor.format}, not ${formats[index]}.`);
    demand(isWithin(level, 1, descriptor.levels) && isWithin(layer, 1, layers), `Attachment ${index} is out of range.`);
    demand(width === target.width && height === target.height, `Attachment ${index} is not of the target's size.`);
  }
}

export function checkLayouts(layouts: readonly VertexBufferLayout[]): void {
  demand(layouts.length <= 8, 'There are at most 8 vertex buffers.');
  const locations = layouts.flatMap((layout) => layout.attributes.map((attribute) => attribute.location));
  demand(new Set(locations).size === locations.length, 'Two vertex attributes share a location.');
  for (const { stride, attributes } of layouts) {
    demand(stride % 4 === 0 && isWithin(0, stride, 252), `A stride is a multiple of 4 up to 252, not ${stride}.`);
    for (const { format, offset } of attributes) {
      const { components, componentBytes } = describeVertexFormat(format);
      const size = components * componentBytes;
      demand(offset % Math.min(size, 4) === 0, `A ${format} attribute cannot start at byte ${offset}.`);
      demand(stride === 0 || offset + size <= stride, `A ${format} at byte ${offset} overruns a stride of ${stride}.`);
    }
  }
}

export function checkPipeline(pipeline: PipelineDescriptor, { program }: HeadlessShader, limits: Capabilities): void {
  const { layouts, topology, state, target } = pipeline;
  checkLayouts(layouts);
  demand(!pipeline.repeats || limits.repeatedInstances, 'This device cannot repeat instances.');
  const attributes = layouts.flatMap((layout) => layout.attributes);
  for (const { name, location, columns, scalar } of program.attributes) {
    for (let column = 0; column < columns; column++) {
      const format = attributes.find((attribute) => attribute.location === location + column)?.format;
      demand(format, `No vertex layout feeds the attribute ${name}.`);
      demand(describeVertexFormat(format).scalar === scalar, `The ${scalar} attribute ${name} cannot read ${format}.`);
    }
  }
  for (const { name, location, scalar } of program.outputs) {
    const format = target.colors[location];
    if (!format) continue;
    demand(describeTextureFormat(format).scalar === scalar, `The ${scalar} output ${name} cannot write ${format}.`);
    demand(
      !state.blend || scalar !== 'float' || limits.formats[format]?.blendable,
      `The device cannot blend ${format}.`,
    );
  }
  demand(!pipeline.stripIndexFormat || topology.endsWith('strip'), 'Only a strip has a strip index format.');
  demand(!state.depthBias || Number.isInteger(state.depthBias.units), 'Depth bias units are a whole number.');
}

export function checkTextureBinding(
  { name, dimension, scalar, shadow }: TextureResource,
  { descriptor: texture }: HeadlessTexture,
  { descriptor: sampler }: HeadlessSampler,
  shader: HeadlessShader,
  limits: Capabilities,
): void {
  const info = describeTextureFormat(texture.format);
  demand(texture.dimension === dimension, `${name} takes a ${dimension} texture, not a ${texture.dimension} one.`);
  demand(info.scalar === scalar && (info.depth || !shadow), `${name} cannot read ${texture.format}.`);
  demand(shadow === (sampler.compare !== undefined), `${name}: shadow samplers compare, and no others do.`);
  if (shadow) return;
  const declared = scalar !== 'float' || shader.unfilterable.includes(name);
  const filters = [sampler.magFilter, sampler.minFilter, sampler.mipFilter].includes('linear');
  demand(
    declared || limits.formats[texture.format]?.filterable,
    `${name} gets ${texture.format}: name it unfilterable.`,
  );
  demand(!declared || !filters, `${name} is unfilterable, and needs a sampler with nearest filters.`);
}
