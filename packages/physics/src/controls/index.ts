// What a file can hold, for `@engine/loaders`. Nothing here leads to Jolt's WebAssembly, which a bundler would otherwise
// copy into every application that has both packages, whether it starts physics or not.
export { CharacterControl } from '../character/character-control.js';
export { CollisionShapeError } from '../errors.js';
export { HingeJoint, SliderJoint } from '../joints/axis-joints.js';
export { ConeJoint, Point2PointJoint } from '../joints/point-joints.js';
export { SixDofJoint } from '../joints/six-dof-joint.js';
export { GhostControl } from '../objects/ghost-control.js';
export { RigidBodyControl } from '../objects/rigid-body-control.js';
export { KinematicRagdollControl } from '../ragdoll/kinematic-ragdoll-control.js';
export { CollisionShape } from '../shapes/collision-shape.js';
export { CompoundCollisionShape } from '../shapes/compound-collision-shape.js';
export { HeightfieldCollisionShape, HullCollisionShape, MeshCollisionShape } from '../shapes/mesh-shapes.js';
export {
  BoxCollisionShape,
  CapsuleCollisionShape,
  CylinderCollisionShape,
  PlaneCollisionShape,
  SphereCollisionShape,
} from '../shapes/primitives.js';
export { VehicleControl } from '../vehicle/vehicle-control.js';
