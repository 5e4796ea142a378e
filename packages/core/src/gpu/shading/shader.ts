import type { Program } from '@engine/shader';
import { DeviceError, DeviceLimitError, InvalidArgumentError } from '../../base/errors.js';
import type { PipelineDescriptor, PipelineHandle, ShaderHandle } from '../../driver/descriptors.js';
import { describeTextureFormat } from '../../driver/formats.js';
import type { Device } from '../device.js';

/** While it has neither a handle nor an error, it is being created. */
export interface Pipeline {
  handle?: PipelineHandle;
  error?: Error;
}

type PipelineSettings = Omit<PipelineDescriptor, 'shader'>;

/** What WebGL2 and WebGPU both guarantee to a stage. */
const MAX_TEXTURES = 16;

/** A program on the device, with the pipelines made from it. */
export class Shader {
  readonly program: Program;
  readonly handle: ShaderHandle;
  readonly #device: Device;
  readonly #pipelines = new Map<string, Pipeline>();
  #destroyed = false;

  constructor(device: Device, program: Program, unfilterable: readonly string[]) {
    checkTextureCount(program);
    this.#device = device;
    this.program = program;
    this.handle = device.driver.createShader(program, unfilterable);
  }

  pipeline(settings: PipelineSettings): Pipeline {
    const key = JSON.stringify(settings);
    if (!this.#pipelines.has(key)) this.#pipelines.set(key, this.#create(settings));
    return this.#pipelines.get(key) as Pipeline;
  }

  destroy(): void {
    this.#destroyed = true;
    const { driver, stats } = this.#device;
    for (const { handle } of this.#pipelines.values()) {
      if (!handle) continue;
      driver.destroyPipeline(handle);
      stats.pipelines--;
    }
    driver.destroyShader(this.handle);
  }

  #create(settings: PipelineSettings): Pipeline {
    this.#checkTarget(settings);
    const { driver, stats } = this.#device;
    const pipeline: Pipeline = {};
    const created = (handle: PipelineHandle): void => {
      if (this.#device.disposed) return;
      if (this.#destroyed) {
        driver.destroyPipeline(handle);
        return;
      }
      pipeline.handle = handle;
      stats.pipelines++;
    };
    const failed = (cause: Error): void => {
      const file = this.program.outputs[0]?.position.file ?? 'a shader';
      pipeline.error = new DeviceError(`The device refused the pipeline for ${file}: ${cause.message}`, { cause });
    };
    this.#device.await(driver.createPipeline({ ...settings, shader: this.handle }).then(created, failed));
    return pipeline;
  }

  #checkTarget({ target, state }: PipelineSettings): void {
    for (const { name, location, scalar, position } of this.program.outputs) {
      const format = target.colors[location];
      if (!format) continue;
      const place = `${position.file}:${position.line}`;
      if (describeTextureFormat(format).scalar !== scalar) {
        throw new InvalidArgumentError(
          `${place}: the ${scalar} output ${name} cannot be drawn to a "${format}" texture.`,
        );
      }
      if (state.blend && !this.#device.driver.capabilities.formats[format]?.blendable) {
        throw new DeviceLimitError(`${place}: this device cannot blend ${name} into "${format}". Turn blending off.`);
      }
    }
  }
}

/** A storage block counts too, because on WebGL2 it is a texture. */
function checkTextureCount({ resources }: Program): void {
  for (const stage of ['vertex', 'fragment'] as const) {
    const textures = resources.filter(({ kind, stages }) => kind !== 'uniform' && stages.includes(stage));
    if (textures.length <= MAX_TEXTURES) continue;
    const { file, line } = (textures.findLast(({ kind }) => kind === 'texture') ?? textures[0]).position;
    throw new DeviceLimitError(
      `${file}:${line}: the ${stage} shader reads ${textures.length} samplers and storage blocks, and the limit is ` +
        `${MAX_TEXTURES}. They are ${textures.map(({ name }) => name).join(', ')}. Put textures in an array.`,
    );
  }
}
