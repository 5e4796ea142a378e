import type { Canvas } from '@engine/core/driver';

const COPY_ROW_ALIGNMENT = 256;

/** As much of a WebGPU canvas context as the driver uses. It shows its picture in a plain texture. */
class TextureContext {
  readonly #canvas: Canvas;
  #configuration: GPUCanvasConfiguration | null = null;
  #texture: GPUTexture | undefined;

  constructor(canvas: Canvas) {
    this.#canvas = canvas;
  }

  configure(configuration: GPUCanvasConfiguration): void {
    this.unconfigure();
    this.#configuration = configuration;
  }

  unconfigure(): void {
    this.#texture?.destroy();
    this.#texture = undefined;
    this.#configuration = null;
  }

  getConfiguration(): GPUCanvasConfiguration | null {
    return this.#configuration;
  }

  getCurrentTexture(): GPUTexture {
    const { width, height } = this.#canvas;
    if (this.#texture?.width === width && this.#texture.height === height) return this.#texture;
    const { device, format } = this.#configuration as GPUCanvasConfiguration;
    const usage = GPUTextureUsage.RENDER_ATTACHMENT | GPUTextureUsage.COPY_SRC;
    this.#texture?.destroy();
    this.#texture = device.createTexture({ format, size: [width, height], usage });
    return this.#texture;
  }
}

/** Stands in for an `OffscreenCanvas`. It has a size, takes listeners, and offers only a WebGPU context. */
export function createCanvas(width = 1, height = 1): Canvas {
  const getContext = (kind: string): TextureContext | null => (kind === 'webgpu' ? context : null);
  const canvas = Object.assign(new EventTarget(), { width, height, getContext }) as unknown as OffscreenCanvas;
  const context = new TextureContext(canvas);
  return canvas;
}

function contextOf(canvas: Canvas): { context: TextureContext } & GPUCanvasConfiguration {
  const context = (canvas as OffscreenCanvas).getContext('webgpu') as unknown as TextureContext;
  return { context, ...(context.getConfiguration() as GPUCanvasConfiguration) };
}

/** Takes the device from the driver that is using a canvas. */
export function loseDevice(canvas: Canvas): void {
  contextOf(canvas).device.destroy();
}

/** What a canvas shows at the time of the call, as RGBA8 with the top row first. */
export async function readCanvas(canvas: Canvas): Promise<Uint8Array> {
  const { width, height } = canvas;
  const { context, device, alphaMode } = contextOf(canvas);
  const row = 4 * width;
  const bytesPerRow = Math.ceil(row / COPY_ROW_ALIGNMENT) * COPY_ROW_ALIGNMENT;
  const usage = GPUBufferUsage.COPY_DST | GPUBufferUsage.MAP_READ;
  const buffer = device.createBuffer({ size: bytesPerRow * height, usage });
  const encoder = device.createCommandEncoder();
  encoder.copyTextureToBuffer({ texture: context.getCurrentTexture() }, { buffer, bytesPerRow }, [width, height]);
  device.queue.submit([encoder.finish()]);
  await buffer.mapAsync(GPUMapMode.READ);
  const padded = new Uint8Array(buffer.getMappedRange());
  const data = new Uint8Array(row * height);
  for (let y = 0; y < height; y++) data.set(padded.subarray(y * bytesPerRow, y * bytesPerRow + row), y * row);
  buffer.destroy();
  if (alphaMode === 'opaque') for (let at = 3; at < data.length; at += 4) data[at] = 255;
  return data;
}
