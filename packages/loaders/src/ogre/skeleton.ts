import { AnimClip, AnimComposer, Armature, Joint, SkinningControl, TransformTrack } from '@engine/animation';
import { type AssetInfo, type Mesh, Node } from '@engine/core';
import { quat, vec3 } from 'gl-matrix';
import { Influences } from '../shared/influences.js';
import { Warnings } from '../shared/warnings.js';
import { Element } from './element.js';
import { SKELETON } from './vocabularies.js';

export function loadSkeleton(file: AssetInfo): Node {
  const node = new Node(file.path);
  new Skeleton(file.text(), file.path, new Warnings(file)).addTo(node);
  return node;
}

/** The bones and animations of a `.skeleton.xml` file. */
export class Skeleton {
  readonly #armature: Armature;
  readonly #byName = new Map<string, Joint>();
  readonly #clips: AnimClip[];

  constructor(text: string, path: string, warnings: Warnings) {
    const root = Element.parse(text, path, SKELETON, warnings);
    const bones = root.all('bones', 'bone');
    const joints: Joint[] = [];
    for (const bone of bones) {
      const id = bone.index('id', bones.length);
      if (joints[id]) bone.fail(`repeats the id ${id}`);
      joints[id] = new Joint(bone.text('name'), {
        translation: bone.vector('position', [0, 0, 0]),
        rotation: bone.rotation('rotation'),
        scale: bone.vector('scale', [1, 1, 1]),
      });
      this.#byName.set(joints[id].name, joints[id]);
    }
    for (const link of root.all('bonehierarchy', 'boneparent')) {
      const [child, parent] = [this.#joint(link, 'bone'), this.#joint(link, 'parent')];
      try {
        if (!child.parent) parent.addChild(child);
        else if (child.parent !== parent) link.warn(`is ignored, for "${child.name}" has a parent already`);
      } catch {
        link.fail('closes a cycle of bones');
      }
    }
    this.#armature = new Armature(joints);
    this.#clips = root.all('animations', 'animation').map((animation) => {
      const tracks = animation.all('tracks', 'track').flatMap((track) => this.#readTrack(track) ?? []);
      return new AnimClip(animation.text('name'), tracks, {
        length: Math.max(animation.number('length', 0), 0) || undefined,
      });
    });
  }

  weigh(mesh: Mesh, assignments: readonly Element[]): void {
    if (assignments.length === 0) return;
    const { vertexCount } = mesh;
    const influences = new Influences(vertexCount);
    for (const each of assignments) {
      const joint = each.index('boneindex', this.#armature.jointCount);
      influences.add(each.index('vertexindex', vertexCount), joint, each.number('weight', 1));
    }
    influences.applyTo(mesh);
  }

  addTo(model: Node): void {
    model.addControl(new AnimComposer(this.#clips)).addControl(new SkinningControl(this.#armature));
  }

  #joint(element: Element, attribute: string): Joint {
    const name = element.text(attribute);
    return this.#byName.get(name) ?? element.fail(`names the bone "${name}", which the skeleton lacks`);
  }

  /** Ogre's keys are relative to the bind pose. */
  #readTrack(track: Element): TransformTrack | undefined {
    const joint = this.#joint(track, 'bone');
    const keys = track.all('keyframes', 'keyframe').sort((a, b) => a.number('time') - b.number('time'));
    if (keys.length === 0) return undefined;
    const { localTranslation, localRotation, localScale } = joint;
    return new TransformTrack(joint, {
      times: keys.map((key) => Math.max(key.number('time'), 0)),
      translations: keys.flatMap((key) => [
        ...vec3.add([0, 0, 0], localTranslation, key.vector('translate', [0, 0, 0])),
      ]),
      rotations: keys.flatMap((key) => [...quat.multiply([0, 0, 0, 1], localRotation, key.rotation('rotate'))]),
      scales: keys.flatMap((key) => [...vec3.multiply([0, 0, 0], localScale, key.vector('scale', [1, 1, 1]))]),
    });
  }
}
