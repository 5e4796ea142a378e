// These two need not be installed. So each is imported inside a `try`, which tells a bundler to carry on without it,
// and is taken apart at once, which tells it what to leave out.
import type { Importer } from './importer.js';

function warnOfMissing(importer: Importer, name: string, error: unknown): undefined {
  importer.warn(`${name} is needed for a part of the file, but cannot be imported. Install it. ${error}`);
}

export async function importPhysics(importer: Importer) {
  try {
    // biome-ignore format: one name on each line would fill a page
    const {
      RigidBodyControl, GhostControl, CharacterControl, VehicleControl, KinematicRagdollControl,
      Point2PointJoint, HingeJoint, SliderJoint, ConeJoint, SixDofJoint,
      CollisionShape, CollisionShapeError, BoxCollisionShape, SphereCollisionShape, CapsuleCollisionShape,
      CylinderCollisionShape, PlaneCollisionShape, HullCollisionShape, MeshCollisionShape, HeightfieldCollisionShape,
      CompoundCollisionShape,
    } = await import('@engine/physics/controls');
    // biome-ignore format: likewise
    return {
      RigidBodyControl, GhostControl, CharacterControl, VehicleControl, KinematicRagdollControl,
      Point2PointJoint, HingeJoint, SliderJoint, ConeJoint, SixDofJoint,
      CollisionShape, CollisionShapeError, BoxCollisionShape, SphereCollisionShape, CapsuleCollisionShape,
      CylinderCollisionShape, PlaneCollisionShape, HullCollisionShape, MeshCollisionShape, HeightfieldCollisionShape,
      CompoundCollisionShape,
    };
  } catch (error) {
    return warnOfMissing(importer, '@engine/physics', error);
  }
}

export type Physics = NonNullable<Awaited<ReturnType<typeof importPhysics>>>;

export async function importAudioNode(importer: Importer) {
  try {
    const { AudioNode } = await import('@engine/toolkit');
    return AudioNode;
  } catch (error) {
    return warnOfMissing(importer, '@engine/toolkit', error);
  }
}
