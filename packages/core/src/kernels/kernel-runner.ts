import { ShaderError, type TextureResource } from '@engine/shader';
import type { KernelProgram, KernelResource } from '@engine/shader/kernel';
import { untilAborted } from '../base/abort.js';
import { announce, Change } from '../base/changes.js';
import { DeviceError, DeviceLimitError, DisposedError, EngineError, InvalidArgumentError } from '../base/errors.js';
import { MappableBuffer } from '../data/buffer/mappable-buffer.js';
import { BufferUsage } from '../data/buffer/usage.js';
import { checkRange } from '../data/memory/errors.js';
import type { Texture } from '../data/texture/texture.js';
import { markRenderTarget } from '../data/texture/texture-image.js';
import type { Renderer } from '../draw/renderer.js';
import type { ComputeLimits } from '../driver/compute-driver.js';
import type { Binding, KernelHandle } from '../driver/descriptors.js';
import type { Engine } from '../engine/engine.js';
import type { Device } from '../gpu/device.js';
import type { ResidentTexture } from '../gpu/resources/texture-cache.js';
import { checkGroups, checkInput, checkProgram, placeOf } from './checks.js';
import { DeviceKernels } from './device-kernels.js';

/** What one of a kernel's resources is given. */
export type KernelInput = MappableBuffer | Texture | undefined;

/** A compiled kernel on one engine, whatever device that has at the time. */
export class KernelRunner {
  readonly #engine: Engine;
  readonly #program: KernelProgram;
  readonly #bindings: Binding[] = [];
  /** For each block, the buffers that were found to suit it, with the version of their layout then. */
  readonly #checked: WeakMap<MappableBuffer, number>[];
  #limits!: ComputeLimits;
  /** The device that the kernel is on, or on its way to. */
  #device: Device | undefined;
  #handle: KernelHandle | undefined;
  #disposed = false;

  private constructor(engine: Engine, program: KernelProgram) {
    this.#engine = engine;
    this.#program = program;
    this.#checked = program.resources.map(() => new WeakMap());
  }

  /** Rejects with a `ShaderError` or a `DeviceLimitError` if the device cannot run the program. */
  static async create(engine: Engine, program: KernelProgram): Promise<KernelRunner> {
    const runner = new KernelRunner(engine, program);
    while (!runner.#handle) {
      engine.signal.throwIfAborted();
      const device = engine.renderManager.renderer?.device;
      await untilAborted(engine.signal, device ? runner.#compileFor(device) : restorationOf(engine));
    }
    return runner;
  }

  get disposed(): boolean {
    return this.#disposed;
  }

  /**
   * Takes one input for each of the program's resources, and the bytes of its loose uniforms. Checks them and throws, but
   * dispatches nothing while the engine rehearses a frame or has no device.
   */
  dispatch(inputs: readonly KernelInput[], uniforms: Uint8Array, x: number, y: number, z: number): void {
    this.#check(inputs);
    checkGroups(this.#program, this.#limits, this.#engine.capabilities.nativeCompute === true, x, y, z);
    if (x * y * z > 0) this.#submit(inputs, uniforms, undefined, x, y, z);
  }

  /** As `dispatch`, with the numbers of work groups read on the device from three words of a buffer. */
  dispatchIndirect(inputs: readonly KernelInput[], uniforms: Uint8Array, buffer: MappableBuffer, offset: number): void {
    this.#check(inputs);
    if (!this.#engine.capabilities.indirect) {
      throw new DeviceLimitError(
        'This device has no indirect dispatches. Dispatch the most that there can be, and return early.',
      );
    }
    if (!(buffer instanceof MappableBuffer && buffer.usage & BufferUsage.Storage) || offset % 4 !== 0) {
      throw new InvalidArgumentError(
        'An indirect dispatch takes a storage buffer, and an offset that is a multiple of 4.',
      );
    }
    buffer.memory.checkAlive();
    checkRange(offset, 12, buffer.size, 'bytes');
    if (this.#program.resources.some(({ written }, index) => written && inputs[index] === buffer)) {
      throw new InvalidArgumentError('A kernel cannot write the buffer that its numbers of work groups come from.');
    }
    this.#submit(inputs, uniforms, buffer, offset, 0, 0);
  }

  dispose(): void {
    this.#disposed = true;
    announce(this, Change.Disposed);
    const device = this.#device;
    if (!device || device.disposed || this.#engine.renderManager.renderer?.inPass) return;
    const kernels = DeviceKernels.of(device);
    if (kernels.hasBacklog) kernels.enqueue(() => kernels.handles.collect());
    else kernels.handles.collect();
  }

  /** Leaves the handle unset if the device is lost meanwhile. */
  async #compileFor(device: Device): Promise<void> {
    this.#device = device;
    this.#handle = undefined;
    const kernels = DeviceKernels.of(device);
    try {
      const compute = await kernels.loaded;
      if (device.disposed) return;
      checkProgram(this.#program, compute.limits, device.driver.capabilities);
      const handle = await compute.createKernel(this.#program).catch((error: Error) => {
        throw explain(error, this.#program);
      });
      if (device.disposed) return;
      this.#limits = compute.limits;
      this.#handle = kernels.handles.add(this, handle);
      if (!kernels.hasBacklog) kernels.handles.collect();
    } catch (error) {
      if (!device.disposed) throw error;
    }
  }

  #check(inputs: readonly KernelInput[]): void {
    if (this.#disposed) throw new DisposedError('The kernel was disposed. Create a new one.');
    if (this.#engine.disposed) throw this.#engine.signal.reason;
    const { resources } = this.#program;
    for (let index = 0; index < resources.length; index++) {
      const input = inputs[index];
      const isBuffer = input instanceof MappableBuffer;
      if (isBuffer && this.#checked[index].get(input) === input.mappedLayout.version) continue;
      checkInput(resources[index], input, this.#engine.capabilities);
      if (isBuffer) this.#checked[index].set(input, input.mappedLayout.version);
    }
    for (let index = 0; index < resources.length; index++) {
      for (let other = 0; resources[index].written && other < resources.length; other++) {
        if (other === index || contentsOf(inputs[other]) !== contentsOf(inputs[index])) continue;
        const { name, position } = resources[index];
        throw new InvalidArgumentError(
          `${placeOf(position)}: ${name} is written, so ${resources[other].name} cannot be the same buffer or texture. ` +
            'Read it under one name, or alternate between two.',
        );
      }
    }
  }

  /** With `indirect`, `x` is the offset into it. */
  #submit(
    inputs: readonly KernelInput[],
    uniforms: Uint8Array,
    indirect: MappableBuffer | undefined,
    x: number,
    y: number,
    z: number,
  ): void {
    const { renderer } = this.#engine.renderManager;
    if (!renderer || renderer.rehearsing) return;
    if (renderer.inPass) throw new EngineError('A bucket cannot dispatch a kernel. Use a RenderPass.');
    const { device } = renderer;
    const kernels = DeviceKernels.of(device);
    if (device !== this.#device) {
      const compiled = this.#compileFor(device);
      device.await(kernels.enqueue(() => compiled));
      compiled.catch(() => {});
    }
    if (!kernels.hasBacklog) {
      this.#run(renderer, inputs, uniforms, indirect, x, y, z);
      return;
    }
    const [keptInputs, keptUniforms] = [[...inputs], uniforms.slice()];
    device.await(kernels.enqueue(() => this.#run(renderer, keptInputs, keptUniforms, indirect, x, y, z)));
  }

  #run(
    renderer: Renderer,
    inputs: readonly KernelInput[],
    uniforms: Uint8Array,
    indirect: MappableBuffer | undefined,
    x: number,
    y: number,
    z: number,
  ): void {
    const { device } = renderer;
    const handle = this.#handle;
    if (!handle || device.disposed) return;
    // Draws that wait must find the buffers as they were.
    renderer.flush();
    // A program that only computes draws no frame, at whose end this would happen.
    device.buffers.collect();
    const { resources } = this.#program;
    const bindings = this.#bindings;
    const kernels = DeviceKernels.of(device);
    for (let index = 0; index < resources.length; index++)
      bindings[index] = bind(device, resources[index], inputs[index]);
    if (indirect)
      kernels.compute.dispatchIndirect?.(handle, bindings, uniforms, device.buffers.sync(indirect, 'storage'), x);
    else kernels.compute.dispatch(handle, bindings, uniforms, x, y, z);
    for (let index = 0; index < resources.length; index++) {
      if (!resources[index].written) continue;
      if (resources[index].kind === 'storage') kernels.noteWrite(inputs[index] as MappableBuffer);
      else {
        (bindings[index] as ResidentTexture).upload.noteWrite();
        device.changes.note();
      }
    }
  }
}

function bind(device: Device, resource: KernelResource, input: KernelInput): Binding {
  if (resource.kind === 'uniform' || resource.kind === 'storage')
    return device.buffers.sync(input as MappableBuffer, resource.kind);
  const { image } = input as Texture;
  // What is stored to has no sRGB form, so samplers will find the very values.
  if (resource.written && image.colorSpace !== 'Linear') image.colorSpace = 'Linear';
  if (resource.written && !image.storage) {
    image.storage = true;
    markRenderTarget(image);
  }
  return device.textures.sync(input as Texture, resource as TextureResource, resource.kind === 'texture');
}

function contentsOf(input: KernelInput): unknown {
  return input instanceof MappableBuffer ? input : input?.image;
}

function restorationOf(engine: Engine): Promise<void> {
  return new Promise((resolve) => {
    const stop = engine.on('restored', () => {
      stop();
      resolve();
    });
  });
}

/** WGSL's rule for barriers is the one that the compiler does not check itself. */
function explain(cause: Error, { barrier, position }: KernelProgram): Error {
  if (!barrier || !cause.message.includes('uniform control flow')) {
    return new DeviceError(`${placeOf(position)}: ${cause.message}`, { cause });
  }
  const reason =
    'every invocation of a work group must reach each barrier(), ' +
    "so no condition, loop or return before one may depend on the invocation's id";
  return new ShaderError(reason, barrier, { cause });
}
