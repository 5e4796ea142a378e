import { Spatial } from '@engine/core';
import type {
  CollisionOptions,
  CollisionShape,
  RigidBodyControl,
  RigidBodyOptions,
  VehicleControl,
} from '@engine/physics';
import { vec3 } from 'gl-matrix';
import type { Reader, Readers } from '../../importer.js';
import type { Input } from '../../input.js';
import type { Physics } from '../../optional-packages.js';
import { ONE, ZERO } from '../math.js';

// A body is where its spatial is, as in jME once a model is loaded. So the places that the file gives are not read.

const GRAVITY = 9.81;

const groupsOf = (input: Input): CollisionOptions => ({
  collisionGroup: input.readNumber('collisionGroup', 1) & 0xffff,
  collideWithGroups: input.readNumber('collisionGroupsMask', 1) & 0xffff,
});

/** Bullet's damping is the fraction of its speed that a body loses in a second. */
const dampingOf = (input: Input, name: string): number => -Math.log(1 - Math.min(input.readNumber(name, 0), 0.999));

/** One number, or one for each axis. Here an axis can only be locked or free. */
function factorsOf(input: Input, name: string): number[] {
  const stored = input.raw(name);
  return (typeof stored === 'number' ? [stored, stored, stored] : input.readNumbers(name, ONE)).map((x) =>
    Number(x !== 0),
  );
}

function addWheel(vehicle: VehicleControl, input: Input): void {
  const tuning = input.part('tuning');
  const [stiffness, out, back] = tuning ? [5.88, 0.88, 0.83] : [20, 2.3, 4.4];
  const tuned = (name: string, fallback: number): number => (tuning ?? input).readNumber(name, fallback);
  vehicle.addWheel({
    spatial: input.readSavable<Spatial>('wheelSpatial', Spatial),
    location: input.readNumbers('wheelLocation', ZERO),
    direction: input.readNumbers('wheelDirection', [0, -1, 0]),
    radius: input.readNumber('wheelRadius', 0.5),
    restLength: Math.max(input.readNumber('restLength', 1), 0.01),
    frontWheel: input.readBoolean('frontWheel', false),
    suspensionStiffness: tuned('suspensionStiffness', stiffness),
    suspensionDamping: (tuned('wheelsDampingRelaxation', out) + tuned('wheelsDampingCompression', back)) / 2,
    frictionSlip: Math.min(tuned('frictionSlip', 10.5), 1000),
  });
}

export function controlReaders(physics: Physics): Readers {
  /** Without a shape, a control makes one from its spatial. */
  function shapeOf(input: Input, needsVolume: boolean): CollisionShape | undefined {
    const shape = input.readSavable<CollisionShape>('collisionShape', physics.CollisionShape);
    if (!shape || shape.isSolid || !needsVolume) return shape;
    input.warn('a mesh shape has no volume, so hulls of the geometries take its place.');
    return undefined;
  }

  function bodyOptions(input: Input): RigidBodyOptions {
    const [linearFactor, angularFactor] = [factorsOf(input, 'linearFactor'), factorsOf(input, 'angularFactor')];
    const isLocked = ![...linearFactor, ...angularFactor].includes(1);
    const [mass, kinematic] = [input.readNumber('mass', 1), isLocked || input.readBoolean('kinematic', false)];
    return {
      ...groupsOf(input),
      ...(!isLocked && { linearFactor, angularFactor }),
      mass,
      kinematic,
      shape: shapeOf(input, mass > 0 && !kinematic),
      // Bullet turns a body about its origin.
      centerOfMass: ZERO,
      // Bullet multiplies two bodies' friction, and we take the square root of that product, so square it.
      friction: input.readNumber('friction', 0.5) ** 2,
      restitution: Math.min(input.readNumber('restitution', 0), 1),
      linearDamping: dampingOf(input, 'linearDamping'),
      angularDamping: dampingOf(input, 'angularDamping'),
      continuous: input.readNumber('ccdMotionThreshold', 0) > 0,
      linearVelocity: input.readNumbers('linearVelocity', ZERO),
      angularVelocity: input.readNumbers('angularVelocity', ZERO),
    };
  }

  function fillBody(body: RigidBodyControl, input: Input): void {
    // Making a joint ties it to its bodies.
    input.readArray('joints');
    for (const other of input.readArray('ignoreList'))
      if (other instanceof physics.RigidBodyControl) body.addToIgnoreList(other);
  }

  function createCharacter(input: Input): object {
    const body = input.part('character') ?? input;
    const settings = body.part('controller') ?? body;
    const shape = body.part('collisionShape');
    const half = shape?.has('halfExtents') ? shape.readNumbers('halfExtents') : undefined;
    const radius = half?.[0] ?? shape?.readNumber('radius', 0.5) ?? 0.5;
    const straight = shape?.className.endsWith('.CapsuleCollisionShape') ? shape.readNumber('height', 1) : 0;
    const height = Math.max(2 * radius + straight, 2 * (half?.[1] ?? 0));
    const gravity =
      settings === body
        ? body.readNumber('gravity', 29.4)
        : vec3.length(settings.readNumbers('gravityVector', [0, GRAVITY, 0]));
    return new physics.CharacterControl({
      ...groupsOf(body),
      radius,
      height,
      footOffset: -height / 2,
      stepHeight: settings.readNumber('stepHeight', 1),
      maxSlope: Math.min(settings.readNumber('maxSlope', settings === body ? 1 : Math.PI / 4), Math.PI / 2),
      jumpSpeed: settings.readNumber('jumpSpeed', 10),
      fallSpeed: settings.readNumber('fallSpeed', 55),
      gravityFactor: gravity / GRAVITY,
    });
  }

  function createBetterCharacter(input: Input): object {
    const isMinie = input.has('body');
    const [radius, mass] = [input.readNumber('radius', 1), input.readNumber('mass', isMinie ? 80 : 1)];
    const height = Math.max(input.readNumber('height', isMinie ? 2 : 1), 2 * radius);
    // jME's `jumpForce` is really an impulse.
    const jumpSpeed = Math.min(vec3.length(input.readNumbers('jumpForce', [0, 5 * mass, 0])) / mass, 500);
    return new physics.CharacterControl({ radius, height, mass, jumpSpeed });
  }

  const readers: Record<string, Reader> = {
    RigidBodyControl: { create: (input) => new physics.RigidBodyControl(bodyOptions(input)), fill: fillBody },
    VehicleControl: {
      create: (input) => new physics.VehicleControl(bodyOptions(input)),
      fill(vehicle: VehicleControl, input: Input): void {
        fillBody(vehicle, input);
        for (const wheel of input.parts('wheelsList')) addWheel(vehicle, wheel);
      },
    },
    GhostControl: { create: (input) => new physics.GhostControl({ ...groupsOf(input), shape: shapeOf(input, true) }) },
    CharacterControl: { create: createCharacter },
    BetterCharacterControl: { create: createBetterCharacter },
    KinematicRagdollControl: {
      create(input) {
        input.warn("a ragdoll's bones and limits are made anew from its model.");
        return new physics.KinematicRagdollControl();
      },
    },
  };
  const withEnabled = ({ create, fill }: Reader): Reader => ({
    create: (input) => Object.assign(create(input) as object, { enabled: input.readBoolean('enabled', true) }),
    fill,
  });
  return Object.fromEntries(Object.entries(readers).map(([name, reader]) => [name, withEnabled(reader)]));
}
