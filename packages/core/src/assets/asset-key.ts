import type { Material } from '../data/material/material.js';
import type { MaterialDef } from '../data/material/material-def.js';
import type { SamplerOptions } from '../data/texture/sampling.js';
import type { Texture } from '../data/texture/texture.js';
import type { ColorSpace } from '../data/texture/texture-image.js';
import type { Geometry } from '../scene/spatial/geometry.js';
import { Spatial } from '../scene/spatial/spatial.js';
import { linksOf } from '../scene/spatial/transformable.js';
import { normalizePath } from './asset-path.js';

/** Names an asset and says how it is cached. This base class shares one object among all who ask for it. */
export class AssetKey<T = unknown> {
  /** Normalised: an absolute URL, or a path with forward slashes and its dot segments resolved. */
  readonly path: string;
  /**
   * The kind of asset, such as `model`. A loader that makes another kind is refused. If undefined, any loader will do.
   */
  readonly type: string | undefined;

  constructor(path: string, type?: string) {
    this.path = normalizePath(path);
    this.type = type;
  }

  /** The options that change what is loaded. Keys with the same path, type and variant share one load. */
  get variant(): string {
    return '';
  }

  /** Runs once, on what the loader made, before that is cached. */
  postProcess(asset: T): T {
    return asset;
  }

  /** What each caller gets for the cached asset. */
  createClone(asset: T): T {
    return asset;
  }

  /**
   * Whether the cached asset can still be handed out. If a caller has disposed data that it shares, it is loaded again.
   */
  isUsable(_asset: T): boolean {
    return true;
  }
}

/** How a texture is loaded and sampled. */
export interface TextureKeyOptions extends SamplerOptions {
  /** Puts the picture's bottom row at v = 0, so that it is upright on a `Quad`. True by default. */
  readonly flipY?: boolean;
  /** Rotates a JPEG as its Exif data asks, as image viewers do. True by default. */
  readonly exifOrientation?: boolean;
  /** Use `Linear` for an image that holds data, such as a normal map. */
  readonly colorSpace?: ColorSpace;
}

/** Names a texture. Each request gets a new `Texture`, and those share one image. */
export class TextureKey extends AssetKey<Texture> {
  readonly flipY: boolean;
  readonly exifOrientation: boolean;
  readonly #options: TextureKeyOptions;

  constructor(path: string, options: TextureKeyOptions = {}) {
    super(path, 'texture');
    this.flipY = options.flipY ?? true;
    this.exifOrientation = options.exifOrientation ?? true;
    this.#options = { ...options };
  }

  override get variant(): string {
    return `${this.flipY} ${this.#options.colorSpace}${this.exifOrientation ? '' : ' as stored'}`;
  }

  override postProcess(texture: Texture): Texture {
    texture.image.colorSpace = this.#options.colorSpace ?? texture.image.colorSpace;
    return texture;
  }

  override createClone(texture: Texture): Texture {
    return texture.clone().setSampling(this.#options);
  }
}

export class MaterialDefKey extends AssetKey<MaterialDef> {
  constructor(path: string) {
    super(path, 'material definition');
  }
}

/** Names a material file. Each request gets a clone. */
export class MaterialKey extends AssetKey<Material> {
  constructor(path: string) {
    super(path, 'material');
  }

  override createClone(material: Material): Material {
    return material.clone();
  }

  override isUsable(material: Material): boolean {
    return isIntact(material);
  }
}

/** Names a model. Each request gets a clone, which shares meshes and textures with the others. */
export class ModelKey extends AssetKey<Spatial> {
  constructor(path: string) {
    super(path, 'model');
  }

  override postProcess(model: Spatial): Spatial {
    if (model instanceof Spatial) linksOf(model).assetKey = this;
    return model;
  }

  override createClone(model: Spatial): Spatial {
    const clone = model.clone();
    linksOf(clone).assetKey = this;
    return clone;
  }

  override isUsable(model: Spatial): boolean {
    const parts = [...model] as Partial<Pick<Geometry, 'mesh' | 'material'>>[];
    return parts.every(({ mesh, material }) => !mesh?.disposed && (!material || isIntact(material)));
  }
}

/** A model with levels of detail is cached apart from the same one without. */
export class LodModelKey extends ModelKey {
  override get variant(): string {
    return 'lod';
  }
}

function isIntact(material: Material): boolean {
  return !material.values.some((value) => (value as Texture | undefined)?.disposed);
}
