import {
  AssetManager,
  BufferUsage,
  Engine,
  Geometry,
  MappableBuffer,
  Material,
  PointLight,
  Sphere,
  Texture2D,
  Texture3D,
  TextureArray,
  TextureCubeMap,
} from '@engine/core';
import { compileTechnique } from '@engine/core/authoring';
import { checkTechnique, usableTechniques } from '../../packages/material-tools/src/check-technique.js';
import { driverFor } from '../support/drivers.js';

const COMPONENTS = { Int: 1, Float: 1, Vector2: 2, Vector3: 3, Vector4: 4, Color: 4, Matrix3: 9, Matrix4: 16 };
const TEXTURES = { '2d': Texture2D, '3d': Texture3D, '2d-array': TextureArray, cube: TextureCubeMap };
const DECLARED = { Texture3D: '3d', TextureArray: '2d-array', TextureCubeMap: 'cube' };

/** Any value that suits a parameter, and the sampler or block that reads it. */
function valueFor(type, resource) {
  if (type === 'Boolean') return true;
  if (type.endsWith('BufferObject')) {
    return new MappableBuffer(16_384, {
      usage: resource?.kind === 'storage' ? BufferUsage.Storage : BufferUsage.Uniform,
    });
  }
  if (!type.startsWith('Texture')) return new Array(COMPONENTS[type.replace('Array', '')]).fill(1);
  const format = resource?.shadow ? 'depth24plus' : { int: 'rgba32sint', uint: 'rgba32uint' }[resource?.scalar];
  const Kind = TEXTURES[resource?.dimension ?? DECLARED[type] ?? '2d'];
  return new Kind({ width: 1, height: 1, depth: 1, layers: 1, format });
}

async function materialFor(def, technique, set) {
  const { resources } = (await compileTechnique(def, technique, set)).program;
  const material = new Material(def);
  for (const { name, type } of def.parameters.values()) {
    const resource = resources.find((each) => each.name === `m_${name}`);
    // A block must be given a buffer.
    const value = set[name] ?? (resource && resource.kind !== 'texture');
    if (value === true) material.set(name, valueFor(type, resource));
    else if (typeof value === 'number') material.set(name, value);
    else if (technique.defines.some(({ parameter }) => parameter === name)) material.set(name, null);
  }
  return material;
}

/** Draws a sphere with each variant, and describes those that get no pipeline. */
async function draw(backend, assets, def, variants) {
  const canvas = Object.assign(document.createElement('canvas'), { width: 4, height: 4 });
  const engine = await Engine.create({ canvas, drivers: [driverFor(backend)], assets, samples: 1 });
  const errors = new Set();
  engine.on('error', (error) => errors.add(error));
  engine.rootNode.addLight(new PointLight());
  const faults = [];
  for (const { technique, set } of variants) {
    engine.renderManager.preferredLightMode = technique.lightMode;
    engine.viewPort.forcedTechnique = technique.name;
    try {
      const sphere = new Geometry('sphere', new Sphere(4, 4, 1), await materialFor(def, technique, set));
      engine.rootNode.detachAllChildren().attachChild(sphere);
      await engine.ready();
      engine.renderFrame(0);
      if (engine.stats.drawCalls === 0) throw new Error('Nothing was drawn.');
      await engine.readPixels();
    } catch (error) {
      errors.add(error);
    }
    for (const error of errors) faults.push(`${backend}, ${technique.name} with ${JSON.stringify(set)}: ${error}`);
    errors.clear();
  }
  engine.dispose();
  return faults;
}

/** Builds the variants of a definition that the check command compiles. The spec gives the page `readAsset`. */
export async function build(backends, path) {
  const assets = new AssetManager().registerLocator({
    describe: (file) => file,
    locate: (file) => window.readAsset(file).then((bytes) => bytes && Uint8Array.from(bytes)),
  });
  assets.on('warning', () => {});
  const def = await assets.loadMaterialDef(path);
  const [variants, shaderFaults, pipelineFaults] = [[], [], []];
  for (const technique of usableTechniques(def)) {
    const report = await checkTechnique(def, technique);
    variants.push(...report.variants.map((set) => ({ technique, set })));
    shaderFaults.push(...report.errors.map((error) => `${technique.name}, ${error}`));
  }
  for (const backend of backends) pipelineFaults.push(...(await draw(backend, assets, def, variants)));
  return { variants: variants.length, shaderFaults, pipelineFaults };
}
