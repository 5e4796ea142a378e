import { type Joint, SkinningControl, setJointWeights } from '@engine/animation';
import { type Mesh, Node, type Spatial } from '@engine/core';
import { mat4 } from 'gl-matrix';
import type { JsonField } from '../../json-field.js';
import { Memo } from '../../memo.js';
import { groupBy } from '../../shared/group-by.js';
import { toFloats } from '../accessors.js';
import type { GltfDocument } from '../document.js';
import type { Hierarchy } from '../hierarchy.js';
import { Vertices } from '../vertices.js';
import { blame } from './blame.js';
import type { BuiltNode } from './built-node.js';
import { readSkeletons, type Skeleton } from './skeletons.js';

/**
 * Turns the nodes that skins use into joints, under a SkinningControl on their parent. Only joints place a skinned
 * mesh, so its geometries move to that parent too. Returns the joints by the places of their nodes.
 */
export function addSkins(
  document: GltfDocument,
  hierarchy: Hierarchy,
  root: Node,
  built: Map<string, BuiltNode>,
): Map<string, Joint> {
  const skinOf = ({ node }: BuiltNode): JsonField => document.resolve(node.get('skin'), 'skins');
  const hasWeights = ([primitive]: BuiltNode['primitives'][number]): boolean =>
    ['JOINTS_0', 'WEIGHTS_0'].every((name) => primitive.get('attributes').get(name).present);
  const skinned = [...built.values()].filter(
    (each) => each.node.get('skin').present && each.primitives.some(hasWeights),
  );
  const skins = new Map(skinned.map((each) => [skinOf(each).place, skinOf(each)]));
  const skeletons = readSkeletons(document, hierarchy, skins.values());
  const depthOf = ({ parent }: Skeleton): number => (parent ? hierarchy.ancestorsOf(parent).length : -1);
  const joints = new Map(skeletons.flatMap((skeleton) => [...skeleton.joints]));

  for (const each of skinned) {
    for (const [, geometry] of each.primitives.filter(hasWeights)) {
      geometry.removeFromParent();
      geometry.setLocalMatrix(mat4.create());
      if (each.spatial === geometry) each.spatial = undefined;
    }
  }
  const meshes = new SkinnedMeshes(document);
  const holders = new Set(skeletons.map(({ parent }) => parent?.place));
  const bySkin = new Map(
    skeletons.flatMap((skeleton) => [...skeleton.indices.keys()].map((place) => [place, skeleton])),
  );
  const bySkeleton = groupBy(skinned, (each) => bySkin.get(skinOf(each).place));
  // Outermost first, for one skeleton may hang from a joint of another.
  for (const skeleton of skeletons.sort((a, b) => depthOf(a) - depthOf(b))) {
    const control = new SkinningControl(skeleton.armature);
    const host = hostOn(((skeleton.parent && built.get(skeleton.parent.place)?.spatial) ?? root) as Node);
    host.addControl(control);
    replaceJointNodes(control, skeleton, built, holders);
    for (const each of bySkeleton.get(skeleton) ?? []) {
      const indices = skeleton.indices.get(skinOf(each).place) as readonly number[];
      for (const [primitive, geometry] of each.primitives.filter(hasWeights)) {
        geometry.mesh = meshes.read(primitive, geometry.mesh, indices);
        host.attachChild(geometry);
      }
    }
    control.rebind();
  }
  return joints;
}

/** The node to hold a `SkinningControl`: `parent`, or a new child if that has one already. */
function hostOn(parent: Node): Node {
  if (!parent.getControl(SkinningControl)) return parent;
  const host = new Node(parent.name);
  parent.attachChild(host);
  return host;
}

/** Drops the spatials of joints. What they held goes to attachments nodes. */
function replaceJointNodes(
  control: SkinningControl,
  { joints }: Skeleton,
  built: Map<string, BuiltNode>,
  holders: ReadonlySet<string | undefined>,
): void {
  for (const place of joints.keys()) built.get(place)?.spatial?.removeFromParent();
  for (const [place, joint] of joints) {
    const entry = built.get(place);
    if (!entry?.spatial) continue;
    const { spatial, node } = entry;
    const held: Spatial[] = spatial instanceof Node ? [...spatial.children] : [spatial.setLocalMatrix(mat4.create())];
    const needed =
      held.length > 0 || holders.has(place) || ['extensions', 'extras', 'camera'].some((key) => node.get(key).present);
    const follower = needed ? control.getAttachmentsNode(joint.id) : undefined;
    if (follower) follower.userData = spatial.userData;
    for (const child of held) follower?.attachChild(child);
    entry.spatial = follower;
  }
}

/** Gives meshes their joint weights. Those that were shared, or shared their vertices, still do. */
class SkinnedMeshes {
  readonly #document: GltfDocument;
  readonly #meshes = new Map<Mesh, Memo<Mesh>>();
  readonly #weighted = new Memo<Mesh>();
  /** Equal lists of joints have one id, which is far shorter. */
  readonly #ids = new Map<readonly number[] | string, number>();

  constructor(document: GltfDocument) {
    this.#document = document;
  }

  read(primitive: JsonField, rigid: Mesh, joints: readonly number[]): Mesh {
    const variants = this.#meshes.get(rigid) ?? new Memo<Mesh>();
    this.#meshes.set(rigid, variants);
    const id = this.#idOf(joints);
    return variants.get(`${id}`, () => {
      const attributes = primitive.get('attributes');
      const key = JSON.stringify([attributes.value, id]);
      const weighted = this.#weighted.get(key, () => this.#weigh(rigid.clone(), attributes, joints));
      const mesh = rigid.clone();
      for (const { name, vertexBuffer } of weighted.attributes) {
        if (name.startsWith('HWBone')) mesh.addVertexBuffer(vertexBuffer);
      }
      return mesh;
    });
  }

  #idOf(joints: readonly number[]): number {
    const ids = this.#ids;
    if (!ids.has(joints)) {
      const id = ids.get(joints.join()) ?? ids.size;
      ids.set(joints.join(), id).set(joints, id);
    }
    return ids.get(joints) as number;
  }

  #weigh(mesh: Mesh, attributes: JsonField, joints: readonly number[]): Mesh {
    const vertices = new Vertices(this.#document, attributes);
    const sets = [];
    for (let set = 0; ; set++) {
      const indices = vertices.read(`JOINTS_${set}`, { VEC4: 4 });
      const weights = vertices.read(`WEIGHTS_${set}`, { VEC4: 4 });
      if (!indices || !weights) break;
      sets.push({ indices, weights: toFloats(weights) });
    }
    if (sets.length > 2) attributes.warn('has more than eight joints for a vertex. The strongest eight are kept');
    const indices = new Uint32Array(vertices.count * sets.length * 4);
    const weights = new Float32Array(indices.length);
    for (const [index, set] of sets.entries()) {
      const { data, field } = set.indices;
      for (let i = 0; i < data.length; i++) {
        if (set.weights[i] === 0) continue;
        const to = ((i >> 2) * sets.length + index) * 4 + (i & 3);
        indices[to] =
          joints[data[i]] ?? field.fail(`holds the joint ${data[i]}, but the skin has only ${joints.length}`);
        weights[to] = set.weights[i];
      }
    }
    blame(attributes, () => setJointWeights(mesh, { indices, weights }));
    return mesh;
  }
}
