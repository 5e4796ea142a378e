import { mat4, quat, type ReadonlyMat4, type ReadonlyQuat, type ReadonlyVec3, vec3 } from 'gl-matrix';
import { checkFinite } from '../../base/math/checks.js';
import { quatLookAt } from '../../base/math/rotations.js';
import { SceneGraphError } from './errors.js';
import { Links } from './links.js';
import { LOCAL_SIZE, ROTATION, SCALE, transforms, WORLD_SIZE } from './transform-store.js';

const FLOAT_MAX = 3.4e38;
const vector: vec3 = [0, 0, 0];
const rotation: quat = [0, 0, 0, 1];
const turn: quat = [0, 0, 0, 1];
const matrix: mat4 = [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0];

/** A quaternion within rounding of unit length is not normalised again, so that copying one never changes it. */
const divisorOf = (length: number): number => (Math.abs(length - 1) < 1e-15 ? 1 : length);

/** A spatial's place in the transform store. */
export let slotOf: (spatial: Transformable) => number;
export let linksOf: (spatial: Transformable) => Links;

/**
 * The placement of a spatial: scale, then rotation, then translation, relative to its parent.
 * World values are always current. Accessors return copies; the `get…(out)` forms allocate nothing.
 */
export abstract class Transformable {
  abstract name: string;
  abstract readonly parent: Transformable | null;
  readonly #slot: number = transforms.allocate(this);
  readonly #links = new Links();

  /** @internal Stands for a static block, which Safari 16 cannot parse. */
  static readonly _shared: unknown = ((): void => {
    slotOf = (spatial: Transformable): number => spatial.#slot;
    linksOf = (spatial: Transformable): Links => spatial.#links;
  })();

  /** The position relative to the parent. It is a copy, so editing it moves nothing: use `setLocalTranslation`. */
  get localTranslation(): vec3 {
    return this.getLocalTranslation([0, 0, 0]);
  }

  /** The rotation relative to the parent. It is a copy: use `setLocalRotation` to change it. */
  get localRotation(): quat {
    return this.getLocalRotation([0, 0, 0, 1]);
  }

  /** The scale relative to the parent. It is a copy: use `setLocalScale` to change it. */
  get localScale(): vec3 {
    return this.getLocalScale([0, 0, 0]);
  }

  getLocalTranslation(out: vec3): vec3 {
    return this.#read(out, 0, 3);
  }

  getLocalRotation(out: quat): quat {
    return this.#read(out, ROTATION, 4);
  }

  getLocalScale(out: vec3): vec3 {
    return this.#read(out, SCALE, 3);
  }

  setLocalTranslation(translation: ReadonlyVec3): this;
  setLocalTranslation(x: number, y: number, z: number): this;
  setLocalTranslation(x: ReadonlyVec3 | number, y?: number, z?: number): this {
    if (typeof x === 'object') return this.#write('translation', 0, x[0], x[1], x[2]);
    return this.#write('translation', 0, x, y as number, z as number);
  }

  setLocalScale(scale: ReadonlyVec3 | number): this;
  setLocalScale(x: number, y: number, z: number): this;
  setLocalScale(x: ReadonlyVec3 | number, y?: number, z?: number): this {
    if (typeof x === 'object') return this.#write('scale', SCALE, x[0], x[1], x[2]);
    if (y === undefined) return this.#write('scale', SCALE, x, x, x);
    return this.#write('scale', SCALE, x, y, z as number);
  }

  /** Sets the rotation relative to the parent. The quaternion is normalised. */
  setLocalRotation(value: ReadonlyQuat): this {
    const length = Math.sqrt(value[0] ** 2 + value[1] ** 2 + value[2] ** 2 + value[3] ** 2);
    if (!(length > 0 && length < Infinity)) this.#refuse('rotation', 'a finite quaternion other than zero', value);
    const at = this.#slot * LOCAL_SIZE + ROTATION;
    const divisor = divisorOf(length);
    for (let i = 0; i < 4; i++) transforms.local[at + i] = value[i] / divisor;
    transforms.markDirty(this.#slot);
    return this;
  }

  /** Writes the ten numbers as doubles, which a position far from the origin needs. */
  getLocalTransform(out: Float64Array): Float64Array;
  /** Writes ten numbers: translation, rotation, scale. */
  getLocalTransform(out: Float32Array): Float32Array;
  getLocalTransform(out: Float32Array | Float64Array): Float32Array | Float64Array {
    for (let i = 0; i < LOCAL_SIZE; i++) out[i] = transforms.local[this.#slot * LOCAL_SIZE + i];
    return out;
  }

  /** Takes translation, rotation and scale as ten doubles. */
  setLocalTransform(values: Float64Array): this;
  /** Takes ten numbers: translation, rotation, scale. It is the cheapest way to move many spatials. */
  setLocalTransform(values: Float32Array): this;
  setLocalTransform(values: Float32Array | Float64Array): this {
    let size = 0;
    let squares = 0;
    for (let i = 0; i < LOCAL_SIZE; i++) size += Math.abs(values[i]);
    for (let i = ROTATION; i < SCALE; i++) squares += values[i] * values[i];
    if (!(size < FLOAT_MAX && squares > 0)) this.#refuse('transform', 'ten finite numbers with a rotation', values);
    const { local } = transforms;
    const at = this.#slot * LOCAL_SIZE;
    const length = divisorOf(Math.sqrt(squares));
    for (let i = 0; i < LOCAL_SIZE; i++) local[at + i] = i >= ROTATION && i < SCALE ? values[i] / length : values[i];
    transforms.markDirty(this.#slot);
    return this;
  }

  getLocalMatrix(out: mat4): mat4 {
    mat4.fromQuat(out, this.getLocalRotation(rotation));
    mat4.scale(out, out, this.getLocalScale(vector));
    this.getLocalTranslation(vector);
    for (let axis = 0; axis < 3; axis++) out[12 + axis] = vector[axis];
    return out;
  }

  /** Splits an affine matrix into translation, rotation and scale. A reflection is kept; a shear is lost. */
  setLocalMatrix(value: ReadonlyMat4): this {
    checkFinite(`The matrix of "${this.name}"`, value, 16);
    const scale = mat4.getScaling([0, 0, 0], value);
    if (mat4.determinant(value) < 0) scale[0] = -scale[0];
    const axes = [0, 1, 2].map((i) =>
      vec3.scale([0, 0, 0], [value[4 * i], value[4 * i + 1], value[4 * i + 2]], scale[i] && 1 / scale[i]),
    );
    // A flattened axis has no direction of its own.
    const flat = [0, 1, 2].filter((i) => scale[i] === 0);
    if (flat.length === 1) vec3.cross(axes[flat[0]], axes[(flat[0] + 1) % 3], axes[(flat[0] + 2) % 3]);
    if (flat.length < 2) quat.fromMat3(rotation, [...axes[0], ...axes[1], ...axes[2]]);
    else if (flat.length === 3) quat.identity(rotation);
    else {
      const kept = 3 - flat[0] - flat[1];
      quat.rotationTo(rotation, [+(kept === 0), +(kept === 1), +(kept === 2)], axes[kept]);
    }
    return this.setLocalScale(scale).setLocalRotation(rotation).setLocalTranslation(value[12], value[13], value[14]);
  }

  /** Adds to the local translation. */
  move(x: number, y: number, z: number): this {
    this.getLocalTranslation(vector);
    return this.setLocalTranslation(vector[0] + x, vector[1] + y, vector[2] + z);
  }

  /** Multiplies the local scale. */
  scale(x: number, y: number = x, z: number = x): this {
    this.getLocalScale(vector);
    return this.setLocalScale(vector[0] * x, vector[1] * y, vector[2] * z);
  }

  /**
   * Turns about its own axes, by a quaternion or by angles in radians. Angles apply in jME's order: x, then z, then y.
   */
  rotate(by: ReadonlyQuat): this;
  rotate(x: number, y: number, z: number): this;
  rotate(x: ReadonlyQuat | number, y?: number, z?: number): this {
    this.getLocalRotation(rotation);
    if (typeof x === 'object') return this.setLocalRotation(quat.multiply(rotation, rotation, x));
    quat.rotateY(rotation, rotation, y as number);
    quat.rotateZ(rotation, rotation, z as number);
    return this.setLocalRotation(quat.rotateX(rotation, rotation, x));
  }

  /** Turns its +z axis towards a point. Both arguments are in world space. */
  lookAt(target: ReadonlyVec3, up: ReadonlyVec3 = [0, 1, 0]): this {
    checkFinite('A point to look at', target, 3);
    const from = this.worldTranslation;
    if (vec3.exactEquals(from, target)) return this;
    // In the parent's space, so that its scale and reflection are allowed for.
    const toLocal = (point: ReadonlyVec3): vec3 => {
      const local = this.parent?.worldToLocal(point) ?? point;
      return vec3.subtract([0, 0, 0], local, this.localTranslation);
    };
    return this.setLocalRotation(quatLookAt(rotation, toLocal(target), toLocal(vec3.add(from, from, up))));
  }

  /** Tilts by the least angle that points its +y axis along `up`, in the parent's space. */
  rotateUpTo(up: ReadonlyVec3): this {
    checkFinite('An up vector', up, 3);
    vec3.transformQuat(vector, [0, 1, 0], this.getLocalRotation(rotation));
    quat.rotationTo(turn, vector, vec3.normalize([0, 0, 0], up));
    return this.setLocalRotation(quat.multiply(rotation, turn, rotation));
  }

  /** A copy of the matrix from this spatial's space to world space. */
  get worldMatrix(): mat4 {
    return this.getWorldMatrix([...matrix]);
  }

  getWorldMatrix(out: mat4): mat4 {
    transforms.updateOne(this.#slot);
    const { world } = transforms;
    const at = this.#slot * WORLD_SIZE;
    for (let column = 0; column < 4; column++) {
      for (let row = 0; row < 3; row++) out[4 * column + row] = world[at + 4 * row + column];
      out[4 * column + 3] = column === 3 ? 1 : 0;
    }
    return out;
  }

  /** A copy of the position in world space. */
  get worldTranslation(): vec3 {
    return this.getWorldTranslation([0, 0, 0]);
  }

  getWorldTranslation(out: vec3): vec3 {
    return mat4.getTranslation(out, this.getWorldMatrix(matrix));
  }

  /** The product of the rotations down to this spatial. Under a non-uniform scale only `worldMatrix` is exact. */
  get worldRotation(): quat {
    const product = this.localRotation;
    for (let at = this.parent; at; at = at.parent) quat.multiply(product, at.getLocalRotation(turn), product);
    return product;
  }

  /** The product of the scales down to this spatial. */
  get worldScale(): vec3 {
    const product = this.localScale;
    for (let at = this.parent; at; at = at.parent) vec3.multiply(product, at.getLocalScale(vector), product);
    return product;
  }

  /** Converts a point from this spatial's space to world space. */
  localToWorld(point: ReadonlyVec3, out: vec3 = [0, 0, 0]): vec3 {
    return vec3.transformMat4(out, point, this.getWorldMatrix(matrix));
  }

  /** Converts a point from world space to this spatial's space. Throws if the world scale is zero. */
  worldToLocal(point: ReadonlyVec3, out: vec3 = [0, 0, 0]): vec3 {
    if (!mat4.invert(matrix, this.getWorldMatrix(matrix))) {
      throw new SceneGraphError(`"${this.name}" has a world scale of zero, so no point maps into its space.`);
    }
    return vec3.transformMat4(out, point, matrix);
  }

  #read<T extends vec3 | quat>(out: T, offset: number, count: number): T {
    const at = this.#slot * LOCAL_SIZE + offset;
    for (let i = 0; i < count; i++) out[i] = transforms.local[at + i];
    return out;
  }

  #write(what: string, offset: number, x: number, y: number, z: number): this {
    if (!(Math.abs(x) + Math.abs(y) + Math.abs(z) < FLOAT_MAX)) this.#refuse(what, 'three finite numbers', [x, y, z]);
    const { local } = transforms;
    const at = this.#slot * LOCAL_SIZE + offset;
    local[at] = x;
    local[at + 1] = y;
    local[at + 2] = z;
    if (offset === 0) transforms.markShifted(this.#slot);
    else transforms.markDirty(this.#slot);
    return this;
  }

  #refuse(what: string, expected: string, value: ArrayLike<number>): never {
    throw new SceneGraphError(
      `The ${what} of "${this.name}" must be ${expected}, not [${Array.from(value, String).join(', ')}].`,
    );
  }
}
