import { type Control, Geometry, MatParamOverride, Node, type Spatial } from '@engine/core';
import { Armature, cloneArmatureOnce } from '../armature/armature.js';
import type { Joint } from '../armature/joint.js';
import { InvalidAnimationError } from '../errors.js';
import { ALL_PARTS, TRANSFORM_SIZE, writeTransform } from '../transform.js';
import { Deformation, type Skin } from './deformation.js';
import { jointBoxesOf } from './joint-boxes.js';
import { INDICES, WEIGHTS } from './joint-weights.js';

/**
 * Deforms the geometries at or below its spatial that have joint weights, each in its own model space. Those below
 * another `SkinningControl` are that one's.
 */
export class SkinningControl implements Control {
  readonly armature: Armature;
  readonly #matrices: MatParamOverride;
  readonly #skin: Skin;
  #spatial: Spatial | null = null;
  #deformations: readonly Deformation[] = [];
  /** The geometries for a clone to bind. It cannot search for them, since the controls below it do not exist yet. */
  #inherited: Geometry[] | undefined;
  #seenVersion = -1;

  constructor(armature: Armature) {
    if (!(armature instanceof Armature)) throw new InvalidAnimationError('A SkinningControl needs an Armature.');
    this.armature = armature;
    this.#matrices = new MatParamOverride('BoneMatrices', armature.skinningMatrices);
    this.#skin = { armature, overrides: [new MatParamOverride('NumberOfBones', armature.jointCount), this.#matrices] };
  }

  /** Finds the first control at or below a spatial. A loaded model has it on the node that holds the joints. */
  static find(model: Spatial): SkinningControl | undefined {
    return [...model].find((spatial) => spatial.getControl(SkinningControl))?.getControl(SkinningControl);
  }

  get spatial(): Spatial | null {
    return this.#spatial;
  }

  set spatial(spatial: Spatial | null) {
    this.#bind(this.#inherited ?? (spatial ? findSkinned(spatial) : []));
    this.#inherited = undefined;
    this.#spatial = spatial;
  }

  /** The geometries that this control deforms. */
  get geometries(): Geometry[] {
    return this.#deformations.filter(({ skin }) => skin === this.#skin).map(({ geometry }) => geometry);
  }

  /** The nodes that `getAttachmentsNode` has made. */
  get attachmentsNodes(): Map<Joint, Node> {
    return new Map(this.armature.attachments.map(({ joint, node }) => [joint, node]));
  }

  /** Geometries are found when the control is added. Call this after attaching or detaching skinned ones. */
  rebind(): void {
    this.#bind(this.#spatial ? findSkinned(this.#spatial) : []);
  }

  /** A node that follows a joint, named after it. It is made on first use, below those of the joint's ancestors. */
  getAttachmentsNode(key: string | number): Node {
    const { armature } = this;
    const wanted = armature.getJoint(key);
    const lacking: Joint[] = [];
    let above: Joint | null = wanted;
    for (; above && !armature.attachedTo(above); above = above.parent) lacking.push(above);
    const host = above ? armature.attachedTo(above) : this.#spatial;
    if (!(host instanceof Node)) {
      throw new InvalidAnimationError(`Add the SkinningControl to a Node before attaching things to "${wanted.name}".`);
    }
    return lacking.reduceRight((parent: Node, joint) => {
      const node = new Node(joint.name);
      writeTransform(node, armature.local, joint.id * TRANSFORM_SIZE, ALL_PARTS);
      parent.attachChild(node);
      armature.attach(joint, node);
      return node;
    }, host);
  }

  /** Makes a node follow a joint's local transform. It belongs below the node of the joint's parent, or the spatial. */
  setAttachmentsNode(key: string | number, node: Node): void {
    const { armature } = this;
    const joint = armature.getJoint(key);
    if (!(node instanceof Node))
      throw new InvalidAnimationError(`The joint "${joint.name}" needs a Node, not ${node}.`);
    armature.attach(joint, node);
    armature.invalidate();
  }

  /** Runs after every control's `update`, so that any control may pose joints, in any order. */
  afterUpdate(): void {
    const { armature } = this;
    armature.update();
    if (armature.version === this.#seenVersion) return;
    this.#seenVersion = armature.version;
    this.#matrices.value = armature.skinning;
    for (let i = 0; i < this.#deformations.length; i++) this.#deformations[i].invalidate();
  }

  cloneForSpatial(_clone: Spatial, clones: ReadonlyMap<Spatial, Spatial>): SkinningControl {
    const armature = cloneArmatureOnce(this.armature, clones);
    const control = new SkinningControl(armature);
    control.#inherited = this.geometries.flatMap((geometry) => (clones.get(geometry) as Geometry | undefined) ?? []);
    // Controls that share an armature share its nodes too.
    for (const { joint, node } of armature.attachments.length > 0 ? [] : this.armature.attachments) {
      const copy = clones.get(node);
      if (copy) armature.attach(armature.joints[joint.id], copy as Node);
    }
    // The original's nodes may have lagged behind a joint that was just posed.
    armature.invalidate();
    return control;
  }

  #bind(geometries: readonly Geometry[]): void {
    const { jointCount } = this.armature;
    for (const { name, mesh } of geometries) {
      const { highestJoint } = jointBoxesOf(mesh);
      if (highestJoint < jointCount) continue;
      throw new InvalidAnimationError(
        `The mesh of "${name}" uses the joint ${highestJoint}, but the armature has only joints 0 to ${jointCount - 1}.`,
      );
    }
    for (const geometry of this.geometries) Deformation.of(geometry).set({ skin: undefined });
    this.#deformations = geometries.map(Deformation.of);
    for (const deformation of this.#deformations) deformation.set({ skin: this.#skin });
  }
}

function findSkinned(root: Spatial): Geometry[] {
  const spatials = [root];
  for (const spatial of spatials) {
    for (const child of spatial.children) if (!child.getControl(SkinningControl)) spatials.push(child);
  }
  return spatials.filter(
    (spatial): spatial is Geometry =>
      spatial instanceof Geometry && spatial.mesh.hasAttribute(INDICES) && spatial.mesh.hasAttribute(WEIGHTS),
  );
}
