import { InvalidArgumentError, type Spatial } from '@engine/core';
import { vec3 } from 'gl-matrix';
import { checkNumber } from '../checks.js';
import type { NativeShape } from '../jolt/native-shapes.js';
import { RigidBodyControl, type RigidBodyOptions } from '../objects/rigid-body-control.js';
import type { Simulation } from '../space/simulation.js';
import { Undercarriage } from './undercarriage.js';
import { VehicleWheel, type WheelOptions } from './vehicle-wheel.js';

const MAX_WHEELS = 64;

/** A body on sprung wheels, which faces +z. Its mass is 1,000 kg by default. */
export class VehicleControl extends RigidBodyControl {
  #wheels: readonly VehicleWheel[] = [];
  #undercarriage: Undercarriage | undefined;

  constructor(options: RigidBodyOptions = {}) {
    super(typeof options === 'object' ? { ...options, mass: options.mass ?? 1000 } : options);
  }

  get wheels(): readonly VehicleWheel[] {
    return this.#wheels;
  }

  /** Along its +z, in metres a second. */
  get forwardSpeed(): number {
    return vec3.dot(this.linearVelocity, vec3.transformQuat([], [0, 0, 1], this.physicsRotation));
  }

  get currentVehicleSpeedKmHour(): number {
    return 3.6 * this.forwardSpeed;
  }

  /** Adds a wheel. Its spatial is left out of a chassis shape that is made from the meshes. */
  addWheel(options: WheelOptions): VehicleWheel {
    if (this.#wheels.length === MAX_WHEELS) throw new InvalidArgumentError(`A vehicle takes ${MAX_WHEELS} wheels.`);
    const wheel = new VehicleWheel(options);
    this.#setWheels([...this.#wheels, wheel]);
    return wheel;
  }

  removeWheel(wheel: VehicleWheel): void {
    this.#setWheels(this.#wheels.filter((other) => other !== wheel));
  }

  /** Drives each wheel, or those given, with `force` newtons at the road, until it is called again. Negative reverses. */
  accelerate(force: number, wheels: readonly VehicleWheel[] = this.#wheels): void {
    this.#ask('engineForce', checkNumber('An engine force', force), wheels);
  }

  /** Brakes each wheel, or those given, with `force` newtons, until it is called again. */
  brake(force: number, wheels: readonly VehicleWheel[] = this.#wheels): void {
    this.#ask('brakeForce', checkNumber('A brake force', force, 0), wheels);
  }

  /** Turns the front wheels, or those given, to the left by `angle` radians. */
  steer(
    angle: number,
    wheels: readonly VehicleWheel[] = this.#wheels.filter(({ options }) => options.frontWheel),
  ): void {
    this.#ask('steering', checkNumber('A steering angle', angle, -Math.PI / 2, Math.PI / 2), wheels);
  }

  override cloneForSpatial(_clone: Spatial, clones: ReadonlyMap<Spatial, Spatial>): VehicleControl {
    const copy = new VehicleControl(this.options);
    for (const { options, spatial, input, rest } of this.#wheels) {
      const wheel = copy.addWheel({ ...options, spatial: spatial && clones.get(spatial) });
      Object.assign(wheel.input, input);
      wheel.rest = rest;
    }
    return this.finishClone(copy, clones);
  }

  /** @internal */
  override readBack(simulation: Simulation): void {
    super.readBack(simulation);
    this.#undercarriage?.readBack(simulation);
  }

  /** @internal */
  protected override leavesOut(spatial: Spatial): boolean {
    return super.leavesOut(spatial) || this.#wheels.some((wheel) => wheel.spatial === spatial);
  }

  /** @internal */
  protected override addBody(simulation: Simulation, shape: NativeShape): void {
    super.addBody(simulation, shape);
    if (this.leads && this.#wheels.length > 0) this.#undercarriage = new Undercarriage(this, simulation);
  }

  /** @internal */
  protected override destroy(simulation: Simulation): void {
    this.#undercarriage?.destroy(simulation);
    this.#undercarriage = undefined;
    super.destroy(simulation);
  }

  /** @internal The wheels look for ground in the layer that they were made with. */
  protected override regroup(simulation: Simulation): void {
    this.renew(simulation);
  }

  #setWheels(wheels: readonly VehicleWheel[]): void {
    const former = this.#wheels;
    this.rebuildWith(
      () => (this.#wheels = wheels),
      () => (this.#wheels = former),
    );
  }

  #ask(name: keyof VehicleWheel['input'], value: number, wheels: readonly VehicleWheel[]): void {
    if (wheels.some(({ input }) => input[name] !== value)) this.activate();
    for (const { input } of wheels) input[name] = value;
  }
}
