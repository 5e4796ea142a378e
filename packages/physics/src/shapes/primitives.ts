import type { Plane } from '@engine/core';
import type { ReadonlyVec3 } from 'gl-matrix';
import { checkDirection, checkNumber } from '../checks.js';
import { CollisionShapeError } from '../errors.js';
import { CollisionShape, checkSize, LARGEST_SIZE } from './collision-shape.js';

export type Axis = 'x' | 'y' | 'z';

function checkAxis(axis: Axis): Axis {
  if (axis === 'x' || axis === 'y' || axis === 'z') return axis;
  throw new CollisionShapeError(`The axis of a shape is 'x', 'y' or 'z', not ${axis}.`);
}

/** A box, centred on its origin. */
export class BoxCollisionShape extends CollisionShape {
  readonly halfExtents: ReadonlyVec3;

  /** Half its sides, as for a `Box` mesh. */
  constructor(halfExtents: ReadonlyVec3) {
    super();
    const [x, y, z] = [0, 1, 2].map((i) => checkSize("Each of a box's three half extents", halfExtents?.[i]));
    this.halfExtents = [x, y, z];
  }

  get isSolid(): boolean {
    return true;
  }
}

/** A sphere, centred on its origin. */
export class SphereCollisionShape extends CollisionShape {
  readonly radius: number;

  constructor(radius: number) {
    super();
    this.radius = checkSize("A sphere's radius", radius);
  }

  get isSolid(): boolean {
    return true;
  }
}

/** A cylinder with round ends, centred on its origin. It stands along y by default. */
export class CapsuleCollisionShape extends CollisionShape {
  readonly radius: number;
  readonly height: number;
  readonly axis: Axis;

  /** `height` is that of the straight part, between the two round ends. */
  constructor(radius: number, height: number, axis: Axis = 'y') {
    super();
    this.radius = checkSize("A capsule's radius", radius);
    this.height = height === 0 ? 0 : checkSize("A capsule's height", height);
    this.axis = checkAxis(axis);
  }

  get isSolid(): boolean {
    return true;
  }
}

/** A cylinder, centred on its origin. */
export class CylinderCollisionShape extends CollisionShape {
  readonly radius: number;
  readonly height: number;
  readonly axis: Axis;

  /** It lies along z by default, as a `Cylinder` mesh does. */
  constructor(radius: number, height: number, axis: Axis = 'z') {
    super();
    this.radius = checkSize("A cylinder's radius", radius);
    this.height = checkSize("A cylinder's height", height);
    this.axis = checkAxis(axis);
  }

  get isSolid(): boolean {
    return true;
  }
}

/** All that is behind a plane, for a kilometre each way. By default it is the ground below y = 0. */
export class PlaneCollisionShape extends CollisionShape {
  readonly normal: ReadonlyVec3;
  /** The plane's distance from the origin, along its normal. */
  readonly constant: number;

  constructor(plane?: Pick<Plane, 'normal' | 'constant'>) {
    super();
    this.normal = checkDirection("A plane's normal", plane?.normal ?? [0, 1, 0]);
    this.constant = checkNumber("A plane's constant", plane?.constant ?? 0, -LARGEST_SIZE, LARGEST_SIZE);
  }

  get isSolid(): boolean {
    return false;
  }
}
