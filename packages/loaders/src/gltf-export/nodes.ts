import { quat, type ReadonlyQuat, type ReadonlyVec3 } from 'gl-matrix';
import type { GltfFile, Json } from './gltf-file.js';

/** A spatial or a joint. */
export interface Placed {
  readonly localTranslation: ReadonlyVec3;
  readonly localRotation: ReadonlyQuat;
  readonly localScale: ReadonlyVec3;
}

/** The fields of a node that differ from glTF's defaults. */
export function transformOf({ localTranslation, localRotation, localScale }: Placed): Json {
  const fields: Json = {};
  const add = (key: string, value: Iterable<number>, usual: string): void => {
    if (`${[...value]}` !== usual) fields[key] = [...value];
  };
  add('translation', localTranslation, '0,0,0');
  add('rotation', quat.normalize([0, 0, 0, 1], localRotation), '0,0,0,1');
  add('scale', localScale, '1,1,1');
  return fields;
}

export function addChild(file: GltfFile, parent: Json, child: Json): Json {
  parent.children ??= [];
  (parent.children as number[]).push(file.indexOf('nodes', child));
  return child;
}
