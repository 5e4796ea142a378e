import { FrameBuffer, type RenderManager, Texture2D, type TextureFormat, type TextureOptions } from '@engine/core';

/** Whether the device can draw, blend and filter half floats, as motion vectors and bright light need. */
export function hasHalfFloats({ capabilities }: RenderManager): boolean {
  const support = capabilities?.formats.rgba16float;
  return Boolean(support?.renderable && support.blendable && support.filterable);
}

type Attachment = TextureFormat | Pick<TextureOptions, 'format' | 'minFilter' | 'colorSpace'>;

/** A frame buffer that an effect owns, for uses that the frame graph's pool does not cover. */
export class OwnTarget {
  readonly #colors: readonly Attachment[];
  readonly #depth: TextureFormat | undefined;
  #target: FrameBuffer | undefined;

  constructor(colors: readonly Attachment[], depth?: TextureFormat) {
    this.#colors = colors;
    this.#depth = depth;
  }

  /** Sizes are rounded up. At a new size it is a new frame buffer, full of zeros. */
  sized(wantedWidth: number, wantedHeight: number): FrameBuffer {
    const width = Math.ceil(wantedWidth);
    const height = Math.ceil(wantedHeight);
    if (this.#target?.width === width && this.#target.height === height) return this.#target;
    this.dispose();
    const create = (kind: Attachment): Texture2D =>
      new Texture2D({ width, height, ...(typeof kind === 'string' ? { format: kind } : kind) });
    this.#target = new FrameBuffer({
      colors: this.#colors.map(create),
      depth: this.#depth ? create(this.#depth) : false,
    });
    return this.#target;
  }

  /** It can be used again afterwards. */
  dispose(): void {
    for (const { texture } of this.#target?.colors ?? []) texture.dispose();
    this.#target?.depth?.texture.dispose();
    this.#target?.dispose();
    this.#target = undefined;
  }
}
