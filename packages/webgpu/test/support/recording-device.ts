import { CallLog, startRig, stubGlobals } from '../../../testing/test/support/driver-rig.js';
import { webgpu } from '../../src/index.js';

// The flags and default limits of the WebGPU specification.
export const BUFFER = {
  MAP_READ: 1,
  COPY_SRC: 4,
  COPY_DST: 8,
  INDIRECT: 256,
  INDEX: 16,
  VERTEX: 32,
  UNIFORM: 64,
  STORAGE: 128,
  QUERY_RESOLVE: 512,
};
export const TEXTURE = { COPY_SRC: 1, COPY_DST: 2, TEXTURE_BINDING: 4, RENDER_ATTACHMENT: 16 };
export const STAGE = { VERTEX: 1, FRAGMENT: 2 };
const LIMITS = {
  maxTextureDimension2D: 8192,
  maxTextureDimension3D: 2048,
  maxTextureArrayLayers: 256,
  maxBufferSize: 2 ** 28,
  maxUniformBufferBindingSize: 2 ** 16,
  maxStorageBufferBindingSize: 2 ** 27,
  maxColorAttachments: 8,
};

const DRAW_CALLS = 'setPipeline setBindGroup setVertexBuffer setIndexBuffer draw drawIndexed';

/** WebGPU reads a descriptor during the call, and the driver reuses them. GPU objects keep their identity. */
function snapshot(value) {
  if (Array.isArray(value)) return value.map(snapshot);
  if (value?.constructor !== Object || 'serial' in value) return value;
  return Object.fromEntries(Object.entries(value).map(([key, member]) => [key, snapshot(member)]));
}

/**
 * Stands in for `navigator.gpu`, its devices and their canvases. It logs each call as `object.method`, draws nothing, and
 * answers as its fields say. An object carries the descriptor that it was made from.
 */
export class RecordingGpu {
  readonly log = new CallLog();
  /** Buffers and textures that were created and not destroyed. */
  readonly live = new Set();
  device;
  /** Settles the current device's `lost`. */
  lose: (message: string) => void;
  /** What a mapped buffer holds. */
  mapped = new ArrayBuffer(0);
  mapError: Error | undefined;
  pipelineError: Error | undefined;
  compileMessages = [];
  /** How many more requests for an adapter get none. */
  refusals = 0;
  readonly #features;
  readonly #limits;
  #serial = 0;

  constructor({ features = [], limits = {} } = {}) {
    this.#features = features;
    this.#limits = { ...LIMITS, ...limits };
  }

  getPreferredCanvasFormat() {
    return 'bgra8unorm';
  }

  async requestAdapter() {
    if (this.refusals-- > 0) return null;
    const fields = { features: new Set(this.#features), limits: this.#limits };
    return this.#object('adapter', fields, { requestDevice: async (wanted) => this.#createDevice(wanted) });
  }

  createCanvas() {
    const texture = this.#texture({ format: this.getPreferredCanvasFormat(), size: [1, 1] });
    const context = this.#object('context', {}, { getCurrentTexture: () => texture }, 'configure unconfigure');
    return { texture, getContext: () => context };
  }

  /** `methods` return something, and the space-separated `commands` do not. */
  #object(kind, fields, methods = {}, commands = '') {
    const object = { ...fields, kind, serial: this.#serial++ };
    for (const name of [...Object.keys(methods), ...(commands.match(/\w+/g) ?? [])]) {
      const value = (...given) => {
        const args = snapshot(given);
        this.log.add(`${kind}.${name}`, args);
        return methods[name]?.call(object, ...args);
      };
      Object.defineProperty(object, name, { value, writable: true });
    }
    return object;
  }

  #texture(descriptor) {
    const fields = { mipLevelCount: 1, sampleCount: 1, depthOrArrayLayers: descriptor.size[2] ?? 1, ...descriptor };
    const texture = this.#object('texture', fields, {
      createView: (view) => this.#object('view', { ...view, texture }),
      destroy: () => this.live.delete(texture),
    });
    return texture;
  }

  #buffer(descriptor) {
    const methods = {
      mapAsync: () => (this.mapError ? Promise.reject(this.mapError) : Promise.resolve()),
      getMappedRange: () => this.mapped,
      destroy: () => this.live.delete(buffer),
    };
    const buffer = this.#object('buffer', descriptor, methods, 'unmap');
    return buffer;
  }

  #encoder() {
    const commands = `${DRAW_CALLS} setViewport setScissorRect setStencilReference executeBundles end`;
    const methods = {
      beginRenderPass: () => this.#object('pass', {}, {}, commands),
      finish: () => this.#object('commands', {}),
    };
    return this.#object(
      'encoder',
      {},
      methods,
      'copyTextureToTexture copyTextureToBuffer copyBufferToBuffer resolveQuerySet',
    );
  }

  #createDevice({ requiredFeatures, requiredLimits }) {
    const plain = (kind) => (descriptor) => this.#object(kind, descriptor);
    const kept = (resource) => this.live.add(resource) && resource;
    const pipeline = (descriptor) =>
      this.#object('pipeline', descriptor, { getBindGroupLayout: () => this.#object('layout', {}) });
    const events = new EventTarget();
    const fields = {
      features: new Set(requiredFeatures),
      limits: { ...LIMITS, ...requiredLimits },
      queue: this.#object('queue', {}, {}, 'submit writeBuffer writeTexture copyExternalImageToTexture'),
      lost: new Promise((resolve) => {
        this.lose = (message) => resolve({ message });
      }),
      addEventListener: events.addEventListener.bind(events),
      dispatchEvent: events.dispatchEvent.bind(events),
    };
    const { lose } = this;
    this.device = this.#object('device', fields, {
      createBuffer: (descriptor) => kept(this.#buffer(descriptor)),
      createTexture: (descriptor) => kept(this.#texture(descriptor)),
      createSampler: plain('sampler'),
      createBindGroup: plain('group'),
      createBindGroupLayout: plain('layout'),
      createPipelineLayout: plain('layouts'),
      createQuerySet: plain('queries'),
      createShaderModule: () =>
        this.#object('module', {}, { getCompilationInfo: async () => ({ messages: this.compileMessages }) }),
      createRenderPipeline: pipeline,
      createRenderPipelineAsync: async (descriptor) =>
        this.pipelineError ? Promise.reject(this.pipelineError) : pipeline(descriptor),
      createCommandEncoder: () => this.#encoder(),
      createRenderBundleEncoder: () =>
        this.#object('bundle', {}, { finish: () => this.#object('recorded', {}) }, DRAW_CALLS),
      destroy: () => lose('Destroyed.'),
    });
    return this.device;
  }
}

export function install(options?) {
  const gpu = new RecordingGpu(options);
  stubGlobals({
    navigator: { gpu },
    GPUBufferUsage: BUFFER,
    GPUTextureUsage: TEXTURE,
    GPUShaderStage: STAGE,
    GPUMapMode: { READ: 1 },
    OffscreenCanvas: new Proxy(class {}, { construct: () => gpu.createCanvas() }),
  });
  return gpu;
}

export async function start(options?) {
  const gpu = install(options);
  const rig = await startRig(webgpu());
  return { gpu, rig, driver: rig.driver, log: gpu.log };
}
