import { AnimClip, AnimComposer, Armature, Joint, SkinningControl } from '@engine/animation';
import { Node, Spatial } from '@engine/core';
import { mat4 } from 'gl-matrix';
import type { StoredObject } from '../container/stored-object.js';
import type { Reader, Readers } from '../importer.js';
import type { Input } from '../input.js';
import { ONE, readTransform, UNTURNED, ZERO } from './math.js';
import { NEEDLESS } from './scene.js';
import { readTrack, type Subject } from './tracks.js';

// The old system, in `animation`, becomes the new one, in `anim`.

const COMPOSER = /^com\.jme3\.anim(ation\.AnimControl|\.AnimComposer)$/;

const bone: Reader<Joint> = {
  create(input) {
    const prefix = input.has('bindPos') || input.has('bindRot') ? 'bind' : 'initial';
    return new Joint(
      input.readString('name', ''),
      readTransform(input, [`${prefix}Pos`, `${prefix}Rot`, `${prefix}Scale`]),
    );
  },
};

const joint: Reader<Joint> = {
  create(input) {
    const transform = readTransform(input.part('initialTransform') ?? input.part('baseLocalTransform'));
    const joint = new Joint(input.readString('name', ''), transform);
    joint.inverseModelBindMatrix = input.readNumbers('inverseModelBindMatrix', joint.inverseModelBindMatrix);
    return joint;
  },
};

function isUnposed({ localTranslation, localRotation }: Joint): boolean {
  return [...localTranslation, ...localRotation].slice(0, 6).every((value) => value === 0);
}

/** Some files have bind matrices but no pose, which would gather the whole mesh at the origin. */
function applyBindPose(joint: Joint): void {
  const local = mat4.invert([], joint.inverseModelBindMatrix);
  if (!local) return;
  if (joint.parent) mat4.multiply(local, joint.parent.inverseModelBindMatrix, local);
  const { localTranslation, localRotation, localScale } = new Node().setLocalMatrix(local);
  joint.setLocalTranslation(localTranslation).setLocalRotation(localRotation).setLocalScale(localScale);
}

const armature = (list: string): Reader<Armature> => ({
  create(input) {
    const joints = input.readList(list, Joint);
    const parts = input.parts(list);
    if (parts.length !== joints.length) input.refuse(list, 'a list of joints');
    for (const [i, part] of parts.entries())
      for (const child of part.readList('children', Joint)) joints[i].addChild(child);
    if (list === 'jointList' && joints.every(isUnposed)) joints.forEach(applyBindPose);
    return joints.length > 0 ? new Armature(joints) : undefined;
  },
});

/** In jME an attachments node hangs from the model, and is moved to its joint in every frame. */
function hangAttachments(control: SkinningControl, joints: readonly Input[]): void {
  for (const [id, part] of joints.entries()) {
    const node = part.readSavable('attachedNode', Node) ?? part.readSavable('attachNode', Node);
    if (!node || !(control.spatial instanceof Node)) continue;
    control
      .getAttachmentsNode(id)
      .attachChild(node.setLocalTranslation(ZERO).setLocalRotation(UNTURNED).setLocalScale(ONE));
  }
}

function createSkinning(input: Input, field: string): SkinningControl | undefined {
  const armature = input.readSavable(field, Armature);
  if (!armature) return undefined;
  const control = new SkinningControl(armature);
  const part = input.part(field) as Input;
  input.afterRead(() => hangAttachments(control, [...part.parts('jointList'), ...part.parts('boneList')]));
  return control;
}

function createClip(input: Input, subject: Subject = {}, name = input.readString('name', '')): AnimClip {
  const tracks = input.parts('tracks').flatMap((track) => readTrack(track, subject) ?? []);
  return new AnimClip(name, tracks, { length: input.has('length') ? input.readNumber('length') : undefined });
}

function createComposer(input: Input, field: string, subject?: Subject): AnimComposer {
  const clips = [...input.partsByKey(field)].map(([name, clip]) => createClip(clip, subject, String(name)));
  const composer = new AnimComposer(clips);
  composer.enabled = input.readBoolean('enabled', true);
  composer.globalSpeed = input.readNumber('globalSpeed', 1);
  // Every loaded model has its composer on its root. Several, as in a level, stay where they are.
  const { importer } = input;
  input.afterRead(() => {
    const root = importer.get(importer.container.root);
    const isOnly =
      importer.once('composers', () => importer.container.objects.filter(({ type }) => COMPOSER.test(type.name)))
        .length === 1;
    if (isOnly && root instanceof Spatial && composer.spatial?.hasAncestor(root)) {
      composer.spatial.removeControl(composer);
      root.addControl(composer);
    }
  });
  return composer;
}

const animControl: Reader<AnimComposer> = {
  create(input) {
    const spatial = input.readSavable('spatial', Spatial);
    const { importer } = input;
    const skinned = importer.once('skinned', () => {
      const controls = importer.container.objects.filter(({ type }) => type.name.endsWith('.SkeletonControl'));
      return new Set(controls.map(({ fields }) => fields.get('skeleton')));
    });
    // Before there was a SkeletonControl, this one skinned too.
    const skinning = skinned.has(input.raw('skeleton') as StoredObject) ? undefined : createSkinning(input, 'skeleton');
    if (skinning && spatial) importer.addControl(spatial, skinning);
    return createComposer(input, 'animations', { spatial, joints: input.readSavable('skeleton', Armature)?.joints });
  },
};

export const readers: Readers = {
  'com.jme3.anim.Joint': joint,
  'com.jme3.anim.Armature': armature('jointList'),
  'com.jme3.anim.SkinningControl': { create: (input) => createSkinning(input, 'armature') },
  'com.jme3.anim.AnimClip': { create: (input) => createClip(input) },
  'com.jme3.anim.AnimComposer': { create: (input) => createComposer(input, 'animClipMap') },
  // Each geometry with morph targets gets its own.
  'com.jme3.anim.MorphControl': NEEDLESS,
  'com.jme3.animation.Bone': bone,
  'com.jme3.animation.Skeleton': armature('boneList'),
  'com.jme3.animation.SkeletonControl': { create: (input) => createSkinning(input, 'skeleton') },
  'com.jme3.animation.AnimControl': animControl,
};
