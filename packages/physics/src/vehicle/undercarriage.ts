import { quat, vec3 } from 'gl-matrix';
import { Tree } from '../jolt/layers.js';
import type { Jolt } from '../jolt/load-jolt.js';
import { ParentSpace, Pose } from '../space/pose.js';
import type { Follower, Simulation, Stepper } from '../space/simulation.js';
import type { VehicleControl } from './vehicle-control.js';
import type { VehicleWheel } from './vehicle-wheel.js';

/** Each wheel turns as if it were a disc with this share of the chassis's mass. */
const WHEEL_MASS_SHARE = 0.015;
/** Of a body. Jolt takes the geometric mean of a tyre's friction and the ground's. */
const DEFAULT_FRICTION = 0.5;
const MAX_SPIN = 1000;

const transform = /* @__PURE__ */ new Float64Array(10);

/** A vehicle's wheels in Jolt. Its engine and gears are left idle: each wheel gets the force that it is given. */
export class Undercarriage implements Stepper, Follower {
  readonly #vehicle: VehicleControl;
  readonly #wheels: readonly VehicleWheel[];
  readonly #constraint: Jolt.VehicleConstraint;
  readonly #listener: Jolt.VehicleConstraintStepListener;
  readonly #natives: Jolt.WheelWV[];

  constructor(vehicle: VehicleControl, simulation: Simulation) {
    const { jolt, heap, system, layers } = simulation.world;
    this.#vehicle = vehicle;
    this.#wheels = vehicle.wheels;
    const toChassis = quat.conjugate([], vehicle.spatial?.worldRotation ?? vehicle.current.rotation);
    for (const wheel of this.#wheels)
      wheel.rest ??= wheel.spatial && quat.multiply([], toChassis, wheel.spatial.worldRotation);
    this.#constraint = heap.borrow(new jolt.VehicleConstraintSettings(), (settings) => {
      for (const wheel of this.#wheels) settings.mWheels.push_back(this.#describe(wheel, simulation));
      settings.mController = new jolt.WheeledVehicleControllerSettings();
      return new jolt.VehicleConstraint(vehicle.body as Jolt.Body, settings);
    });
    this.#constraint.SetVehicleCollisionTester(
      new jolt.VehicleCollisionTesterCastCylinder(layers.layerOf(Tree.Moving, vehicle)),
    );
    // Hold the steering at full left and the brake full on, so that each wheel is controlled through its own maximums.
    jolt.castObject(this.#constraint.GetController(), jolt.WheeledVehicleController).SetDriverInput(0, -1, 1, 0);
    this.#natives = this.#wheels.map(({ state }, i) => {
      const native = jolt.castObject(this.#constraint.GetWheel(i), jolt.WheelWV);
      native.SetAngularVelocity(state.spin);
      native.SetRotationAngle(state.angle);
      return native;
    });
    this.#listener = new jolt.VehicleConstraintStepListener(this.#constraint);
    system.AddConstraint(this.#constraint);
    system.AddStepListener(this.#listener);
    simulation.steppers.add(this);
    simulation.followers.add(this);
  }

  destroy(simulation: Simulation): void {
    const { jolt, system } = simulation.world;
    simulation.steppers.delete(this);
    simulation.followers.delete(this);
    system.RemoveStepListener(this.#listener);
    jolt.destroy(this.#listener);
    system.RemoveConstraint(this.#constraint);
  }

  beforeStep({ world }: Simulation, seconds: number): void {
    const body = this.#vehicle.body as Jolt.Body;
    if (this.#wheels.some(({ input }) => input.engineForce !== 0)) {
      world.bodies.ActivateBody(body.GetID());
      body.ResetSleepTimer();
    }
    if (!body.IsActive()) return;
    for (const [i, { input, options }] of this.#wheels.entries()) {
      const native = this.#natives[i];
      const settings = native.GetSettings();
      settings.mMaxSteerAngle = input.steering;
      settings.mMaxBrakeTorque = input.brakeForce * options.radius;
      const spin = native.GetAngularVelocity() + (input.engineForce * options.radius * seconds) / settings.mInertia;
      native.SetAngularVelocity(Math.max(-MAX_SPIN, Math.min(spin, MAX_SPIN)));
    }
  }

  readBack({ world: { heap } }: Simulation): void {
    const body = this.#vehicle.body as Jolt.Body;
    for (const [i, { state, options }] of this.#wheels.entries()) {
      const native = this.#natives[i];
      [state.lastLength, state.lastAngle] = [state.length, state.angle];
      state.length = native.GetSuspensionLength();
      state.angle = native.GetRotationAngle();
      state.spin = native.GetAngularVelocity();
      state.touches = native.HasContact();
      state.slip = 0;
      if (!state.touches) continue;
      const arm = vec3.subtract(
        [],
        heap.readVector(native.GetContactPosition()),
        heap.readVector(body.GetCenterOfMassPosition()),
      );
      const sliding = vec3.cross(arm, heap.readVector(body.GetAngularVelocity()), arm);
      vec3.add(sliding, sliding, heap.readVector(body.GetLinearVelocity()));
      vec3.subtract(sliding, sliding, heap.readVector(native.GetContactPointVelocity()));
      const along = vec3.dot(sliding, heap.readVector(native.GetContactLongitudinal())) - state.spin * options.radius;
      state.slip = Math.hypot(along, vec3.dot(sliding, heap.readVector(native.GetContactLateral())));
    }
  }

  afterShow({ fraction }: Simulation): void {
    if (!this.#vehicle.isListed) return;
    const chassis = this.#vehicle.drawnPose(fraction, new Pose());
    const pose = new Pose();
    for (const { spatial, rest, state, input, options } of this.#wheels) {
      if (!spatial || !rest) continue;
      const length = state.lastLength + fraction * (state.length - state.lastLength);
      // Jolt's angle starts again after each turn.
      const turn = state.angle - state.lastAngle;
      const angle = state.lastAngle + fraction * Math.atan2(Math.sin(turn), Math.cos(turn));
      chassis.toWorld(vec3.scaleAndAdd([], options.location, options.direction, length), pose.position);
      quat.rotateX(pose.rotation, quat.rotateY(pose.rotation, chassis.rotation, input.steering), angle);
      quat.multiply(pose.rotation, pose.rotation, rest);
      new ParentSpace(spatial.parent).toLocal(pose, spatial.getLocalTransform(transform));
      spatial.setLocalTransform(transform);
    }
  }

  #describe({ options }: VehicleWheel, { world: { jolt, heap } }: Simulation): Jolt.WheelSettingsWV {
    const { mass } = this.#vehicle;
    const settings = new jolt.WheelSettingsWV();
    settings.mPosition = heap.vector(options.location);
    settings.mSuspensionDirection = heap.vector(options.direction);
    settings.mRadius = options.radius;
    settings.mWidth = options.radius / 2;
    settings.mInertia = (WHEEL_MASS_SHARE * mass * options.radius ** 2) / 2;
    settings.mSuspensionMinLength = 0;
    settings.mSuspensionMaxLength = options.restLength;
    settings.mSuspensionSpring.mMode = jolt.ESpringMode_StiffnessAndDamping;
    settings.mSuspensionSpring.mStiffness = options.suspensionStiffness * mass;
    settings.mSuspensionSpring.mDamping = options.suspensionDamping * mass;
    settings.mMaxSteerAngle = settings.mMaxBrakeTorque = 0;
    const grip = options.frictionSlip ** 2 / DEFAULT_FRICTION;
    for (const curve of [settings.mLongitudinalFriction, settings.mLateralFriction]) {
      curve.Clear();
      curve.AddPoint(0, grip);
    }
    return settings;
  }
}
