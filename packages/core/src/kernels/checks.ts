import type { SourcePosition } from '@engine/shader';
import type { ImageResource, KernelProgram, KernelResource } from '@engine/shader/kernel';
import { DeviceLimitError, InvalidArgumentError } from '../base/errors.js';
import { checkBlockLayout } from '../data/buffer/check-block-layout.js';
import { MappableBuffer } from '../data/buffer/mappable-buffer.js';
import { BufferUsage } from '../data/buffer/usage.js';
import { checkWholeNumber } from '../data/memory/errors.js';
import { checkTextureAlive, type Texture } from '../data/texture/texture.js';
import type { ComputeLimits } from '../driver/compute-driver.js';
import type { Capabilities } from '../driver/descriptors.js';

/** As fragment passes, more would come close to the time that a GPU gives one draw, or to Mesa's limit on loops. */
const MAX_SERIAL_INVOCATIONS = 16384;

export function placeOf({ file, line }: SourcePosition): string {
  return `${file}:${line}`;
}

/** Throws unless the device can run the kernel. */
export function checkProgram(program: KernelProgram, limits: ComputeLimits, capabilities: Capabilities): void {
  const { workGroupSize: size, position, resources } = program;
  const { nativeCompute, formats } = capabilities;
  if (!nativeCompute && program.obstacle) throw program.obstacle;
  const check = (count: number, limit: number, what: string): void => {
    if (count <= limit) return;
    throw new DeviceLimitError(
      `${placeOf(position)}: the kernel has ${count} ${what}, and this device allows ${limit}.`,
    );
  };
  const images = resources.filter((one): one is ImageResource & KernelResource => one.kind === 'image' && one.written);
  check(size[0] * size[1] * size[2], limits.maxInvocations, 'invocations in a work group');
  for (const [axis, count] of size.entries())
    check(count, limits.maxWorkGroupSize[axis], `as its local_size_${'xyz'[axis]}`);
  check(program.sharedBytes, limits.maxSharedBytes, 'bytes of shared variables');
  check(program.uniforms.size, capabilities.maxUniformBlockSize, 'bytes of uniforms');
  check(images.length, limits.maxWrittenImages, 'images that it stores to');
  for (const { name, format, position } of nativeCompute ? [] : images) {
    if (formats[format]?.renderable) continue;
    throw new DeviceLimitError(
      `${placeOf(position)}: this device cannot store "${format}" texels in ${name}. Use rgba8, an integer format or a buffer.`,
    );
  }
}

export function checkGroups(
  program: KernelProgram,
  limits: ComputeLimits,
  native: boolean,
  x: number,
  y: number,
  z: number,
): void {
  checkWholeNumber(x, 'The number of work groups in x');
  checkWholeNumber(y, 'The number of work groups in y');
  checkWholeNumber(z, 'The number of work groups in z');
  if (Math.max(x, y, z) > limits.maxWorkGroups) {
    throw new DeviceLimitError(
      `A dispatch of ${x} × ${y} × ${z} work groups is over this device's limit of ${limits.maxWorkGroups} in each dimension. ` +
        'Use larger work groups, or another dimension.',
    );
  }
  if (native || program.serialInvocations(x, y, z) <= MAX_SERIAL_INVOCATIONS) return;
  throw new DeviceLimitError(
    `${placeOf(program.position)}: in a dispatch of ${x} × ${y} × ${z} work groups, ${program.serialInvocations(x, y, z)} ` +
      `invocations may write one element, and this device allows ${MAX_SERIAL_INVOCATIONS}. Let the index depend on the whole id.`,
  );
}

/** Throws unless a buffer or texture suits the resource. */
export function checkInput(
  resource: KernelResource,
  input: MappableBuffer | Texture | undefined,
  capabilities: Capabilities,
): void {
  const { name, position, written } = resource;
  const subject = `${placeOf(position)}: ${name}`;
  const isBlock = resource.kind === 'uniform' || resource.kind === 'storage';
  if (!input || input instanceof MappableBuffer !== isBlock) {
    const call = `kernel.set('${name.replace(/^m_/, '')}', …)`;
    throw new InvalidArgumentError(`${subject} has no ${isBlock ? 'buffer' : 'texture'}. Give it one with ${call}.`);
  }
  if (isBlock) {
    checkBlockLayout(input as MappableBuffer, resource, capabilities);
    if (!written || !((input as MappableBuffer).usage & BufferUsage.Index)) return;
    throw new InvalidArgumentError(
      `${subject} is written, and a kernel cannot write indices. Leave BufferUsage.Index out.`,
    );
  }
  checkTextureAlive(input as Texture);
  const { format, dimension, sources } = (input as Texture).image;
  if (resource.kind !== 'image') return;
  if (format !== resource.format || dimension !== resource.dimension) {
    throw new InvalidArgumentError(
      `${subject} needs a ${resource.dimension} texture of the format "${resource.format}", not a ${dimension} one of "${format}".`,
    );
  }
  if (written && sources.length > 0) {
    throw new InvalidArgumentError(`${subject} is written, so its texture cannot come from a canvas, video or bitmap.`);
  }
}
