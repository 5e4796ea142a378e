import { DeviceLimitError } from '../base/errors.js';
import type { Device } from './device.js';
import { formatKeyOf, type ResidentTarget } from './resources/resident-target.js';

/** What stands for the canvas, at one size, until `present`. */
export class Screen {
  readonly width: number;
  readonly height: number;
  readonly samples: 1 | 4;
  readonly #device: Device;
  #resident: ResidentTarget | undefined;

  constructor(device: Device, width: number, height: number, samples: 1 | 4) {
    this.#device = device;
    this.width = width;
    this.height = height;
    this.samples = samples;
  }

  /** Made when it is first needed. Throws if the device cannot have it. */
  get resident(): ResidentTarget {
    this.#resident ??= this.#create();
    return this.#resident;
  }

  /** RGBA8, row 0 (the bottom) first. */
  read(): Promise<Uint8Array> {
    const { width, height, colors } = this.resident;
    return this.#device.driver.readTexture(colors[0], { level: 0, x: 0, y: 0, layer: 0, width, height, layers: 1 });
  }

  dispose(): void {
    if (!this.#resident) return;
    const { driver, stats } = this.#device;
    driver.destroyTarget(this.#resident.target);
    driver.destroyTexture(this.#resident.colors[0]);
    stats.textures--;
  }

  #create(): ResidentTarget {
    const { width, height, samples } = this;
    const { driver, stats, gammaCorrection } = this.#device;
    const { maxTextureSize } = driver.capabilities;
    if (Math.max(width, height) > maxTextureSize) {
      throw new DeviceLimitError(
        `The canvas is ${width}×${height}, but this device allows at most ${maxTextureSize} texels a side. Make it smaller.`,
      );
    }
    const color = gammaCorrection ? 'rgba8unorm-srgb' : 'rgba8unorm';
    const format = { colors: [color], depth: 'depth24plus-stencil8', samples } as const;
    const texture = driver.createTexture({ dimension: '2d', format: color, width, height, layers: 1, levels: 1 });
    stats.textures++;
    const target = driver.createTarget({ width, height, format, colors: [{ texture, level: 0, layer: 0 }] });
    return { target, format, formatKey: formatKeyOf(format), colors: [texture], depth: undefined, width, height };
  }
}
