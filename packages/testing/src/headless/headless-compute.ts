import type { Binding, BufferHandle, ComputeDriver, ComputeLimits, Driver, KernelHandle } from '@engine/core/driver';
import type { KernelProgram } from '@engine/shader/kernel';
import { demand, isWithin } from './contract-violation.js';
import type { HandleRegistry } from './handle-registry.js';
import type { HeadlessBuffer, HeadlessKernel, HeadlessTexture } from './handles.js';
import type { RecordedDispatch, RecordedFrame } from './recording.js';

/** What the compute calls share with the rest of the headless driver. */
interface Host {
  readonly driver: Driver & { readonly currentFrame: RecordedFrame };
  readonly handles: HandleRegistry;
  betweenPasses(call: string): boolean;
  settle<Value>(value: Value): Promise<Value>;
}

/** Checks and records dispatches, and runs none. It has the limits that WebGPU guarantees. */
export class HeadlessCompute implements ComputeDriver {
  readonly limits: ComputeLimits = {
    maxWorkGroupSize: [256, 256, 64],
    maxInvocations: 256,
    maxWorkGroups: 65535,
    maxSharedBytes: 16384,
    maxWrittenImages: 4,
  };

  constructor(private readonly host: Host) {}

  createKernel(program: KernelProgram): Promise<HeadlessKernel> {
    const { driver, handles, settle } = this.host;
    demand(driver.capabilities.nativeCompute || !program.obstacle, 'This device runs portable kernels only.');
    return settle(handles.add({ kind: 'kernel', program }));
  }

  destroyKernel(kernel: KernelHandle): void {
    if (this.host.betweenPasses('destroyKernel')) this.host.handles.remove(kernel);
  }

  dispatch(kernel: KernelHandle, bindings: readonly Binding[], uniforms: Uint8Array, ...groups: number[]): void {
    if (!this.host.betweenPasses('dispatch')) return;
    const isValid = (count: number): boolean => isWithin(count - 1, 1, this.limits.maxWorkGroups);
    demand(groups.every(isValid), `${groups.join(' × ')} work groups are too few or too many.`);
    this.record(kernel, bindings, uniforms, groups);
  }

  dispatchIndirect(
    kernel: KernelHandle,
    bindings: readonly Binding[],
    uniforms: Uint8Array,
    handle: BufferHandle,
    offset: number,
  ): void {
    if (!this.host.betweenPasses('dispatchIndirect')) return;
    const buffer = this.storage(handle);
    demand(this.host.driver.capabilities.indirect, 'An indirect dispatch needs the capability `indirect`.');
    demand(
      offset % 4 === 0 && isWithin(offset, 12, buffer.bytes.length),
      'The numbers of a dispatch lie in its buffer.',
    );
    this.record(kernel, bindings, uniforms, { buffer, offset });
  }

  patchBuffer(buffer: BufferHandle, contents: Uint8Array, offset: number, size: number): void {
    this.host.driver.writeBuffer(buffer, contents, offset, size);
  }

  copyBuffer(source: BufferHandle, destination: BufferHandle): void {
    if (!this.host.betweenPasses('copyBuffer')) return;
    const [{ bytes }, to] = [this.storage(source), this.host.handles.use(destination)];
    demand(/vertex|uniform/.test(to.descriptor.role), 'A copy goes to a vertex or uniform buffer.');
    demand(bytes.length === to.bytes.length, 'A copy is between buffers of one size.');
    to.bytes.set(bytes);
  }

  readBuffer(buffer: BufferHandle): Promise<Uint8Array<ArrayBuffer>> {
    return this.host.settle(
      this.host.betweenPasses('readBuffer') ? this.storage(buffer).bytes.slice() : new Uint8Array(),
    );
  }

  private storage(handle: BufferHandle): HeadlessBuffer {
    const buffer = this.host.handles.use(handle);
    demand(buffer.descriptor.role === 'storage', `A ${buffer.descriptor.role} buffer was used as a storage buffer.`);
    return buffer;
  }

  private record(
    handle: KernelHandle,
    given: readonly Binding[],
    uniforms: Uint8Array,
    groups: RecordedDispatch['groups'],
  ): void {
    const { handles, driver } = this.host;
    const kernel = handles.use(handle);
    const { resources } = kernel.program;
    demand(given.length === resources.length, `The kernel takes ${resources.length} bindings.`);
    demand(uniforms.length === kernel.program.uniforms.size, 'The uniforms are not of the size that the kernel takes.');
    const used = given.map((one): HeadlessBuffer | HeadlessTexture =>
      'texture' in one ? handles.use(one.texture) : handles.use(one),
    );
    for (const [index, resource] of resources.entries()) {
      const { name, written } = resource;
      const object = used[index];
      demand(!written || used.indexOf(object) === used.lastIndexOf(object), `${name} is written, and bound twice.`);
      if (resource.kind === 'texture' || resource.kind === 'image') {
        demand(
          object.kind === 'texture' && (!written || object.descriptor.storage),
          `${name} takes a texture that suits it.`,
        );
      } else {
        demand(
          object.kind === 'buffer' && object.descriptor.role === resource.kind,
          `${name} takes a ${resource.kind} buffer.`,
        );
        demand(object.bytes.length >= resource.size, `${name} needs ${resource.size} bytes.`);
      }
    }
    const bindings = Object.fromEntries(resources.map(({ name }, index) => [name, used[index]]));
    const { dispatches, passes } = driver.currentFrame;
    dispatches.push({ kernel, bindings, uniforms: uniforms.slice(), groups, afterPasses: passes.length });
  }
}
