import type { Jolt } from '../jolt/load-jolt.js';
import { Pose } from '../space/pose.js';
import type { Simulation, Stepper } from '../space/simulation.js';

const target = /* @__PURE__ */ new Pose();

/**
 * Gives a kinematic body the velocity that takes it to where it was put. A move made in one frame is spread over the
 * time of the next, so that the body's speed does not depend on how many steps fall in each.
 */
export class KinematicMotion implements Stepper {
  readonly #body: Jolt.Body;
  readonly #from = new Pose();
  readonly #to = new Pose();
  #frame = -1;
  #hasArrived = true;

  constructor(body: Jolt.Body, pose: Pose) {
    this.#body = body;
    this.jumpTo(pose);
  }

  jumpTo(pose: Pose): void {
    this.#from.copy(this.#to.copy(pose));
    this.#hasArrived = true;
  }

  moveTo(simulation: Simulation, pose: Pose): void {
    if (pose.equals(this.#to)) return;
    if (this.#frame !== simulation.frame) this.#from.copy(this.#to);
    this.#frame = simulation.frame;
    this.#to.copy(pose);
    this.#hasArrived = false;
    simulation.steppers.add(this);
  }

  beforeStep(simulation: Simulation, seconds: number): void {
    const { heap, bodies } = simulation.world;
    if (this.#hasArrived) {
      this.#body.SetLinearVelocity(heap.vector([0, 0, 0]));
      this.#body.SetAngularVelocity(heap.vector([0, 0, 0]));
      simulation.steppers.delete(this);
      return;
    }
    const share = this.#frame === simulation.frame - 1 ? simulation.shareOfFrame : 1;
    const { position, rotation } = target.mix(this.#from, this.#to, share);
    bodies.MoveKinematic(this.#body.GetID(), heap.point(position), heap.rotation(rotation), seconds);
    if (share === 1) this.jumpTo(this.#to);
  }
}
