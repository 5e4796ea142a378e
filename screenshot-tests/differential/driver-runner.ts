import type {
  Binding,
  BufferHandle,
  BufferRole,
  Driver,
  TargetFormat,
  TargetHandle,
  TextureHandle,
  VertexBufferLayout,
} from '@engine/core/driver';
import type { Program, ProgramResource, TextureResource } from '@engine/shader';
import type { Backend } from '@engine/testing/playwright';
import { driverFor } from '../support/drivers.js';
import {
  ATTRIBUTE_STRIDE,
  attributeOffset,
  type Case,
  CLEAR_DEPTH,
  INSTANCES,
  TARGET_SIZE,
  textureLevels,
  WORDS,
} from './fixtures.js';

const WHOLE_TARGET = { level: 0, x: 0, y: 0, layer: 0, width: TARGET_SIZE, height: TARGET_SIZE, layers: 1 };
const TEXTURE_FORMATS = { float: 'rgba8unorm', int: 'rgba32sint', uint: 'rgba32uint' } as const;
const VERTEX_FORMATS = { float: 'float32x4', int: 'sint32x4', uint: 'uint32x4' } as const;

interface Output {
  readonly format: TargetFormat;
  readonly texture: TextureHandle;
  readonly target: TargetHandle;
}

/** Draws compiled programs with a real driver, in the same setting as `NativeRunner`. */
export class DriverRunner {
  private readonly outputs: Record<Case['output'], Output>;
  private readonly buffers = new Map<BufferRole, BufferHandle>();
  private readonly textures = new Map<string, Binding>();

  static async create(backend: Backend): Promise<DriverRunner> {
    const events = { lost: console.error, error: console.error };
    const driver = await driverFor(backend).create(document.createElement('canvas'), events);
    await driver.loadEmitter();
    return new DriverRunner(backend, driver);
  }

  private constructor(
    readonly backend: Backend,
    private readonly driver: Driver,
  ) {
    this.outputs = { float: this.createOutput('rgba32float'), uint: this.createOutput('rgba32uint') };
  }

  async run(program: Program, output: Case['output']): Promise<Uint32Array | Float32Array> {
    const { driver } = this;
    const { format, texture, target } = this.outputs[output];
    const columns = program.attributes.flatMap(({ name, location, scalar, columns }) =>
      Array.from({ length: columns }, (_, column) => ({
        layout: { location: location + column, format: VERTEX_FORMATS[scalar], offset: 0 },
        offset: attributeOffset(name, column),
      })),
    );
    const layouts = columns.map(
      ({ layout }): VertexBufferLayout => ({ stride: ATTRIBUTE_STRIDE, perInstance: false, attributes: [layout] }),
    );
    const shader = driver.createShader(program, []);
    const state = {
      cull: 'none',
      frontFace: 'ccw',
      depthCompare: 'less-equal',
      depthWrite: true,
      colorMask: 15,
    } as const;
    const pipeline = await driver.createPipeline({ shader, layouts, topology: 'triangle-list', state, target: format });
    const buffers = columns.map(({ offset }) => ({ buffer: this.buffer('vertex'), offset }));
    const input = driver.createVertexInput({ layouts, buffers });
    const bindings = program.resources.map((resource) => this.binding(resource));
    const group = bindings.length ? driver.createBindGroup(shader, 0, bindings) : undefined;

    driver.beginPass({ target, clearColor: [0, 0, 0, 0], clearDepth: CLEAR_DEPTH });
    driver.setPipeline(pipeline);
    if (group) driver.setBindGroup(0, group);
    driver.setVertexInput(input);
    driver.draw(0, 3, INSTANCES, 0);
    driver.endPass();
    const { buffer } = (await driver.readTexture(texture, WHOLE_TARGET)).slice();
    driver.destroyVertexInput(input);
    driver.destroyPipeline(pipeline);
    driver.destroyShader(shader);
    return output === 'uint' ? new Uint32Array(buffer) : new Float32Array(buffer);
  }

  private createOutput(color: 'rgba32float' | 'rgba32uint'): Output {
    const size = { width: TARGET_SIZE, height: TARGET_SIZE };
    const format: TargetFormat = { colors: [color], depth: 'depth32float', samples: 1 };
    const texture = this.driver.createTexture({ ...size, dimension: '2d', format: color, layers: 1, levels: 1 });
    const target = this.driver.createTarget({ ...size, format, colors: [{ texture, level: 0, layer: 0 }] });
    return { format, texture, target };
  }

  private buffer(role: BufferRole): BufferHandle {
    let buffer = this.buffers.get(role);
    if (!buffer) {
      buffer = this.driver.createBuffer({ role, size: WORDS.byteLength, updates: 'static' });
      this.driver.writeBuffer(buffer, new Uint8Array(WORDS.buffer), 0, WORDS.byteLength);
      this.buffers.set(role, buffer);
    }
    return buffer;
  }

  private binding(resource: ProgramResource): Binding {
    if (resource.kind !== 'texture') return this.buffer(resource.kind);
    const key = [resource.name, resource.dimension, resource.scalar, resource.shadow].join();
    const binding = this.textures.get(key) ?? this.createTexture(resource);
    this.textures.set(key, binding);
    return binding;
  }

  private createTexture(resource: TextureResource): Binding {
    const { dimension, scalar, shadow } = resource;
    const levels = textureLevels(resource.name, resource);
    const format = shadow ? 'depth16unorm' : TEXTURE_FORMATS[scalar];
    const texture = this.driver.createTexture({ ...levels[0], dimension, format, levels: levels.length });
    for (const [level, { data, ...size }] of levels.entries()) {
      this.driver.writeTexture(texture, { level, x: 0, y: 0, layer: 0, ...size }, data);
    }
    const filter = scalar === 'float' ? 'linear' : 'nearest';
    const wrap = scalar === 'float' ? 'repeat' : 'clamp-to-edge';
    const sampler = this.driver.createSampler({
      wrap: [wrap, wrap, wrap],
      magFilter: filter,
      minFilter: filter,
      mipFilter: filter,
      anisotropy: 1,
      compare: shadow ? 'less-equal' : undefined,
    });
    return { texture, sampler };
  }
}
