import { Armature, Joint } from '@engine/animation';
import { mat4 } from 'gl-matrix';
import type { JsonField } from '../../json-field.js';
import { groupBy } from '../../shared/group-by.js';
import { MOST_BINDS_COMPARED } from '../../shared/limits.js';
import { readAccessor } from '../accessors.js';
import type { GltfDocument } from '../document.js';
import { type Hierarchy, setTransform } from '../hierarchy.js';
import { blame } from './blame.js';

const JOINT_BYTES = 1024;

/** Skins that share nodes, and those nodes by place: their joints, and what lies between these and one parent. */
interface Group {
  readonly skins: JsonField[];
  readonly nodes: Map<string, JsonField>;
}

export interface Skeleton {
  readonly armature: Armature;
  /** The node that the root joints are children of, if there is one. */
  readonly parent: JsonField | undefined;
  /** By the place of the node. */
  readonly joints: ReadonlyMap<string, Joint>;
  /** By the place of the skin: the armature's index for each of its joints. */
  readonly indices: ReadonlyMap<string, readonly number[]>;
}

export function readSkeletons(document: GltfDocument, hierarchy: Hierarchy, skins: Iterable<JsonField>): Skeleton[] {
  const members = [...skins].map((skin) => ({ skin, nodes: nodesOf(document, hierarchy, skin) }));
  // Disjoint sets: each skin leads to one that it shares a node with, and so to the one that stands for its group.
  const leaders = members.map((_, index) => index);
  const leaderOf = (index: number): number => {
    let at = index;
    for (; leaders[at] !== at; at = leaders[at]) leaders[at] = leaders[leaders[at]];
    return at;
  };
  const users = new Map<string, number>();
  for (const [index, { nodes }] of members.entries()) {
    for (const place of nodes.keys()) {
      leaders[leaderOf(users.get(place) ?? index)] = leaderOf(index);
      users.set(place, index);
    }
  }
  return [...groupBy(members.keys(), leaderOf).values()].map((indices) =>
    buildSkeleton(document, hierarchy, {
      skins: indices.map((index) => members[index].skin),
      nodes: new Map(indices.flatMap((index) => [...members[index].nodes])),
    }),
  );
}

function jointsOf(document: GltfDocument, skin: JsonField): JsonField[] {
  const joints = skin.get('joints').items();
  if (joints.length === 0) skin.fail('has no joints');
  return joints.map((index) => document.resolve(index, 'nodes'));
}

/** The skin's joints come first, so that a lone skin keeps its numbering. */
function nodesOf(document: GltfDocument, hierarchy: Hierarchy, skin: JsonField): Map<string, JsonField> {
  const joints = jointsOf(document, skin);
  document.spend(joints.length * JOINT_BYTES, skin);
  const lines = joints.map((joint) => hierarchy.ancestorsOf(joint));
  let shared = 0;
  while (lines.every((line) => shared < line.length && line[shared].place === lines[0][shared].place)) shared++;
  return new Map([...joints, ...lines.flatMap((line) => line.slice(shared))].map((node) => [node.place, node]));
}

function buildSkeleton(document: GltfDocument, hierarchy: Hierarchy, { skins, nodes }: Group): Skeleton {
  const joints = new Map<string, Joint>();
  for (const [place, node] of nodes) {
    const joint = new Joint(node.get('name').string('') || place);
    setTransform(joint, node);
    joints.set(place, joint);
  }
  let parent: JsonField | undefined;
  for (const [place, node] of nodes) {
    const above = hierarchy.parentOf(node);
    if (above && joints.has(above.place)) joints.get(above.place)?.addChild(joints.get(place) as Joint);
    else parent = above;
  }

  const all = [...joints.values()];
  const bound = new Map<Joint, Joint[]>();
  // A joint has one bind matrix, so a skin with a different one gets an extra child joint at the same place.
  const bind = (joint: Joint, inverseModelBindMatrix: mat4): Joint => {
    const known = bound.get(joint) ?? [];
    const same = known
      .slice(0, MOST_BINDS_COMPARED)
      .find((other) => mat4.equals(other.inverseModelBindMatrix, inverseModelBindMatrix));
    if (same) return same;
    const made = known.length === 0 ? joint : new Joint(`${joint.name}_${known.length}`);
    made.inverseModelBindMatrix = inverseModelBindMatrix;
    if (made !== joint) all.push(made);
    if (made !== joint) joint.addChild(made);
    known.push(made);
    bound.set(joint, known);
    return made;
  };
  const used = skins.map((skin) => {
    const own = jointsOf(document, skin);
    const matrices = readInverseBinds(document, skin, own.length);
    return blame(skin, () => own.map(({ place }, i) => bind(joints.get(place) as Joint, matrices[i])));
  });
  const armature = new Armature(all);
  const indices = new Map(skins.map(({ place }, i) => [place, used[i].map((joint) => joint.id)]));
  return { armature, parent, joints, indices };
}

function readInverseBinds(document: GltfDocument, skin: JsonField, count: number): mat4[] {
  const index = skin.get('inverseBindMatrices');
  if (!index.present) return Array.from({ length: count }, () => mat4.create());
  const accessor = readAccessor(document, index, { MAT4: 16 }, { 5126: Float32Array });
  if (accessor.count < count) index.fail(`has ${accessor.count} matrices for ${count} joints`);
  return Array.from({ length: count }, (_, i) => [...accessor.data.subarray(i * 16, i * 16 + 16)]);
}
