import {
  type AssetManager,
  Geometry,
  InvalidArgumentError,
  Material,
  stackImages,
  Texture,
  TextureCubeMap,
} from '@engine/core';
import { type ReadonlyVec3, vec3 } from 'gl-matrix';
import { checkVector, checkWord } from '../settings.js';
import { createShell, putBehindEverything } from './shell.js';

/** How a sky's texture is laid out: as a cube, an equirectangular panorama, or a sphere map. */
export type EnvMapType = 'CubeMap' | 'EquirectMap' | 'SphereMap';

/** A texture or its path, or a cube's faces in the order +X, -X, +Y, -Y, +Z, -Z. */
export type SkySource = Texture | string | readonly (Texture | string)[];

/** A sky's six pictures by the names that jME gives them. Each is a path, or a texture as `loadTexture` gives it. */
export type SkyFaces = Readonly<Record<'west' | 'east' | 'north' | 'south' | 'up' | 'down', Texture | string>>;

/** Options for `SkyFactory.createSky`. */
export interface SkyOptions {
  /** By default a cube is a `CubeMap`, and a flat picture an `EquirectMap`. */
  readonly envMapType?: EnvMapType;
  /** Multiplies the direction that is looked up: `[-1, 1, 1]` mirrors the sky. */
  readonly normalScale?: ReadonlyVec3;
}

/** From the shell's inward normal to what the material looks up. A panorama's middle lies along -x, as in jME and for light probes. */
const LOOKUP: Record<EnvMapType, ReadonlyVec3> = {
  CubeMap: [-1, -1, -1],
  EquirectMap: [1, 1, 1],
  SphereMap: [-1, -1, -1],
};

/** The order in which jME stacks them, in a cube that it reads against the line of sight. */
const JME_FACES = ['west', 'east', 'down', 'up', 'south', 'north'] as const;

/** Creates skies from textures. */
export const SkyFactory = {
  /** A geometry that shows behind everything, from anywhere. Rotate it to turn the sky. */
  async createSky(assets: AssetManager, source: SkySource, options: SkyOptions = {}): Promise<Geometry> {
    checkAssets('createSky', assets);
    const texture = await textureOf(assets, source);
    const cube = texture.dimension === 'cube';
    const { envMapType = cube ? 'CubeMap' : 'EquirectMap', normalScale = [1, 1, 1] } = options;
    checkWord("A sky's envMapType", envMapType, ['CubeMap', 'EquirectMap', 'SphereMap']);
    if (texture.dimension !== (envMapType === 'CubeMap' ? 'cube' : '2d')) {
      throw new InvalidArgumentError(`A ${texture.dimension} texture cannot be a sky's ${envMapType}.`);
    }
    const scale = checkVector("A sky's normalScale", normalScale, 3);

    const material = new Material(await assets.loadMaterialDef(`Common/MatDefs/Misc/Sky${cube ? '' : 'NonCube'}.j3md`));
    material.set('Texture', texture).set('NormalScale', vec3.multiply(scale, scale, LOOKUP[envMapType]));
    if (!cube) material.set(envMapType, true);
    const sky = new Geometry('Sky', createShell(), material);
    putBehindEverything(sky);
    return sky;
  },

  /** The sky that jME makes of six pictures: east lies along +x, and north along +z. */
  async createSkyFromFaces(
    assets: AssetManager,
    faces: SkyFaces,
    options: Pick<SkyOptions, 'normalScale'> = {},
  ): Promise<Geometry> {
    checkAssets('createSkyFromFaces', assets);
    const missing = JME_FACES.find((name) => typeof faces?.[name] !== 'string' && !(faces?.[name] instanceof Texture));
    if (missing) {
      throw new InvalidArgumentError(
        `createSkyFromFaces takes { west, east, north, south, up, down }, each a path or a texture, but "${missing}" is neither.`,
      );
    }
    const scale = checkVector("A sky's normalScale", options.normalScale ?? [1, 1, 1], 3);
    const textures = await Promise.all(
      JME_FACES.map((name) => faces[name]).map((face) => (face instanceof Texture ? face : assets.loadTexture(face))),
    );
    return SkyFactory.createSky(assets, textures, { normalScale: vec3.negate(scale, scale) });
  },
};

function checkAssets(call: string, assets: AssetManager): void {
  if (typeof assets?.loadMaterialDef !== 'function') {
    throw new InvalidArgumentError(`${call} takes an AssetManager first, such as engine.assets.`);
  }
}

async function textureOf(assets: AssetManager, source: SkySource): Promise<Texture> {
  if (source instanceof Texture) return source;
  if (typeof source === 'string') return assets.loadTexture(source, { wrapS: 'Repeat' });
  if (!Array.isArray(source) || source.length !== 6) {
    throw new InvalidArgumentError(`A sky is made of a texture, a path or six faces, not ${source}.`);
  }
  const faces = await Promise.all(
    source.map((face) => (face instanceof Texture ? face : assets.loadTexture(face, { flipY: false }))),
  );
  const images = faces.map((face) => face.image);
  return new TextureCubeMap({ image: stackImages('cube', images) });
}
