import { Armature, Joint } from '@engine/animation';
import { vec3 } from 'gl-matrix';

type Place = readonly [name: string, parent: string | null, x: number, y: number, z: number];

export const SIDES = [
  ['L', 1],
  ['R', -1],
] as const;

/** Where each joint is when the character stands, facing +z with its feet on y = 0. */
const PLACES: readonly Place[] = [
  ['hips', null, 0, 0.86, 0],
  ['spine', 'hips', 0, 1, 0],
  ['chest', 'spine', 0, 1.18, 0],
  ['neck', 'chest', 0, 1.38, 0],
  ['head', 'neck', 0, 1.46, 0],
  ...SIDES.flatMap(([side, sign]): Place[] => [
    [`shoulder.${side}`, 'chest', sign * 0.1, 1.33, 0],
    [`arm.${side}`, `shoulder.${side}`, sign * 0.235, 1.31, 0],
    [`forearm.${side}`, `arm.${side}`, sign * 0.235, 1.06, 0],
    [`hand.${side}`, `forearm.${side}`, sign * 0.235, 0.83, 0],
    [`thigh.${side}`, 'hips', sign * 0.095, 0.84, 0],
    [`shin.${side}`, `thigh.${side}`, sign * 0.095, 0.47, 0],
    [`foot.${side}`, `shin.${side}`, sign * 0.095, 0.1, 0],
  ]),
];

export function createArmature(): Armature {
  const made = new Map<string | null, { joint: Joint; place: vec3 }>();
  for (const [name, parentName, ...place] of PLACES) {
    const parent = made.get(parentName);
    const joint = new Joint(name, { translation: vec3.subtract([0, 0, 0], place, parent?.place ?? [0, 0, 0]) });
    parent?.joint.addChild(joint);
    made.set(name, { joint, place });
  }
  return new Armature([...made.values()].map(({ joint }) => joint));
}
