import { mat4, quat, vec3 } from 'gl-matrix';
import { Memo } from '../memo.js';
import { groupBy } from '../shared/group-by.js';
import { checkDepth } from '../shared/limits.js';
import type { Block } from './blend-file.js';
import type { BlendStruct } from './blend-struct.js';

const IDENTITY = [...mat4.create()];
const [QUATERNION, AXIS_ANGLE] = [0, -1];
/** By rotation mode from 1: the axes in the order that they turn. */
const EULER_ORDERS = ['xyz', 'xzy', 'yxz', 'yzx', 'zxy', 'zyx'];
const TURNS = { x: quat.rotateX, y: quat.rotateY, z: quat.rotateZ };
const [PARENT_KIND, BY_VERTEX, BY_BONE] = [15, 5, 7];

/** Where objects are, in Blender's own axes. */
export class Transforms {
  readonly #path: string;
  readonly #worlds = new Map<Block, mat4>();
  readonly #bones = new Memo<ReadonlyMap<string, BlendStruct[]>>();

  constructor(path: string) {
    this.#path = path;
  }

  worldOf(object: BlendStruct, depth = 0): mat4 {
    checkDepth(depth, this.#path, `The object "${object.name}"`);
    const world = this.#worlds.get(object.block) ?? this.#compute(object, depth);
    this.#worlds.set(object.block, world);
    return world;
  }

  #bonesOf(armature: BlendStruct): ReadonlyMap<string, BlendStruct[]> {
    return this.#bones.get(`${armature.block.start}`, () =>
      groupBy(armature.ref('pose')?.list('chanbase') ?? [], (bone) => bone.text('name')),
    );
  }

  #compute(object: BlendStruct, depth: number): mat4 {
    const parent = object.ref('parent');
    const world = [...(parent ? this.worldOf(parent, depth + 1) : IDENTITY)];
    const kind = parent ? object.number('partype') & PARENT_KIND : 0;
    // Up to 4.1, a file also stores the final matrix. It can be stale, so use it only for constraints and the like,
    // which are not evaluated here.
    const isDriven = kind >= BY_VERTEX || object.list('constraints').length > 0 || object.target('track');
    const saved = isDriven ? object.numbers('obmat', Array(16).fill(0)) : [];
    if (saved[15]) return saved;

    if (kind === BY_BONE) {
      const bone = parent && this.#bonesOf(parent).get(object.text('parsubstr'))?.[0];
      const atTail = bone?.numbers('pose_mat', IDENTITY).toSpliced(12, 3, ...bone.numbers('pose_tail', [0, 0, 0]));
      mat4.multiply(world, world, atTail ?? IDENTITY);
    }
    if (parent) mat4.multiply(world, world, object.numbers('parentinv', IDENTITY));
    return mat4.multiply(world, world, localOf(object));
  }
}

function localOf(object: BlendStruct): mat4 {
  const location = vec3.add([0, 0, 0], object.numbers('loc', [0, 0, 0]), object.numbers('dloc', [0, 0, 0]));
  const scale = vec3.multiply([0, 0, 0], object.numbers('size', [1, 1, 1]), object.numbers('dscale', [1, 1, 1]));
  const rotation = quat.multiply([0, 0, 0, 1], rotationOf(object, 'd'), rotationOf(object, ''));
  return mat4.fromRotationTranslationScale([...IDENTITY], rotation, location, scale);
}

/** The prefix `d` gives the object's delta rotation. */
function rotationOf(object: BlendStruct, prefix: string): quat {
  const mode = object.number('rotmode', 1);
  const rotation: quat = [0, 0, 0, 1];
  if (mode === QUATERNION) {
    const [w, x, y, z] = object.numbers(`${prefix}quat`, [1, 0, 0, 0]);
    return w || x || y || z ? quat.normalize(rotation, [x, y, z, w]) : rotation;
  }
  if (mode === AXIS_ANGLE) {
    const axis = vec3.normalize([0, 0, 0], object.numbers(`${prefix}rotAxis`, [0, 0, 0]));
    return vec3.length(axis) > 0 ? quat.setAxisAngle(rotation, axis, object.number(`${prefix}rotAngle`)) : rotation;
  }
  const angles = object.numbers(`${prefix}rot`, [0, 0, 0]);
  for (const axis of [...(EULER_ORDERS[mode - 1] ?? 'xyz')].reverse()) {
    TURNS[axis as keyof typeof TURNS](rotation, rotation, angles['xyz'.indexOf(axis)]);
  }
  return rotation;
}
