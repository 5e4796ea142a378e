import type { Jolt } from '../jolt/load-jolt.js';
import type { World } from '../jolt/world.js';
import type { CollisionObject } from '../objects/collision-object.js';
import { RigidBodyControl } from '../objects/rigid-body-control.js';

/** A body with less than this share of a character's mass cannot shove it. */
const LIGHT = 0.25;

const nothing = (): void => {};

/**
 * By default, Jolt makes a character give way to anything that moves against it: a pebble would shove it at the
 * pebble's own speed, and a box on its head would pin it to the floor. This listener prevents that.
 */
export function createShoveRule(world: World<CollisionObject>): Jolt.CharacterContactListenerJS {
  const { jolt, heap } = world;
  const decide = (
    character: number,
    id: number,
    _part: number,
    _place: number,
    toBody: number,
    settings: number,
  ): void => {
    const body = world.ownerOf(jolt.wrapPointer(id, jolt.BodyID));
    if (!(body instanceof RigidBodyControl && body.leads)) return;
    const [, up] = heap.readVector(jolt.wrapPointer(toBody, jolt.Vec3));
    const isLight = body.mass < LIGHT * jolt.wrapPointer(character, jolt.CharacterVirtual).GetMass();
    if (up > 0.5 || (isLight && up > -0.5))
      jolt.wrapPointer(settings, jolt.CharacterContactSettings).mCanPushCharacter = false;
  };
  // Jolt requires every callback to be defined.
  return Object.assign(new jolt.CharacterContactListenerJS(), {
    OnContactAdded: decide,
    OnContactPersisted: decide,
    OnContactValidate: (): boolean => true,
    OnContactRemoved: nothing,
    OnContactSolve: nothing,
    OnAdjustBodyVelocity: nothing,
  });
}
