import { mat4, quat, type ReadonlyQuat, type ReadonlyVec3, vec3 } from 'gl-matrix';
import { angleAbout, normalOf } from '../ik/joint-math.js';
import { ROTATION } from '../transform.js';
import { partOf, SIDES } from './body.js';
import type { Figure } from './match.js';
import type { Bone } from './rig.js';
import { findStance, type Stance } from './stance.js';

/** How a bone of the target follows one of the source. */
interface Link {
  readonly leader: Bone;
  /** The link of the nearest linked ancestor. For a foot whose parent is the root, it is still the shin's. */
  above?: Link;
  readonly below: Link[];
  readonly bone: Bone;
  /** Converts the leader's rotation to this bone's. */
  readonly offset: quat;
  /** The turn that gives the target's stance the shape of the source's. */
  alignment?: ReadonlyQuat;
  /** For a foot whose parent is the root, its position in the shin's space. */
  carriedAt?: ReadonlyVec3;
  /** Whether it follows its leader's place, and not only its rotation. */
  travels?: boolean;
}

/** These bones' directions reflect the character's build, not its pose, so the target keeps its own. */
const BUILD = /hips|spine|neck|head|shoulder|foot|toe/;
/** When a bone has several children, one of these gives its direction. */
const TIPS = /forearm|hand|shin|foot|middle/;
const IDENTITY: ReadonlyQuat = [0, 0, 0, 1];

/** Poses the target's rig after the source's: each bone turns, in the model's space, as its leader has from its stance. */
export class Links {
  readonly #links = new Map<Bone, Link>();
  readonly #from: Stance;
  readonly #to: Stance;
  /** From the source's space to the target's. */
  readonly #frame: quat = [0, 0, 0, 1];
  readonly #scale: number;
  /** The body part of each target bone. Empty unless both models are figures with arms and legs. */
  readonly #parts = new Map<Bone, string>();
  readonly #hips: Bone | undefined;
  /** The bones, each after all that it depends on. */
  readonly #order: readonly Bone[];

  constructor(source: Figure, target: Figure, pairs: ReadonlyMap<Bone, Bone>) {
    const [from, to] = [findStance(source), findStance(target)];
    this.#from = from;
    this.#to = to;
    if (source.body && target.body) {
      for (const [part, bones] of target.body) for (const bone of bones) this.#parts.set(bone, part);
      quat.multiply(this.#frame, to.facing, quat.conjugate(this.#frame, from.facing));
      this.#hips = partOf(target.body, 'hips');
    }
    for (const bone of target.rig.bones) {
      const leader = pairs.get(bone);
      if (leader) this.#links.set(bone, { bone, leader, below: [], offset: [0, 0, 0, 1] });
    }
    for (const link of this.#links.values()) this.#hang(link, target);
    for (const link of this.#links.values()) this.#measure(link);
    const scale = this.#hips ? (to.legLength as number) / (from.legLength as number) : this.#sizeRatio();
    this.#scale = Number.isFinite(scale) ? scale : 1;
    const isCarried = (bone: Bone): boolean => bone.lineage.some((each) => this.#links.get(each)?.carriedAt);
    this.#order = [...target.rig.bones.filter((bone) => !isCarried(bone)), ...target.rig.bones.filter(isCarried)];
  }

  /**
   * The target bones that move when these source bones do, and whether each also translates. So an arm's clip moves
   * only the arm.
   */
  movedBy(animated: ReadonlySet<Bone>): Map<Bone, boolean> {
    const moved = new Map<Bone, boolean>();
    for (const { bone, leader, above, carriedAt, travels } of this.#links.values()) {
      const own = new Set(leader.lineage);
      const shared = new Set(carriedAt || travels ? [] : above?.leader.lineage);
      const between = [...own, ...shared].filter((each) => own.has(each) !== shared.has(each));
      if ([leader, ...between].some((each) => animated.has(each))) moved.set(bone, Boolean(carriedAt || travels));
    }
    return moved;
  }

  pose(): void {
    for (const bone of this.#order) this.#follow(bone, 0);
    const lift = this.#missingLift();
    if (lift !== 0) for (const bone of this.#order) this.#follow(bone, lift);
  }

  #hang(link: Link, { body }: Figure): void {
    const { bone } = link;
    const side = SIDES.find((each) => this.#parts.get(bone) === `${each} foot`);
    const shin = partOf(body, `${side} shin`);
    if (shin && this.#links.has(shin) && !bone.isBelow(shin)) {
      link.above = this.#links.get(shin);
      link.carriedAt = vec3.transformMat4([0, 0, 0], bone.place, mat4.invert([], shin.matrix) ?? mat4.create());
    }
    for (let at = bone.parent; at && !link.above; at = at.parent) link.above = this.#links.get(at);
    link.above?.below.push(link);
  }

  #measure(link: Link): void {
    const { bone, leader, above, below, offset } = link;
    const part = this.#parts.get(bone);
    link.travels = !above || (this.#hips ? bone === this.#hips : isTrunk(link));

    // Arms that hang in one stance and are held out in the other must first be made to point the same way.
    const isLimb = this.#hips ? !link.travels && !BUILD.test(part ?? '') : ![link, ...below].some(isTrunk);
    if (isLimb) {
      const tip = below.length === 1 ? below[0] : below.find((each) => TIPS.test(this.#parts.get(each.bone) ?? ''));
      link.alignment = above?.alignment;
      if (tip && (part || !this.#hips)) {
        const wanted = spanOf(this.#from, leader, tip.leader);
        vec3.transformQuat(wanted, wanted, this.#frame);
        link.alignment = align(spanOf(this.#to, bone, tip.bone), wanted, link.alignment);
      }
    }
    quat.conjugate(offset, quat.multiply(offset, this.#frame, this.#from.of(leader).rotation));
    quat.multiply(offset, quat.multiply(offset, offset, link.alignment ?? IDENTITY), this.#to.of(bone).rotation);
  }

  #sizeRatio(): number {
    let [sourceSize, targetSize] = [0, 0];
    for (const { bone, leader, above } of this.#links.values()) {
      if (!above) continue;
      sourceSize += vec3.length(spanOf(this.#from, above.leader, leader));
      targetSize += vec3.length(spanOf(this.#to, above.bone, bone));
    }
    return targetSize / sourceSize;
  }

  #follow(bone: Bone, lift: number): void {
    const link = this.#links.get(bone);
    const { parent, local } = bone;
    if (link && parent) {
      const rotation = quat.conjugate([0, 0, 0, 1], parent.rotation);
      for (const factor of [this.#frame, link.leader.rotation, link.offset]) quat.multiply(rotation, rotation, factor);
      local.set(rotation, ROTATION);
      const toParent = (link.carriedAt || link.travels) && mat4.invert([], parent.matrix);
      if (toParent) local.set(vec3.transformMat4([0, 0, 0], this.#placeOf(link, lift), toParent));
    }
    bone.update();
  }

  #placeOf({ bone, leader, above, carriedAt }: Link, lift: number): vec3 {
    if (above && carriedAt) return vec3.transformMat4([0, 0, 0], carriedAt, above.bone.matrix);
    const place = vec3.transformQuat([0, 0, 0], travelOf(this.#from, leader), this.#frame);
    vec3.scaleAndAdd(place, this.#to.of(bone).place, place, this.#scale);
    return bone === this.#hips ? vec3.scaleAndAdd(place, place, upOf(this.#to), lift) : place;
  }

  /** Legs of other proportions, at the same angles, would sink into the ground or hover above it. */
  #missingLift(): number {
    let [wanted, present] = [Infinity, Infinity];
    for (const [bone, part] of this.#parts) {
      const link = /foot|toe/.test(part) && this.#links.get(bone);
      if (!link) continue;
      wanted = Math.min(wanted, vec3.dot(travelOf(this.#from, link.leader), upOf(this.#from)) * this.#scale);
      present = Math.min(present, vec3.dot(travelOf(this.#to, bone), upOf(this.#to)));
    }
    return wanted - present || 0;
  }
}

const upOf = ({ facing }: Stance): vec3 => vec3.transformQuat([0, 0, 0], [0, 1, 0], facing);
const travelOf = (stance: Stance, bone: Bone): vec3 => vec3.subtract([0, 0, 0], bone.place, stance.of(bone).place);
const spanOf = ({ of }: Stance, from: Bone, to: Bone): vec3 => vec3.subtract([0, 0, 0], of(to).place, of(from).place);

/** Whether it is where the skeleton first branches, as hips are below a root that stays on the ground. */
function isTrunk({ above, below }: Link): boolean {
  for (let at = above; at; at = at.above) if (at.below.length > 1) return false;
  return below.length > 1;
}

/** The parent's rotation, followed by the smallest rotation that points this bone in the wanted direction. */
function align(present: ReadonlyVec3, wanted: ReadonlyVec3, inherited: ReadonlyQuat = IDENTITY): ReadonlyQuat {
  if (vec3.length(present) * vec3.length(wanted) === 0) return inherited;
  const turned = vec3.transformQuat([0, 0, 0], present, inherited);
  const axis = normalOf([0, 0, 0], turned, wanted);
  const turn = quat.setAxisAngle([0, 0, 0, 1], axis, angleAbout(axis, turned, wanted));
  return quat.multiply(turn, turn, inherited);
}
