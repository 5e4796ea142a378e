import { InvalidArgumentError, Spatial } from '@engine/core';
import type { quat, ReadonlyVec3 } from 'gl-matrix';
import { checkDirection, checkNumber, checkVector } from '../checks.js';

/** Places and sizes are along the chassis's axes, in metres whatever its scale. A vehicle faces +z. */
export interface WheelOptions {
  /** Where the suspension meets the chassis. */
  readonly location: ReadonlyVec3;
  readonly radius: number;
  /** Its origin is the wheel's centre. It is moved, steered and rolled, from how it is turned when the vehicle first joins a space. */
  readonly spatial?: Spatial;
  /** Whether it is steered. */
  readonly frontWheel?: boolean;
  /** From `location` towards the wheel. Straight down by default. */
  readonly direction?: ReadonlyVec3;
  /** From `location` to the wheel's centre, with no load. 0.3 by default. */
  readonly restLength?: number;
  /** In newtons a metre, for each kilogram of the chassis. 20 by default, at which four wheels sink by 12 cm. */
  readonly suspensionStiffness?: number;
  /** In newtons for each metre a second, and each kilogram. 2 by default. */
  readonly suspensionDamping?: number;
  /** The most force that the tyre gives, as a multiple of its load, on ground of the default friction. 1.2 by default. */
  readonly frictionSlip?: number;
}

/** One wheel of a `VehicleControl`, which makes it. */
export class VehicleWheel {
  readonly spatial: Spatial | undefined;
  /** The options that it was added with, with the defaults filled in. */
  readonly options: Required<Omit<WheelOptions, 'spatial'>>;
  /** @internal What the driver asks of it. */
  readonly input = { engineForce: 0, brakeForce: 0, steering: 0 };
  /** @internal The rotation of its spatial in the chassis, before steering and rolling. */
  rest: quat | undefined;
  /** @internal After the last step, and the one before. */
  readonly state = { length: 0, angle: 0, lastLength: 0, lastAngle: 0, spin: 0, touches: false, slip: 0 };

  /** @internal */
  constructor(options: WheelOptions) {
    if (options?.spatial && !(options.spatial instanceof Spatial))
      throw new InvalidArgumentError("A wheel's spatial must be one.");
    this.spatial = options?.spatial;
    this.options = Object.freeze({
      location: checkVector("A wheel's location", options?.location),
      radius: checkNumber("A wheel's radius", options.radius, 1e-3, 1000),
      frontWheel: Boolean(options.frontWheel),
      direction: checkDirection("A wheel's direction", options.direction ?? [0, -1, 0]),
      restLength: checkNumber('restLength', options.restLength ?? 0.3, 1e-3, 1000),
      suspensionStiffness: checkNumber('suspensionStiffness', options.suspensionStiffness ?? 20, 1e-3, 1e5),
      suspensionDamping: checkNumber('suspensionDamping', options.suspensionDamping ?? 2, 0, 1e5),
      frictionSlip: checkNumber('frictionSlip', options.frictionSlip ?? 1.2, 0, 1000),
    });
    this.state.length = this.state.lastLength = this.options.restLength;
  }

  /** In newtons, as set by `VehicleControl.accelerate`. */
  get engineForce(): number {
    return this.input.engineForce;
  }

  /** In newtons, as set by `VehicleControl.brake`. */
  get brakeForce(): number {
    return this.input.brakeForce;
  }

  /** In radians to the left, as set by `VehicleControl.steer`. */
  get steering(): number {
    return this.input.steering;
  }

  /** Whether it touches the ground. */
  get isInContact(): boolean {
    return this.state.touches;
  }

  /** From `location` to its centre. */
  get suspensionLength(): number {
    return this.state.length;
  }

  /** In radians a second, forwards. */
  get spin(): number {
    return this.state.spin;
  }

  /** How fast the tyre slides over the ground, in metres a second. For skid marks and sound. */
  get slip(): number {
    return this.state.slip;
  }
}
