import { type AssetInfo, Material, type Texture } from '@engine/core';
import { Memo } from '../memo.js';
import { loadEmbeddedTexture } from '../shared/embedded-texture.js';
import type { BlendStruct } from './blend-struct.js';
import type { LeftOut } from './left-out.js';
import { DEFAULT_SHADING, readShading, type Shading } from './shading.js';

const PBR = 'Common/MatDefs/Light/PBRLighting.j3md';
const CULLS_BACK_FACES = 4;
const USES_FACE_IMAGES = 0x800;
const GENERATED_IMAGE = 4;

/** What a set of faces is painted with. */
export interface Paint {
  readonly material: BlendStruct | undefined;
  readonly faceImage: BlendStruct | undefined;
  readonly hasColors: boolean;
}

export class BlendMaterials {
  readonly #file: AssetInfo;
  readonly #version: number;
  readonly #leftOut: LeftOut;
  readonly #shadings = new Memo<Shading>();
  readonly #materials = new Memo<Promise<Material>>();
  readonly #textures = new Memo<Promise<Texture | undefined>>();

  constructor(file: AssetInfo, version: number, leftOut: LeftOut) {
    this.#file = file;
    this.#version = version;
    this.#leftOut = leftOut;
  }

  shadingOf(material: BlendStruct | undefined): Shading {
    if (!material || this.#leftOut.isLinked(material)) return DEFAULT_SHADING;
    return this.#shadings.get(`${material.block.start}`, () => readShading(material, this.#version));
  }

  /** Whether the images that faces name themselves show through this material. */
  showsFaceImages(material: BlendStruct | undefined): boolean {
    return !material || (material.number('mode') & USES_FACE_IMAGES) > 0;
  }

  get(paint: Paint): Promise<Material> {
    const key = `${paint.material?.block.start} ${paint.faceImage?.block.start} ${paint.hasColors}`;
    return this.#materials.get(key, () => this.#create(paint));
  }

  async #create({ material: source, faceImage, hasColors }: Paint): Promise<Material> {
    const shading = this.shadingOf(source);
    const material = new Material(await this.#file.assets.loadMaterialDef(PBR));
    material.name = source?.name ?? '';
    material.set('BaseColor', faceImage ? [1, 1, 1, 1] : shading.color);
    material.set('Metallic', shading.metallic);
    material.set('Roughness', shading.roughness);
    material.set('Emissive', [...shading.emissive, 1]);
    material.set('EmissiveIntensity', 1);
    if (hasColors) material.set('UseVertexColor', true);
    if (shading.images.NormalMap) material.set('NormalType', 1);
    if (shading.transparent) {
      material.transparent = true;
      material.additionalRenderState.set({ blend: 'Alpha', depthWrite: false });
    }
    if (!((source?.number('blend_flag') ?? 0) & CULLS_BACK_FACES))
      material.additionalRenderState.set({ faceCull: 'Off' });
    for (const name of shading.leftOut) this.#leftOut.add('parts of materials', `${name} of ${material.name}`);

    const images = { ...shading.images, BaseColorMap: faceImage ?? shading.images.BaseColorMap };
    const setMap = async ([name, image]: [string, BlendStruct | undefined]): Promise<void> => {
      const texture = image && (await this.#textures.get(`${image.block.start}`, () => this.#loadImage(image)));
      if (texture) material.set(name, texture);
    };
    await Promise.all(Object.entries(images).map(setMap));
    return material;
  }

  async #loadImage(image: BlendStruct): Promise<Texture | undefined> {
    if (this.#leftOut.isLinked(image)) return undefined;
    const options = { wrap: 'Repeat' } as const;
    // Two slashes start a path that is relative to the .blend file.
    const path = image.text('name').replace(/^\/\/[/\\]*/, '');
    const packed = image.list('packedfiles')[0]?.ref('packedfile') ?? image.ref('packedfile');
    const bytes = packed?.bytes('data')?.subarray(0, packed.number('size'));
    if (bytes) return loadEmbeddedTexture(this.#file, path || image.name, bytes, options);
    if (path && image.number('source') !== GENERATED_IMAGE) return this.#file.loadTexture(path, options);
    this.#leftOut.add('generated images', image.name);
    return undefined;
  }
}
