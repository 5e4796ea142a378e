export { CharacterControl, type CharacterOptions } from './character/character-control.js';
export {
  type PhysicsDebugOptions,
  PhysicsDebugState,
  PhysicsDebugState as BulletDebugAppState,
} from './debug/physics-debug-state.js';
export { CollisionShapeError, PhysicsError, PhysicsLimitError } from './errors.js';
export { type AxisJointOptions, HingeJoint, SliderJoint } from './joints/axis-joints.js';
export type { JointMotor } from './joints/motor.js';
export { PhysicsJoint, type PhysicsJointOptions } from './joints/physics-joint.js';
export {
  ConeJoint,
  type ConeJointOptions,
  DistanceJoint,
  type DistanceJointOptions,
  FixedJoint,
  Point2PointJoint,
} from './joints/point-joints.js';
export { SixDofJoint, type SixDofJointOptions } from './joints/six-dof-joint.js';
export { CollisionObject, type CollisionOptions } from './objects/collision-object.js';
export { GhostControl, type GhostOptions } from './objects/ghost-control.js';
export { PhysicsControl } from './objects/physics-control.js';
export { RigidBodyControl, type RigidBodyOptions } from './objects/rigid-body-control.js';
export { PhysicsAppState, PhysicsAppState as BulletAppState, type PhysicsOptions } from './physics-app-state.js';
export { KinematicRagdollControl, type RagdollMode, type RagdollOptions } from './ragdoll/kinematic-ragdoll-control.js';
export { type BoneLimits, RagdollBone } from './ragdoll/ragdoll-bone.js';
export { CollisionShape } from './shapes/collision-shape.js';
export { CollisionShapeFactory } from './shapes/collision-shape-factory.js';
export { type ChildCollisionShape, CompoundCollisionShape } from './shapes/compound-collision-shape.js';
export { HeightfieldCollisionShape, HullCollisionShape, MeshCollisionShape } from './shapes/mesh-shapes.js';
export {
  BoxCollisionShape,
  CapsuleCollisionShape,
  CylinderCollisionShape,
  PlaneCollisionShape,
  SphereCollisionShape,
} from './shapes/primitives.js';
export type { CollisionListener, PhysicsCollisionEvent } from './space/collision-events.js';
export { PhysicsSpace, type QueryOptions, type ShapeQueryOptions } from './space/physics-space.js';
export type { PhysicsCastResult, PhysicsHit, PhysicsOverlap } from './space/queries.js';
export { VehicleControl } from './vehicle/vehicle-control.js';
export { VehicleWheel, type WheelOptions } from './vehicle/vehicle-wheel.js';
