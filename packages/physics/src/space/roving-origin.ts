import { type ReadonlyVec3, vec3 } from 'gl-matrix';
import type { CollisionObject } from '../objects/collision-object.js';
import type { Simulation } from './simulation.js';

/** Jolt's floats keep a tenth of a millimetre this far from its origin. */
const REACH = 1024;
/** Metres in one step. What goes faster with no camera near has most likely fallen off the world. */
const RUNAWAY = 0.8;

/**
 * Keeps Jolt's origin near what matters: the moving body or character that is nearest to the camera or, if there is none,
 * the nearest object. Objects keep their poses in doubles, so a move of the origin loses nothing.
 */
export class RovingOrigin {
  /** Where the camera is. */
  viewpoint: () => ReadonlyVec3 = () => this.#origin;
  readonly #simulation: Simulation;
  readonly #origin: vec3;
  /** Whether an object was placed beyond `REACH` since the last full search, and where the camera was at that search. */
  #hasStrayed = false;
  readonly #surveyedFrom: vec3 = [0, 0, 0];
  /** The camera's position in the current search. */
  #eye: ReadonlyVec3 = [0, 0, 0];
  #nearest: CollisionObject | undefined;
  #distance = Infinity;

  constructor(simulation: Simulation) {
    this.#simulation = simulation;
    this.#origin = simulation.world.heap.origin;
  }

  /** An object has joined, or has jumped to a place. */
  note(object: CollisionObject): void {
    this.#hasStrayed ||= vec3.distance(object.current.position, this.#origin) > REACH;
  }

  /** Call it before a query. It costs nothing unless an object or the camera has gone far. */
  review(): void {
    if (this.#isSurveyDue()) this.follow();
  }

  /** Call it before a step. Its cost is in proportion to the number of awake objects. */
  follow(): void {
    const simulation = this.#simulation;
    const { world } = simulation;
    this.#eye = this.viewpoint();
    this.#nearest = undefined;
    this.#distance = Infinity;
    world.forEachActive(this.#considerAwake);
    for (const walker of simulation.walkers) this.#consider(walker.control);
    if (this.#isSurveyDue()) {
      if (!this.#nearest) for (const object of simulation.objects) this.#consider(object);
      vec3.copy(this.#surveyedFrom, this.#eye);
    }
    const place = (this.#nearest as CollisionObject | undefined)?.current.position;
    if (place && vec3.distance(place, this.#origin) > REACH) this.#moveTo(place);
    this.#hasStrayed = false;
  }

  #isSurveyDue(): boolean {
    return this.#hasStrayed || vec3.distance(this.viewpoint(), this.#surveyedFrom) > REACH / 2;
  }

  readonly #considerAwake = (object: CollisionObject): void => {
    const { current, previous } = object;
    const isFast = vec3.squaredDistance(current.position, previous.position) > RUNAWAY ** 2;
    if (!isFast || vec3.distance(current.position, this.#eye) < REACH) this.#consider(object);
  };

  #consider(object: CollisionObject): void {
    const distance = vec3.squaredDistance(object.current.position, this.#eye);
    if (distance >= this.#distance) return;
    this.#distance = distance;
    this.#nearest = object;
  }

  #moveTo(place: ReadonlyVec3): void {
    const simulation = this.#simulation;
    const { world, objects } = simulation;
    const awake = new Set<CollisionObject>();
    world.forEachActive((object) => awake.add(object));
    vec3.round(this.#origin, place);
    for (const object of objects) object.replace(simulation);
    for (const object of objects) object.reconnect();
    // Making a joint again wakes its bodies.
    const woken: CollisionObject[] = [];
    world.forEachActive((object) => awake.has(object) || woken.push(object));
    for (const object of woken) object.fallAsleep(simulation);
    world.system.OptimizeBroadPhase();
    world.version++;
  }
}
