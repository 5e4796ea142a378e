import type { Spatial } from '@engine/core';
import { quat, type ReadonlyQuat, type ReadonlyVec3, vec3 } from 'gl-matrix';

/** A copy of a spatial's place relative to its parent. */
export interface LocalTransform {
  readonly translation: ReadonlyVec3;
  readonly rotation: ReadonlyQuat;
  readonly scale: ReadonlyVec3;
}

export function transformOf(spatial: Spatial): LocalTransform {
  return { translation: spatial.localTranslation, rotation: spatial.localRotation, scale: spatial.localScale };
}

export function setTransform(spatial: Spatial, { translation, rotation, scale }: LocalTransform): void {
  spatial.setLocalTranslation(translation).setLocalRotation(rotation).setLocalScale(scale);
}

export function sameTransform(a: LocalTransform, b: LocalTransform): boolean {
  return (
    vec3.exactEquals(a.translation, b.translation) &&
    quat.exactEquals(a.rotation, b.rotation) &&
    vec3.exactEquals(a.scale, b.scale)
  );
}
