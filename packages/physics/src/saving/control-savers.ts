import { type Saver, type Savers, Spatial } from '@engine/core';
import type { quat } from 'gl-matrix';
import { CharacterControl } from '../character/character-control.js';
import { checkNumber, checkRotation } from '../checks.js';
import { PhysicsJoint } from '../joints/physics-joint.js';
import { GhostControl } from '../objects/ghost-control.js';
import { RigidBodyControl } from '../objects/rigid-body-control.js';
import { KinematicRagdollControl } from '../ragdoll/kinematic-ragdoll-control.js';
import { RagdollBone } from '../ragdoll/ragdoll-bone.js';
import { VehicleControl } from '../vehicle/vehicle-control.js';
import type { VehicleWheel, WheelOptions } from '../vehicle/vehicle-wheel.js';
import { readFields, readOptions, writeFields, writeOptions } from './fields.js';

/** Another body that is tied to this one, and can be saved. A ragdoll makes its bones anew. */
const isSavable = (body: RigidBodyControl | null): boolean => !(body instanceof RagdollBone);

const body: Saver<RigidBodyControl> = {
  sample: () => new RigidBodyControl(),
  write(control, output) {
    const joints = control.joints.filter(({ bodyA, bodyB }) => isSavable(bodyA) && isSavable(bodyB));
    if (joints.length < control.joints.length) output.warn('a joint to the bone of a ragdoll is left out.');
    writeFields(output, { ...control.options, joints, ignoreList: control.ignoreList.filter(isSavable) });
    if (!control.spatial)
      writeFields(output, { physicsLocation: control.physicsLocation, physicsRotation: control.physicsRotation });
  },
  create: () => new RigidBodyControl(),
  read(control, input) {
    const { shape, ...options } = readFields(input, { ...control.options, physicsLocation: [], physicsRotation: [] });
    // Set the shape last, because the mass decides which shapes are allowed.
    Object.assign(control, { shape: undefined }, options, { shape });
    // Making a joint ties it to its bodies.
    input.readList('joints', PhysicsJoint);
    for (const other of input.readList('ignoreList', RigidBodyControl)) control.addToIgnoreList(other);
  },
  isCloneable: ({ joints }) => joints.length === 0,
};

type SavedWheel = WheelOptions & VehicleWheel['input'] & { readonly spin: number; readonly rest?: quat };

const vehicle: Saver<VehicleControl> = {
  ...body,
  sample: () => new VehicleControl(),
  write(control, output) {
    body.write(control, output);
    const saved = ({ options, input, spin, spatial, rest }: VehicleWheel): SavedWheel => ({
      ...options,
      ...input,
      spin,
      ...(spatial && { spatial }),
      ...(rest && { rest }),
    });
    output.write('wheels', control.wheels.map(saved));
  },
  create: () => new VehicleControl(),
  read(control, input) {
    body.read?.(control, input);
    for (const wheel of control.wheels) control.removeWheel(wheel);
    const wheels = input.readList('wheels', Object) as SavedWheel[];
    // Wait, because the wheels are plain objects, whose fields may not have been read yet.
    input.afterRead(() => {
      for (const saved of wheels) {
        const wheel = control.addWheel({
          ...saved,
          spatial: saved.spatial instanceof Spatial ? saved.spatial : undefined,
        });
        control.accelerate(saved.engineForce, [wheel]);
        control.brake(saved.brakeForce, [wheel]);
        control.steer(saved.steering, [wheel]);
        wheel.rest = saved.rest && checkRotation("A wheel's rotation", saved.rest);
        wheel.state.spin = checkNumber("A wheel's spin", saved.spin);
      }
    });
  },
};

const ghost: Saver<GhostControl> = {
  sample: () => new GhostControl(),
  write: (control, output) => writeFields(output, control.options),
  create: () => new GhostControl(),
  read: (control, input) => Object.assign(control, readFields(input, control.options)),
};

const character: Saver<CharacterControl> = {
  sample: () => new CharacterControl(),
  write: ({ options, walkDirection, drift }, output) =>
    writeFields(output, { ...options, walkDirection: [...walkDirection], drift: [...drift] }),
  create: (input) => new CharacterControl(readFields(input, { radius: 0, height: 0, footOffset: 0 })),
  read(control, input) {
    const { radius: _, footOffset: __, height, ...options } = readFields(input, control.options);
    Object.assign(control, options).setHeight(height ?? control.height);
    control.walkDirection = input.readNumbers('walkDirection');
    control.launch(input.readNumbers('drift'));
  },
  isCloneable: ({ walkDirection, drift }) => [...walkDirection, ...drift].every((value) => value === 0),
};

const ragdoll: Saver<KinematicRagdollControl> = {
  sample: () => new KinematicRagdollControl(),
  write({ options, enabled, weight, limp }, output) {
    writeOptions(output, options);
    writeFields(output, { enabled, weight, limp: [...limp] });
  },
  create: (input) => new KinematicRagdollControl(readOptions(input)),
  read(control, input) {
    Object.assign(control, { enabled: input.readBoolean('enabled'), weight: input.readNumber('weight') });
    const limp = input.read('limp');
    input.afterRead(() => {
      control.limp = Array.isArray(limp) ? limp.map((name) => name ?? null) : [];
    });
  },
};

export const controlSavers: Savers = {
  RigidBodyControl: body,
  VehicleControl: vehicle,
  GhostControl: ghost,
  CharacterControl: character,
  KinematicRagdollControl: ragdoll,
};
