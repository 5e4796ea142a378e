import { unknownName } from '../errors.js';
import { type Body, wordsOf } from './body.js';
import type { Bone, Rig } from './rig.js';

/** For each joint of the target, by name, the joint of the source that it follows. `null` leaves one at rest. */
export type JointMap = Readonly<Record<string, string | null>>;

export interface Figure {
  readonly rig: Rig;
  readonly body: Body | undefined;
}

/** For the target's bones, the source's: by the part of the body that they are, or else by their names. */
export function matchBones(source: Figure, target: Figure, overrides: JointMap): Map<Bone, Bone> {
  const pairs = new Map<Bone, Bone>();
  const bodies = source.body && target.body ? [source.body, target.body] : [];
  for (const [part, chain] of bodies[1] ?? []) {
    const leaders = bodies[0].get(part) ?? [];
    for (const [i, bone] of chain.entries()) {
      // A spine must end as the other does, however many bones it has. A finger may just lack its tip.
      const along = part === 'spine' || part === 'neck' ? Math.round(((i + 1) * leaders.length) / chain.length) : i + 1;
      const leader = leaders[Math.min(Math.max(along, 1), leaders.length) - 1];
      if (leader) pairs.set(bone, leader);
    }
  }

  // A name can mean different parts in two rigs, as `LeftLeg` does.
  const parts = new Set(bodies.flatMap((body) => [...body.values()].flat()));
  const keyOf = (bone: Bone): string => wordsOf(bone.name).split(' ').sort().join(' ');
  const others = source.rig.skeleton.filter((bone) => !parts.has(bone)).reverse();
  const [byName, byKey] = [(bone: Bone): string => bone.name, keyOf].map(
    (key) => new Map(others.map((bone) => [key(bone), bone])),
  );
  for (const bone of target.rig.skeleton) {
    const leader = parts.has(bone) || !bone.name ? undefined : (byName.get(bone.name) ?? byKey.get(keyOf(bone)));
    if (leader) pairs.set(bone, leader);
  }

  for (const [name, leader] of Object.entries(overrides)) {
    if (leader === null) pairs.delete(boneNamed(target.rig, name, 'target'));
    else pairs.set(boneNamed(target.rig, name, 'target'), boneNamed(source.rig, leader, 'source'));
  }
  return pairs;
}

function boneNamed(rig: Rig, name: string, owner: string): Bone {
  const bone = rig.named(name);
  if (bone) return bone;
  const names = rig.skeleton.map((each) => each.name);
  throw unknownName(`${owner} joint`, name, names);
}
