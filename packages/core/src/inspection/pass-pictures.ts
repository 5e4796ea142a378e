import { encodeSrgb } from '../base/srgb.js';
import { Material } from '../data/material/material.js';
import { MaterialDef } from '../data/material/material-def.js';
import { WorldParameters } from '../data/material/world-parameters.js';
import { FrameBuffer, type FrameBufferAttachment } from '../data/texture/frame-buffer.js';
import { Texture2D } from '../data/texture/texture.js';
import type { DrawRequest } from '../draw/draw-request.js';
import { FULL_SCREEN_VERTEX, FullScreenSource } from '../draw/full-screen-source.js';
import type { Renderer } from '../draw/renderer.js';
import { ViewPortArea } from '../draw/view-port-area.js';
import { type Pixels, readPixels } from '../engine/read-pixels.js';
import { PerspectiveCamera } from '../scene/camera/perspective-camera.js';

/** A small, opaque RGBA8 picture of one texture, as a pass left it. Depth is stretched from black to white. */
export interface PassPicture extends Pixels {
  readonly pass: string;
  /** `screen`, or the size and format of the texture. */
  readonly label: string;
}

const LONGEST_SIDE = 256;

/** It writes the bits of floats, because every device can draw to whole numbers and read them back. */
const THUMBNAIL = /* @__PURE__ */ MaterialDef.define({
  name: 'Thumbnail',
  parameters: { Flat: 'Texture2D', Layers: 'TextureArray', Layer: 'Int' },
  defines: { LAYERED: 'Layers' },
  renderState: { depthTest: false },
  vertex: FULL_SCREEN_VERTEX,
  fragment: /* glsl */ `
in vec2 texCoord;
out uvec4 bits;
#ifdef LAYERED
uniform sampler2DArray m_Layers;
uniform int m_Layer;
void main() { bits = floatBitsToUint(textureLod(m_Layers, vec3(texCoord, float(m_Layer)), 0.0)); }
#else
uniform sampler2D m_Flat;
void main() { bits = floatBitsToUint(textureLod(m_Flat, texCoord, 0.0)); }
#endif`,
});

/** Copies targets in the course of a frame, before a later pass draws over them. */
export class PassPictures {
  /** Whether the shaders for all copies since `begin` were ready. */
  complete = true;
  readonly #renderer: Renderer;
  readonly #camera = new PerspectiveCamera();
  readonly #world = new WorldParameters();
  /** One for each copy of a frame. They are kept, so that their pipelines are. */
  readonly #sources: FullScreenSource[] = [];
  #copies = 0;
  #pictures: Promise<PassPicture | undefined>[] = [];

  constructor(renderer: Renderer) {
    this.#renderer = renderer;
  }

  begin(): void {
    this.complete = true;
    this.#copies = 0;
    this.#pictures = [];
  }

  /** Takes the last draw of a pass. */
  take(request: DrawRequest): void {
    const renderer = this.#renderer;
    const { output } = request.destination;
    renderer.flush();
    if (!output) {
      this.#keep(request, 'screen', readPixels(renderer, undefined, 0, false).then(shrink));
      return;
    }
    // Nothing that measures the frame must count the copies.
    const { observer, profiler, summary, device } = renderer;
    const { drawCalls, triangles } = device.stats;
    renderer.observer = renderer.profiler = renderer.summary = undefined;
    try {
      for (const attachment of [...output.colors, output.depth]) if (attachment) this.#copy(request, attachment);
    } finally {
      Object.assign(renderer, { observer, profiler, summary });
      Object.assign(device.stats, { drawCalls, triangles });
    }
  }

  async end(): Promise<PassPicture[]> {
    return (await Promise.all(this.#pictures)).flatMap((picture) => picture ?? []);
  }

  dispose(): void {
    this.#renderer.forget(this);
    for (const { material } of this.#sources.splice(0)) material.dispose();
  }

  #copy(request: DrawRequest, { texture, layer }: FrameBufferAttachment): void {
    const renderer = this.#renderer;
    const { dimension, info, format, width, height } = texture.image;
    if (texture.disposed || info.scalar !== 'float' || (dimension !== '2d' && dimension !== '2d-array')) return;
    this.#sources[this.#copies] ??= new FullScreenSource(new Material(THUMBNAIL), renderer.quad);
    const source = this.#sources[this.#copies++];
    const isFlat = dimension === '2d';
    source.material
      .set('Flat', isFlat ? texture : null)
      .set('Layers', isFlat ? null : texture)
      .set('Layer', layer);
    const small = new Texture2D({ ...smallSize(width, height), format: 'rgba32uint' });
    const output = new FrameBuffer({ colors: [small], depth: false });
    const drawn = renderer.draw({
      client: { name: 'Thumbnail', view: request.client.view, outcome: 'idle', discarded: false },
      owner: this,
      source,
      options: {},
      camera: this.#camera,
      world: this.#world,
      lighting: request.lighting,
      destination: { output, area: new ViewPortArea(), clearing: undefined },
    });
    renderer.flush();
    if (drawn) {
      const encode = renderer.device.gammaCorrection ? encodeSrgb : (value: number): number => value;
      const read = readPixels(renderer, output, 0, false).then((floats) => toBytes(floats, info.depth, encode));
      this.#keep(request, `${width}×${height} ${format}`, read);
    } else this.complete = false;
    // The read is queued, and the device frees them only between frames.
    output.dispose();
    small.dispose();
  }

  /** A read fails only when the device is lost, which the engine reports itself. */
  #keep({ client }: DrawRequest, label: string, read: Promise<Pixels>): void {
    this.#pictures.push(
      read.then(
        (pixels) => ({ ...pixels, pass: client.name, label }),
        () => undefined,
      ),
    );
  }
}

function smallSize(width: number, height: number): { width: number; height: number } {
  const scale = Math.min(1, LONGEST_SIDE / Math.max(width, height));
  return { width: Math.ceil(width * scale), height: Math.ceil(height * scale) };
}

function shrink(whole: Pixels): Pixels {
  const { width, height } = smallSize(whole.width, whole.height);
  const from = new Uint32Array(whole.data.buffer);
  const to = new Uint32Array(width * height).map((_, at) => {
    const x = Math.floor((((at % width) + 0.5) * whole.width) / width);
    const y = Math.floor(((Math.floor(at / width) + 0.5) * whole.height) / height);
    return from[y * whole.width + x];
  });
  return { width, height, data: new Uint8Array(to.buffer) };
}

function toBytes({ width, height, data }: Pixels, isDepth: boolean, encode: (value: number) => number): Pixels {
  const floats = new Float32Array(data.buffer);
  let [low, high] = [1, 0];
  // The sky is at one end of the range, and would leave no contrast for the rest.
  for (let at = 0; isDepth && at < floats.length; at += 4) {
    if (floats[at] > 0 && floats[at] < 1) [low, high] = [Math.min(low, floats[at]), Math.max(high, floats[at])];
  }
  if (low >= high) [low, high] = [0, 1];
  const bytes = new Uint8ClampedArray(floats.length).map((_, at) => {
    if (at % 4 === 3) return 255;
    return 255 * (isDepth ? (floats[at - (at % 4)] - low) / (high - low) : encode(Math.max(floats[at], 0)));
  });
  return { width, height, data: new Uint8Array(bytes.buffer) };
}
