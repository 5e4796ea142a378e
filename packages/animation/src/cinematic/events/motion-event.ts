import { Camera, InvalidArgumentError, quatLookAt, Spatial } from '@engine/core';
import { quat, type ReadonlyQuat, type ReadonlyVec3, vec3 } from 'gl-matrix';
import { checkDirection, checkVector, checkWord } from '../../checks.js';
import { checkSeconds } from '../../errors.js';
import { type CinematicEvent, type Ease, type EventRun, progressOf } from '../cinematic-event.js';
import { MotionPath } from '../motion-path.js';

/** How fast a `MotionEvent` moves its target, and which way it turns it. */
export interface MotionOptions {
  /** Seconds for the whole path. Give this or `speed`. */
  readonly duration?: number;
  /** In units of distance per second. */
  readonly speed?: number;
  /** `Linear`, the default, keeps the speed constant. */
  readonly ease?: Ease;
  /** `Path` turns it to face along the path. With `None`, the default, its rotation is left alone. */
  readonly direction?: 'None' | 'Path';
  /** Turns the target to face a point in world space, or to keep facing a spatial. */
  readonly lookAt?: ReadonlyVec3 | Spatial;
  /** +y by default. */
  readonly up?: ReadonlyVec3;
  /** A further turn about its own axes, for a model that does not face +z. */
  readonly rotation?: ReadonlyQuat;
}

const point: vec3 = [0, 0, 0];
const turn: quat = [0, 0, 0, 1];

/** Moves a spatial or a camera along a path, which for a spatial is in its parent's space. */
export class MotionEvent implements CinematicEvent {
  readonly target: Spatial | Camera;
  readonly path: MotionPath;
  readonly duration: number;
  readonly #progress: (time: number) => number;
  readonly #turns: boolean;
  readonly #lookAt: ReadonlyVec3 | Spatial | undefined;
  readonly #up: ReadonlyVec3;
  readonly #rotation: ReadonlyQuat;

  constructor(target: Spatial | Camera, path: MotionPath, options: MotionOptions) {
    if (!(target instanceof Spatial || target instanceof Camera) || !(path instanceof MotionPath)) {
      throw new InvalidArgumentError('A MotionEvent needs a Spatial or a Camera, and then a MotionPath.');
    }
    const { duration, speed = 0, ease, direction = 'None', lookAt, up = [0, 1, 0], rotation } = options ?? {};
    if ((duration === undefined) !== speed > 0) {
      throw new InvalidArgumentError(
        'A MotionEvent needs either a duration or a speed above 0, as in { duration: 5 }.',
      );
    }
    this.target = target;
    this.path = path;
    this.duration = checkSeconds(duration ?? path.length / speed, "A MotionEvent's duration");
    this.#progress = progressOf(this.duration, ease);
    this.#turns = checkWord(direction, ['None', 'Path'], "A MotionEvent's direction") === 'Path' || Boolean(lookAt);
    this.#lookAt = lookAt instanceof Spatial ? lookAt : lookAt && checkVector(lookAt, "A MotionEvent's lookAt");
    this.#up = checkDirection(up, "A MotionEvent's up");
    this.#rotation = rotation ? quat.normalize([0, 0, 0, 1], rotation) : [0, 0, 0, 1];
  }

  /** Seconds after the event's start at which it reaches one of the path's points. */
  timeOfPoint(index: number): number {
    const { distances, length } = this.path;
    if (distances[index] === undefined) {
      throw new InvalidArgumentError(`The path has points 0 to ${distances.length - 1}, not ${index}.`);
    }
    if (distances[index] === 0) return 0;
    let [low, high] = [0, this.duration];
    for (let round = 0; round < 53; round++) {
      const middle = (low + high) / 2;
      if (this.#progress(middle) * length < distances[index]) low = middle;
      else high = middle;
    }
    return high;
  }

  begin(): EventRun {
    const { target, path } = this;
    const isCamera = target instanceof Camera;
    const place = vec3.copy([0, 0, 0], isCamera ? target.location : target.localTranslation);
    const facing = quat.copy([0, 0, 0, 1], isCamera ? target.rotation : target.localRotation);
    return {
      update: (time) => {
        const distance = this.#progress(time) * path.length;
        this.#place(path.getPoint(distance, point));
        if (!this.#turns) return;
        path.getDirection(distance, point);
        // A camera looks down its -z.
        quatLookAt(turn, isCamera ? vec3.negate(point, point) : point, this.#up);
        this.#turn(this.#lookAt ? turn : quat.multiply(turn, turn, this.#rotation));
      },
      afterUpdate: () => {
        const lookAt = this.#lookAt;
        if (!lookAt) return;
        target.lookAt(lookAt instanceof Spatial ? lookAt.worldTranslation : lookAt, this.#up);
        this.#turn(quat.multiply(turn, isCamera ? target.rotation : target.getLocalRotation(turn), this.#rotation));
      },
      undo: () => {
        this.#place(place);
        if (this.#turns) this.#turn(facing);
      },
    };
  }

  #place(location: ReadonlyVec3): void {
    if (this.target instanceof Camera) this.target.setLocation(location);
    else this.target.setLocalTranslation(location);
  }

  #turn(rotation: ReadonlyQuat): void {
    if (this.target instanceof Camera) this.target.setRotation(rotation);
    else this.target.setLocalRotation(rotation);
  }
}
