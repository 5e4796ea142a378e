import { DisposedError, type MagFilter, type MinFilter, type Texture, type WrapMode } from '@engine/core';
import { Memo } from '../../memo.js';
import type { GltfFile, Json } from '../gltf-file.js';
import type { Warn } from '../losses.js';
import type { BakeOptions } from './bake.js';
import { mimeTypeOf } from './decode-file.js';
import { inputsOf, type MapPlan, unchangedInputOf, wholeOf } from './map-plan.js';

export interface TextureUse extends BakeOptions {
  /** The RGBA that changes nothing, for an input which cannot be read. */
  readonly neutral: readonly number[];
}

const EXTENSIONS: Record<string, string> = { 'image/webp': 'EXT_texture_webp', 'image/avif': 'EXT_texture_avif' };
const WRAP_MODES: Record<WrapMode, number> = { Repeat: 10497, EdgeClamp: 33071, MirroredRepeat: 33648 };
const MAG_FILTERS: Record<MagFilter, number> = { Nearest: 9728, Bilinear: 9729 };
const MIN_FILTERS: Record<MinFilter, number> = {
  NearestNoMipMaps: 9728,
  BilinearNoMipMaps: 9729,
  NearestNearestMipMap: 9984,
  BilinearNearestMipMap: 9985,
  NearestLinearMipMap: 9986,
  Trilinear: 9987,
};

/** Writes textures. An image stays the file that it was where it can, and is otherwise made anew as a PNG. */
export class TextureWriter {
  readonly #file: GltfFile;
  readonly #images = new Memo<Json>();
  readonly #textures = new Memo<number>();

  constructor(file: GltfFile) {
    this.#file = file;
  }

  write(plan: MapPlan, use: TextureUse): number {
    const file = this.#file;
    const inputs = inputsOf(plan);
    for (const { texture } of inputs) checkTexture(texture, this.#warnAbout(texture));
    const image = this.#imageOf(plan, use);
    const source = file.indexOf('images', image);
    const sampler = inputs[0] && file.share('samplers', describeSampler(inputs[0].texture));
    return this.#textures.get(`${source} ${sampler}`, () => {
      const texture: Json = { sampler };
      // Deferred until the image's MIME type is known.
      file.pending.push(async () => {
        const extension = EXTENSIONS[image.mimeType as string];
        if (!extension) texture.source = source;
        else {
          file.set(texture, ['extensions', extension, 'source'], source);
          file.declare(extension, 'extensionsRequired');
        }
      });
      return file.indexOf('textures', texture);
    });
  }

  #imageOf(plan: MapPlan, use: TextureUse): Json {
    const file = this.#file;
    const whole = unchangedInputOf(plan, use.srgb);
    // Maps that each read a part of one image share it.
    const recipe = whole ? wholeOf(whole) : plan;
    // Key on the plan's contents, because each material has input objects of its own.
    const key = JSON.stringify(
      [use.flipped, whole ? file.idOf(whole.texture.image) : [use.srgb, plan]],
      (name, value) =>
        name === 'texture' ? file.idOf(value.image) : name === 'set' || name === 'transform' ? undefined : value,
    );
    return this.#images.get(key, () => {
      const name = inputsOf(plan)[0]?.texture.image.name?.replace(/^.*[/\\]|\.\w+$/g, '');
      const image: Json = { name: name || undefined };
      file.pending.push(async () => {
        const bytes =
          (whole && (await originalOf(whole.texture, use.flipped))) ??
          (await (await import('./make-png.js')).makePng(recipe, use, (texture) => this.#warnAbout(texture)));
        Object.assign(image, { mimeType: mimeTypeOf(bytes), bufferView: file.addView(bytes) });
      });
      return image;
    });
  }

  #warnAbout({ image }: Texture): Warn {
    return this.#file.losses.about(image, 'Texture');
  }
}

/** The file that it was loaded from, if glTF can hold that, and its rows are in the order that is wanted. */
async function originalOf({ image }: Texture, flipped: boolean): Promise<Uint8Array | undefined> {
  const [file] = image.files;
  if (!file || file.flipY !== flipped || file.orientation || image.isRenderTarget) return undefined;
  const bytes = new Uint8Array(await file.blob.arrayBuffer());
  return mimeTypeOf(bytes) ? bytes : undefined;
}

function checkTexture({ image, disposed, anisotropicFilter }: Texture, warn: Warn): void {
  if (disposed) throw new DisposedError('One of its textures was disposed.');
  if (image.levels > 1) warn('its own mipmaps are left out, and readers make new ones.');
  if (anisotropicFilter > 1) warn('its anisotropic filter is left out.');
  if (/float/.test(image.format)) warn('its floats are rounded to 8 bits.');
}

function describeSampler({ wrapS, wrapT, magFilter, minFilter }: Texture): Json {
  return {
    wrapS: WRAP_MODES[wrapS],
    wrapT: WRAP_MODES[wrapT],
    magFilter: MAG_FILTERS[magFilter],
    minFilter: MIN_FILTERS[minFilter],
  };
}
