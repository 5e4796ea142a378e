import type { Program } from '@engine/shader';
import type {
  Attachment,
  BindGroupHandle,
  Binding,
  CompareFunction,
  PassDescriptor,
  PipelineDescriptor,
  PipelineHandle,
  ShaderHandle,
  TargetDescriptor,
  TargetFormat,
  TargetHandle,
  TextureDescriptor,
  TextureDimension,
  TextureHandle,
} from '../../driver/descriptors.js';
import type { Driver, DriverEvents, DriverFactory } from '../../driver/driver.js';
import { FLOAT_DEPTH_STENCIL, type TextureFormat } from '../../driver/formats.js';
import { DepthConverter } from './depth-converter.js';

const OPPOSITES: Partial<Record<CompareFunction, CompareFunction>> = {
  less: 'greater',
  'less-equal': 'greater-equal',
  greater: 'less',
  'greater-equal': 'less-equal',
};
/** A unit of polygon offset is a float's last digit here, which is too little to outweigh a vertex's own rounding. */
const BIAS_UNITS = 64;

/** Storage for reversed depth. A driver starts it at 1, and leaves it so after a discard, but the far end is now 0. */
interface Storage {
  needsClear: boolean;
}

/** The reversed-depth storage that is drawn to in place of one level of a depth texture, and what converts it back. */
interface Twin extends Storage {
  readonly texture: TextureHandle;
  readonly source: BindGroupHandle;
  readonly original: TargetHandle;
  readonly format: TextureFormat;
}

interface ReversedTarget {
  readonly twin: Twin | undefined;
  /** The twin, unless the target has storage of its own. */
  readonly storage: Storage;
}

/** Has a backend's drivers keep depth reversed and in floats. One that cannot is left as it is. */
export function reverseDepth(factory: DriverFactory): DriverFactory {
  return {
    backend: factory.backend,
    language: factory.language,
    async create(canvas, events, options): Promise<Driver> {
      const driver = await factory.create(canvas, events, options);
      if (!driver.loadFloatDepth) return driver;
      try {
        const { stencil } = await driver.loadFloatDepth();
        return inFrontOf(driver, new ReversedDepth(driver, events, await DepthConverter.create(driver), stencil));
      } catch (error) {
        driver.dispose();
        throw error;
      }
    },
  };
}

/** Arrays and cubes of depth are shadow maps, which would gain nothing and take twice the memory. */
export function hasReversedDepth(driver: Driver, depthTexture: TextureDimension = '2d'): boolean {
  return driver.loadFloatDepth !== undefined && depthTexture === '2d';
}

/** Wraps a driver, replacing some of its methods. */
function inFrontOf(driver: Driver, replacements: Partial<Driver>): Driver {
  const get = (_: object, key: keyof Driver, receiver: Driver): unknown => {
    const owner = key in replacements ? replacements : driver;
    const member = owner[key];
    if (typeof member !== 'function') return member;
    // Kept on the receiver, so that later calls do not come through the proxy.
    return Object.defineProperty(receiver, key, { value: member.bind(owner) })[key];
  };
  return Object.create(new Proxy({}, { get }));
}

/**
 * Stands between core and a driver, and stores 1 − depth in floats. Floats are densest near 0, which is then far away,
 * so depth keeps seven digits at any distance. Core goes on speaking OpenGL's depth, and so do depth textures: a pass
 * draws into a texture's twin, from which the texture is filled when the pass ends.
 */
class ReversedDepth implements Partial<Driver> {
  readonly #driver: Driver;
  readonly #events: DriverEvents;
  readonly #converter: DepthConverter;
  readonly #hasStencil: boolean;
  /** With their twins, by level. */
  readonly #depthTextures = new WeakMap<TextureHandle, { descriptor: TextureDescriptor; twins: Twin[] }>();
  readonly #targets = new WeakMap<TargetHandle, ReversedTarget>();
  readonly #programs = new WeakMap<ShaderHandle, Program>();
  readonly #depthWriters = new WeakSet<PipelineHandle>();
  /** The target of the open pass. */
  #target: ReversedTarget | undefined;
  #wroteDepth = false;
  #toldOfStencil = false;

  constructor(driver: Driver, events: DriverEvents, converter: DepthConverter, hasStencil: boolean) {
    this.#driver = driver;
    this.#events = events;
    this.#converter = converter;
    this.#hasStencil = hasStencil;
  }

  createTexture(descriptor: TextureDescriptor): TextureHandle {
    const texture = this.#driver.createTexture(descriptor);
    if (descriptor.format.startsWith('depth') && hasReversedDepth(this.#driver, descriptor.dimension)) {
      this.#depthTextures.set(texture, { descriptor: { ...descriptor }, twins: [] });
    }
    return texture;
  }

  destroyTexture(texture: TextureHandle): void {
    for (const twin of this.#depthTextures.get(texture)?.twins.filter(Boolean) ?? []) {
      this.#driver.destroyTarget(twin.original);
      this.#driver.destroyTexture(twin.texture);
    }
    this.#driver.destroyTexture(texture);
  }

  createTarget(descriptor: TargetDescriptor): TargetHandle {
    const { format, depth } = descriptor;
    const twin = depth && this.#twinOf(depth);
    if (depth && !twin) return this.#driver.createTarget(descriptor);
    const target = this.#driver.createTarget({
      ...descriptor,
      format: this.#inFloats(format),
      depth: twin && { texture: twin.texture, level: 0, layer: 0 },
    });
    this.#targets.set(target, { twin, storage: twin && format.samples === 1 ? twin : { needsClear: true } });
    return target;
  }

  createShader(program: Program, unfilterable: readonly string[]): ShaderHandle {
    const shader = this.#driver.createShader(program, unfilterable);
    if (program.reversedDepth) this.#programs.set(shader, program);
    return shader;
  }

  async createPipeline(descriptor: PipelineDescriptor): Promise<PipelineHandle> {
    const { shader, state, target } = descriptor;
    if (!this.#programs.has(shader)) return this.#driver.createPipeline(descriptor);
    const { depthCompare, depthBias, depthWrite, stencil } = state;
    if (stencil && stencil.front.compare !== 'always' && !this.#hasStencil) this.#tellOfStencil();
    const pipeline = await this.#driver.createPipeline({
      ...descriptor,
      target: this.#inFloats(target),
      state: {
        ...state,
        depthCompare: OPPOSITES[depthCompare] ?? depthCompare,
        depthBias: depthBias && { factor: -depthBias.factor, units: -BIAS_UNITS * depthBias.units },
      },
    });
    if (depthWrite) this.#depthWriters.add(pipeline);
    return pipeline;
  }

  createBindGroup(shader: ShaderHandle, group: number, bindings: readonly Binding[]): BindGroupHandle {
    const program = this.#programs.get(shader);
    const samplers = program?.reversedDepth?.samplers;
    if (!program || !samplers?.length) return this.#driver.createBindGroup(shader, group, bindings);
    const resources = program.resources.filter((resource) => resource.group === group);
    const given = bindings.map((binding, index) => {
      if (!('texture' in binding && 'sampler' in binding && samplers.includes(resources[index].name))) return binding;
      return { ...binding, texture: this.#twinOf({ ...binding, level: 0, layer: 0 })?.texture ?? binding.texture };
    });
    return this.#driver.createBindGroup(shader, group, given);
  }

  beginPass(descriptor: PassDescriptor): void {
    this.#target = this.#targets.get(descriptor.target);
    if (!this.#target) return void this.#driver.beginPass(descriptor);
    const { storage, twin } = this.#target;
    const { clearDepth = storage.needsClear ? 1 : undefined, discard = false } = descriptor;
    storage.needsClear = discard && storage !== twin;
    if (twin) twin.needsClear = false;
    this.#wroteDepth = clearDepth !== undefined;
    this.#driver.beginPass({ ...descriptor, clearDepth: clearDepth === undefined ? undefined : 1 - clearDepth });
  }

  setViewport(x: number, y: number, width: number, height: number, minDepth: number, maxDepth: number): void {
    if (this.#target) this.#driver.setViewport(x, y, width, height, 1 - maxDepth, 1 - minDepth);
    else this.#driver.setViewport(x, y, width, height, minDepth, maxDepth);
  }

  setPipeline(pipeline: PipelineHandle): void {
    this.#wroteDepth ||= this.#depthWriters.has(pipeline);
    this.#driver.setPipeline(pipeline);
  }

  endPass(): void {
    const twin = this.#target?.twin;
    this.#driver.endPass();
    if (twin && this.#wroteDepth) this.#converter.convert(twin.source, twin.original, twin.format);
  }

  #twinOf(attachment: Attachment): Twin | undefined {
    const known = this.#depthTextures.get(attachment.texture);
    if (known) known.twins[attachment.level] ??= this.#createTwin(known.descriptor, attachment);
    return known?.twins[attachment.level];
  }

  #createTwin(descriptor: TextureDescriptor, depth: Attachment): Twin {
    const driver = this.#driver;
    const { format } = descriptor;
    const size = { width: descriptor.width >> depth.level || 1, height: descriptor.height >> depth.level || 1 };
    const texture = driver.createTexture({ ...descriptor, ...size, levels: 1, format: this.#floatFormat(format) });
    const original = driver.createTarget({
      ...size,
      format: { colors: [], depth: format, samples: 1 },
      colors: [],
      depth,
    });
    return { texture, source: this.#converter.bind(texture), original, format, needsClear: true };
  }

  #inFloats(format: TargetFormat): TargetFormat {
    return { ...format, depth: format.depth && this.#floatFormat(format.depth) };
  }

  #floatFormat(format: TextureFormat): TextureFormat {
    return this.#hasStencil && format.endsWith('stencil8') ? FLOAT_DEPTH_STENCIL : 'depth32float';
  }

  #tellOfStencil(): void {
    if (this.#toldOfStencil) return;
    this.#toldOfStencil = true;
    this.#events.error(
      'With largeWorld this device has no stencil, so every stencil test passes. Use another backend.',
    );
  }
}
