import type { Bone, Rig } from './rig.js';

export const SIDES = ['left', 'right'] as const;

/**
 * The bones of a figure with two arms and two legs, by what they are, such as `left thigh`. Most are a list of one. The
 * spine, the neck and each finger are chains, from the top of the tree down.
 */
export type Body = ReadonlyMap<string, readonly Bone[]>;

/** Matches the names that riggers give to helper bones, such as IK targets and twist bones. */
const HELPER = /\b(ik|fk|ctrl|control|pole|target|twist|roll|end|nub|mch|slot)\b/;
const FINGERS = ['thumb', 'index', 'middle', 'ring', 'pinky|little'];

/** A name in lower-case words, whatever divided them, and without a namespace such as `mixamorig:`. */
export function wordsOf(name: string): string {
  return name
    .replace(/^.*[:|]|^mixamorig\d*/i, '')
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .replace(/([A-Z])([A-Z][a-z])/g, '$1 $2')
    .toLowerCase()
    .replace(/\d+/g, ' $& ')
    .split(/[^\p{L}\d]+/u)
    .filter(Boolean)
    .map((word) => (word === 'l' ? 'left' : word === 'r' ? 'right' : word))
    .join(' ');
}

/** Limbs are found by their names, and the trunk by where they branch off. Undefined if there is no such figure. */
export function findBody({ skeleton }: Rig): Body | undefined {
  const named = skeleton
    .map((bone) => ({ bone, words: wordsOf(bone.name) }))
    .filter(({ words }) => !HELPER.test(words));
  const body = new Map<string, readonly Bone[]>();
  const all = (side: string, pattern: string, above?: Bone): Bone[] => {
    const wanted = new RegExp(`\\b(${pattern})s?\\b`);
    const fitting = named.filter(({ words }) => words.includes(side) && wanted.test(words));
    return fitting.map(({ bone }) => bone).filter((bone) => !above || bone.isBelow(above));
  };
  const keep = (part: string, bone: Bone | undefined): Bone | undefined => {
    if (bone) body.set(part, [bone]);
    return bone;
  };

  const [arms, legs]: Bone[][] = [[], []];
  for (const side of SIDES) {
    const first = (above: Bone | undefined, ...patterns: string[]): Bone | undefined =>
      patterns.flatMap((pattern) => all(side, pattern, above))[0];
    const arm = keep(`${side} arm`, first(undefined, 'up(per)? ?arm|humerus', '(?<!(fore|lower) )arm', 'shoulder'));
    const thigh = keep(`${side} thigh`, first(undefined, 'thigh|up(per)? ?leg|femur', 'leg', 'hip'));
    const forearm = keep(`${side} forearm`, arm && first(arm, 'fore ?arm|low(er)? ?arm|ulna|elbow', 'arm'));
    const shin = keep(`${side} shin`, thigh && first(thigh, 'shin|calf|low(er)? ?leg|knee|tibia', 'leg'));
    if (!arm || !thigh || !forearm || !shin) return undefined;
    arms.push(arm);
    legs.push(thigh);
    keep(`${side} hand`, first(forearm, 'hand|wrist'));
    // In some rigs the feet hang from the root, and the legs are posed to meet them.
    const foot = keep(`${side} foot`, first(shin, 'foot|ankle') ?? first(undefined, 'foot'));
    keep(`${side} toe`, foot && first(foot, 'toe|ball'));
    for (const finger of FINGERS) {
      const bones = all(side, finger, forearm).filter(({ name }) => !/metacarpal|palm/i.test(name));
      body.set(`${side} ${finger}`, bones);
    }
  }

  const hips = commonAncestor([...arms, ...legs]);
  const chest = commonAncestor(arms);
  if (!hips || !chest) return undefined;
  const between = (top: Bone, bottom: Bone): Bone[] => bottom.lineage.slice(top.lineage.length, -1);
  keep('hips', hips);
  if (chest !== hips) body.set('spine', [...between(hips, chest), chest]);
  const head = keep('head', all('', 'head', chest)[0]);
  if (head) body.set('neck', between(chest, head));
  for (const [i, side] of SIDES.entries()) keep(`${side} shoulder`, between(chest, arms[i])[0]);
  return body;
}

function commonAncestor(bones: readonly Bone[]): Bone | undefined {
  return bones[0].lineage.findLast((above) => bones.every((bone) => bone.isBelow(above)));
}

export function partOf(body: Body | undefined, part: string): Bone | undefined {
  return body?.get(part)?.at(-1);
}
