import { MemoryLocator } from '@engine/core';
import { BinaryExporter, BinaryImporter } from '../../src/index.js';
import { createAssets } from '../support/loading.js';

/** Saves and loads, with the warnings of both. */
export async function roundTrip(root, { files = {}, ...options } = {}) {
  const { assets, warnings } = createAssets(new MemoryLocator(files));
  const bytes = await new BinaryExporter({ onWarning: (text) => warnings.push(text), ...options }).save(root);
  return { bytes, warnings, assets, loaded: await new BinaryImporter(assets).load(bytes) };
}

/** State that cannot be assigned, and some that is derived from it. Whatever has a setter is compared too. */
const READ =
  `name enabled light camera map point min max mesh inWorldSpace randomAngle facingVelocity selectRandomImage horizontal
  patchSize totalSize column row children controls localLights localMatParamOverrides localTranslation localRotation localScale
  localCullHint localBatchHint localShadowMode localQueueBucket isBatched vertexBuffers attributes lodLevelCount
  hasFixedBound hasFixedInstanceCount rate layout buffer offset stride instanceSpan usage updateHint
  bytesPerIndex image dimension format width height layers levels automaticLevels def path parameters techniques
  inlineFiles additionalRenderState receivesShadows center extents radius normal constant origin direction limit a b c
  location rotation focus projectionMatrix clipPlane distances hysteresis filters writeDepth material armature joints
  attachmentsNodes geometries targets positions normals tangents animClips actionNames tracks allTracks target times interpolation
  translations rotations scales weights length mask currentActionName actions clip blendSpace minValue maxValue
  names mappings property variant base firstTarget hidesWithSpatial
  surface caster sound status volume pitch looping positional refDistance maxDistance innerAngle outerAngle alignment`.split(
    /\s+/,
  );

function keysOf(object) {
  const keys = new Set(READ.filter((key) => key in object));
  for (let at = object; at !== Object.prototype; at = Object.getPrototypeOf(at)) {
    for (const [key, { set }] of Object.entries(Object.getOwnPropertyDescriptors(at))) if (set) keys.add(key);
  }
  for (const key of object.savedKeys ?? []) keys.add(key);
  return [...keys].filter((key) => typeof object[key] !== 'function').sort();
}

/** What only a method gives. */
function hiddenStateOf(object) {
  if (object.getLodLevel) return Array.from({ length: object.lodLevelCount }, (_, level) => object.getLodLevel(level));
  if (object.mapStructs) return object.read();
  if (object.mapStruct)
    return [[...object.def.parameters.keys()].map((name) => object.get(name)), object.additionalRenderState.values];
  if (object.getData) return object.files.map(({ blob, flipY }) => [blob.size, flipY]).concat(texelsOf(object));
  if (object.getColor) return Array.from(object.text, (_, index) => object.getColor(index));
  if (object.getHeightMap) return object.getHeightMap();
  if (object.actionNames) return object.actionNames.map((name) => object.action(name));
  if (object.addJoints) return object.armature.joints.map((joint) => object.contains(joint));
  if (!object.applyInitialPose) return undefined;
  const initial = object.clone();
  initial.applyInitialPose();
  return initial.skinningMatrices;
}

const texelsOf = (image) =>
  image.format.startsWith('depth') ? [] : Array.from({ length: image.levels }, (_, level) => image.getData(level));

/** All that can be seen of an object from outside, as plain data, with a number in place of what was seen before. */
export function describeState(value, seen = new Map()) {
  if (typeof value === 'number') return Number.isFinite(value) ? Math.round(value * 1e6) / 1e6 + 0 : value;
  if (typeof value !== 'object' || value === null || value instanceof Date || value instanceof ArrayBuffer)
    return value;
  const describe = (each) => describeState(each, seen);
  if (ArrayBuffer.isView(value) || Array.isArray(value) || value instanceof Map || value instanceof Set) {
    return Array.from(value, describe);
  }
  if (value instanceof Blob) return [value.size, value.type];
  // What only works for its owner, such as the mesh that an emitter fills anew in each frame.
  if (value.transient || (value.show && !value.sprite)) return undefined;
  if (Object.getPrototypeOf(value) === Object.prototype) {
    return Object.fromEntries(Object.entries(value).map(([key, each]) => [key, describe(each)]));
  }
  // Layouts never change, so it does not matter which are the same object.
  if (value.offsetOf)
    return describe([value.layout, value.struct.name, value.struct.definition, value.struct.defaults]);
  if (seen.has(value)) return `#${seen.get(value)}`;
  seen.set(value, seen.size);
  // A stock definition is the same in every asset manager, and parts of it are not data.
  if (value.getTechnique && value.path) return [value.path, value.text];
  const fields = keysOf(value).map((key) => [key, describe(value[key])]);
  return { ...Object.fromEntries(fields), hidden: describe(hiddenStateOf(value)) };
}
