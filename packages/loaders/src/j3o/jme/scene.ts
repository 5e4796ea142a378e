import {
  type BatchHint,
  BatchNode,
  type CullHint,
  Geometry,
  Light,
  Material,
  MatParamOverride,
  Mesh,
  Node,
  type ShadowMode,
  Spatial,
} from '@engine/core';
import { SPATIAL_BYTES } from '../../shared/limits.js';
import { findAsset, unlessMissing, warnOfFault } from '../find-asset.js';
import type { Reader, Readers } from '../importer.js';
import type { Input } from '../input.js';
import { savables } from '../savable.js';
import { setContents } from '../set-contents.js';
import type * as Deformation from './deformation.js';
import { readTransform } from './math.js';

/** For jME classes whose work this engine does without an object. They are skipped silently. */
export const NEEDLESS: Reader = { create: () => undefined };

export function fillSpatial(spatial: Spatial, input: Input, children = input.readList('children', Spatial)): void {
  const { translation, rotation, scale } = readTransform(input.part('transform'));
  spatial.name = input.readString('name', '');
  spatial.setLocalTranslation(translation).setLocalRotation(rotation).setLocalScale(scale);
  spatial.cullHint = input.readString('cull_mode', 'Inherit') as CullHint;
  spatial.batchHint = input.readString('batch_hint', 'Inherit') as BatchHint;
  spatial.shadowMode = input.readString('shadow_mode', 'Inherit') as ShadowMode;
  spatial.queueBucket = input.readString('queue', 'Inherit');
  const userData = input.readSavable<Map<string, unknown>>('user_data', Map);
  if (userData) spatial.userData = Object.fromEntries(userData);
  const contents = {
    children,
    lights: input.part('lights')?.readList('lights', Light) ?? [],
    overrides: input.readList('overrides', MatParamOverride),
    // An early emitter is its own control.
    controls: input.readList('controlsList', Object).filter((control) => !(control instanceof Spatial)),
  };
  setContents(spatial, contents, input);
}

/** The `.j3m` file that a geometry names comes before the copy that it holds. */
export async function loadNamedMaterial(input: Input): Promise<Material | undefined> {
  const { file, importer } = input;
  const name = input.readString('materialName', '');
  if (!name) return undefined;
  const load = (path: string): Promise<Material> => file.assets.loadMaterial(path);
  // A .j3m looks for its definition only from the asset root. If it is not found there, the embedded copy is the better
  // choice.
  return importer.once(`material ${name}`, () =>
    (input.part('material') ? unlessMissing(load(name)) : findAsset(file, name, load)).catch((error: unknown) =>
      warnOfFault(input, `the material ${name} is skipped`, error),
    ),
  );
}

export function readMaterial(input: Input): Material | null {
  return (input.loaded as Material | undefined) ?? input.readSavable<Material>('material', Material) ?? null;
}

const geometry: Reader<Geometry> = {
  load: loadNamedMaterial,
  create: () => new Geometry('', new Mesh()),
  fill(geometry, input) {
    fillSpatial(geometry, input);
    geometry.mesh = input.readSavable('mesh', Mesh) ?? geometry.mesh;
    // A sky is never culled anyway, and its infinite bound would be that of the whole scene.
    if (geometry.localCullHint === 'Never' && geometry.modelBound.volume === Infinity) geometry.mesh.bound = undefined;
    geometry.material = readMaterial(input);
    geometry.ignoreTransform = input.readBoolean('ignoreTransform', false);
    const mesh = input.part('mesh');
    (mesh?.loaded as typeof Deformation | undefined)?.addMorphControl(geometry, input, mesh as Input);
  },
};

const node = (Type: new () => Node): Reader<Node> => ({ create: () => new Type(), fill: fillSpatial });

async function loadLinked(input: Input, name: string): Promise<Spatial[]> {
  const { file, importer } = input;
  const measure = async (path: string): Promise<{ path: string; size: number }> => ({
    path,
    size: [...(await file.assets.loadModel(path))].length,
  });
  const found = await importer.once(`model ${name}`, () => unlessMissing(findAsset(file, name, measure)));
  if (!found) {
    input.warn(`the linked model ${name} was not found, and is skipped.`);
    return [];
  }
  importer.container.allowance.spend(found.size * SPATIAL_BYTES, `The link to ${name}`);
  // It may hold a user's classes, which cloning this file's model would lose.
  if (savables.size > 0) file.cloneable = false;
  return [await file.assets.loadModel(found.path)];
}

const assetLinkNode: Reader<Node> = {
  load: (input) =>
    Promise.all(input.parts('assetLoaderKeyList').map((key) => loadLinked(input, key.readString('name')))),
  create: () => new Node(),
  fill: (node, input) =>
    fillSpatial(node, input, [...input.readList('children', Spatial), ...(input.loaded as Spatial[][]).flat()]),
};

export const sceneReaders: Readers = {
  'com.jme3.scene.Node': node(Node),
  'com.jme3.scene.Geometry': geometry,
  'com.jme3.scene.AssetLinkNode': assetLinkNode,
  'com.jme3.scene.BatchNode': node(BatchNode),
  'com.jme3.scene.SimpleBatchNode': node(BatchNode),
  // The geometries that it draws are in the file too, and are batched without asking.
  'com.jme3.scene.instancing.InstancedNode': node(Node),
  'com.jme3.scene.instancing.InstancedGeometry': NEEDLESS,
  'com.jme3.scene.instancing.InstancedNode$InstancedNodeControl': NEEDLESS,
};
