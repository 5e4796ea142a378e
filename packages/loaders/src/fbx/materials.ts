import { Material, type Mesh, type Texture } from '@engine/core';
import { loadEmbeddedTexture } from '../shared/embedded-texture.js';
import { groupBy } from '../shared/group-by.js';
import { quote } from '../shared/text.js';
import { type FbxDocument, FbxObject } from './document.js';
import { FbxRecord } from './record.js';

/** By the property that a texture feeds: FBX's own, or one of Maya's and 3ds Max's physical materials. */
const MAPS = {
  DiffuseMap: /^DiffuseColor$|\|(TEX_color_map|base_?color(_map)?)$/i,
  NormalMap: /^NormalMap$|\|(TEX_normal_map|normalCamera|norm_map)$/i,
  SpecularMap: /^Specular(Color|Factor)$/,
  GlowMap: /^Emissive(Color|Factor)$|\|(TEX_emissive_map|emissionColor|emit_color_map)$/i,
  AlphaMap: /^Transparen(tColor|cyFactor)$/,
};
const PLAIN = /* @__PURE__ */ new FbxObject(/* @__PURE__ */ new FbxRecord('Material'));

/** Turns a file's materials into Phong ones. */
export class FbxMaterials {
  readonly #document: FbxDocument;
  readonly #materials = new Map<FbxObject, Promise<Material>>();
  readonly #textures = new Map<FbxObject, Promise<Texture>>();
  /** By the name of the file that they hold. */
  readonly #filledVideos: ReadonlyMap<string, FbxObject[]>;

  constructor(document: FbxDocument) {
    this.#document = document;
    const filled = document.all('Video').filter(({ record }) => record.child('Content')?.values.length);
    this.#filledVideos = groupBy(filled, ({ record }) => record.text('RelativeFilename'));
  }

  /** The material of a model for one of its meshes, whose texture coordinates take its main texture's placement. */
  async get(model: FbxObject, index: number, mesh: Mesh): Promise<[Material, Mesh]> {
    const sources = model.childrenOf('Material');
    const source = sources[index] ?? PLAIN;
    if (source === PLAIN && sources.length > 0)
      model.warn(`some faces of "${model.name}" are plain, for they name a material that it lacks.`);
    const textures = texturesOf(source);
    // Version 6 gives textures to models.
    const legacy = source === PLAIN ? undefined : model.childrenOf('Texture')[index];
    if (legacy && !textures.has('DiffuseMap')) textures.set('DiffuseMap', legacy);
    if (!this.#materials.has(source)) this.#materials.set(source, this.#create(source, textures));
    return [(await this.#materials.get(source)) as Material, placeCoordinates(mesh, textures.get('DiffuseMap'))];
  }

  async #create(source: FbxObject, textures: ReadonlyMap<string, FbxObject>): Promise<Material> {
    const material = new Material(
      await this.#document.file.assets.loadMaterialDef('Common/MatDefs/Light/Lighting.j3md'),
    );
    const colorOf = (name: string, map: string, fallback: number): number[] => {
      const factor = source.number(`${name}Factor`, 1);
      return textures.has(map)
        ? [1, 1, 1]
        : Array.from(source.vector(`${name}Color`, fallback), (value) => value * factor);
    };
    const [red, green, blue] = source.vector('TransparentColor');
    const transparency = (source.number('TransparencyFactor', 0) * (red + green + blue)) / 3;
    // Tools disagree on these, but none means a surface to be invisible.
    const opacity = Math.min(Math.max(source.number('Opacity', 1 - transparency), 0) || 1, 1);
    const diffuse = colorOf('Diffuse', 'DiffuseMap', 0.8);
    const matte = source.record.word('ShadingModel', /^(phong|lambert|unknown)$/i).toLowerCase() !== 'phong';
    const glow = colorOf('Emissive', 'GlowMap', 0);

    material.name = source.name;
    material
      .set('UseMaterialColors', true)
      .set('Diffuse', [...diffuse, opacity])
      .set('Ambient', [...diffuse, 1]);
    material.set('Specular', [...(matte ? [0, 0, 0] : colorOf('Specular', 'SpecularMap', 0.2)), 1]);
    material.set('Shininess', Math.max(source.number('ShininessExponent', source.number('Shininess', 20)), 1));
    if (glow.some(Boolean)) material.set('GlowColor', [...glow, 1]);
    if (textures.has('NormalMap')) material.set('NormalType', 1);
    if (opacity < 1 || textures.has('AlphaMap')) {
      material.transparent = true;
      material
        .set('AlphaDiscardThreshold', 0.01)
        .additionalRenderState.set({ blend: 'Alpha', depthWrite: opacity >= 1 });
    }
    const colorFile = textures.get('DiffuseMap')?.record.text('FileName');
    for (const [name, texture] of textures) {
      // Naming the colour map here means its alpha channel, which is read anyway.
      if (name === 'AlphaMap' && texture.record.text('FileName') === colorFile) continue;
      if (!this.#textures.has(texture)) this.#textures.set(texture, this.#load(texture));
      material.set(name, (await this.#textures.get(texture)) as Texture);
    }
    return material;
  }

  #load(texture: FbxObject): Promise<Texture> {
    const { file } = this.#document;
    const reference = texture.record.text('RelativeFilename') || texture.record.text('FileName') || texture.name;
    const options = { wrap: texture.choice('WrapModeU', 2, 0) ? 'EdgeClamp' : 'Repeat' } as const;
    // Of several videos of one file, only the first holds it.
    for (const video of [...texture.childrenOf('Video'), ...(this.#filledVideos.get(reference) ?? [])]) {
      const bytes = contentOf(video);
      if (bytes.length > 0) return loadEmbeddedTexture(file, reference, bytes, options);
    }
    return file.loadTexture(reference, options);
  }
}

function texturesOf(material: FbxObject): Map<string, FbxObject> {
  const textures = new Map<string, FbxObject>();
  for (const { object, property = '' } of material.children) {
    const texture = object.record.name === 'Texture' ? object : object.childrenOf('Texture')[0];
    const [name] = Object.entries(MAPS).find(([, pattern]) => pattern.test(property)) ?? [];
    const hasFile = texture?.record.text('RelativeFilename') || texture?.record.text('FileName');
    if (hasFile && !name) texture.warn(`textures for ${quote(property)} are not supported, and are left out.`);
    if (hasFile && name && !textures.has(name)) textures.set(name, texture);
  }
  return textures;
}

/** ASCII files hold Base64, in pieces. */
function contentOf(video: FbxObject): Uint8Array {
  const values = video.record.child('Content')?.values ?? [];
  if (values[0] instanceof Uint8Array) return values[0];
  const pieces = values.map((piece) => String(piece).replace(/[^A-Za-z\d+/]/g, ''));
  return Uint8Array.from(pieces.map((piece) => (piece.length % 4 === 1 ? '' : atob(piece))).join(''), (byte) =>
    byte.charCodeAt(0),
  );
}

function placeCoordinates(mesh: Mesh, texture: FbxObject | undefined): Mesh {
  const uvs = texture && mesh.getAttribute('TexCoord');
  if (!uvs) return mesh;
  const [scale, offset] = [texture.vector('Scaling', 1), texture.vector('Translation')];
  if (scale[0] === 1 && scale[1] === 1 && !offset[0] && !offset[1]) return mesh;
  return mesh.clone().setBuffer(
    'TexCoord',
    2,
    uvs.read(2).map((value, i) => value * scale[i % 2] + offset[i % 2]),
  );
}
