import { BoundingBox, Geometry, InputRate, MatParamOverride, type Mesh, VertexBuffer } from '@engine/core';
import { mat4, quat, vec3 } from 'gl-matrix';
import type { JsonField } from '../json-field.js';
import { Memo } from '../memo.js';
import { SPATIAL_BYTES } from '../shared/limits.js';
import { readAccessor, toFloats } from './accessors.js';
import type { GltfDocument } from './document.js';

const PARTS = { TRANSLATION: { VEC3: 3 }, ROTATION: { VEC4: 4 }, SCALE: { VEC3: 3 } };
const MATRIX_BYTES = 64;
/** What measuring one instance of one primitive is taken to cost. */
const MEASURE_BYTES = 4;

/** Instances that face the same way, and so can be one draw. */
interface Draw {
  readonly matrices: Float32Array;
  readonly buffer: VertexBuffer;
  /** Whether the instances are mirrored. If so, the mirror in x moves from their matrices to their geometry's scale. */
  readonly mirrored: boolean;
}

/** Reads EXT_mesh_gpu_instancing. */
export class InstanceReader {
  readonly #document: GltfDocument;
  readonly #draws = new Memo<Draw[]>();

  constructor(document: GltfDocument) {
    this.#document = document;
  }

  /** What draws a primitive of a node: its geometry itself, unless the node has instances. */
  multiply(node: JsonField, primitive: JsonField, geometry: Geometry): Geometry[] {
    const attributes = node.get('extensions').get('EXT_mesh_gpu_instancing').get('attributes');
    if (!Object.keys(PARTS).some((name) => attributes.get(name).present)) return [geometry];
    if (node.get('skin').present && primitive.get('attributes').get('JOINTS_0').present) {
      attributes.warn('are left out, for only joints place a skinned mesh');
      return [geometry];
    }
    const draws = this.#draws.get(JSON.stringify(attributes.value), () => this.#read(attributes));
    // The bounds of a morphing geometry know nothing of instances. The engine still draws its copies together.
    const morphs = primitive.get('targets').items().length > 0;
    return draws.flatMap((draw) => {
      this.#document.spend((draw.matrices.length / 16) * (morphs ? SPATIAL_BYTES : MEASURE_BYTES), attributes);
      return morphs ? copiesOf(geometry, draw) : instanced(geometry, draw);
    });
  }

  #read(attributes: JsonField): Draw[] {
    let count: number | undefined;
    const [translations, rotations, scales] = Object.entries(PARTS).map(([name, shapes]) => {
      const index = attributes.get(name);
      if (!index.present) return undefined;
      const accessor = readAccessor(this.#document, index, shapes);
      count ??= accessor.count;
      if (accessor.count !== count) index.fail(`has ${accessor.count} elements, but there are ${count} instances`);
      const values = toFloats(accessor);
      const stray = values.findIndex((value) => !Number.isFinite(value));
      return stray < 0 ? values : accessor.field.fail(`holds ${values[stray]}`);
    });
    const total = count as number;
    this.#document.spend(total * MATRIX_BYTES, attributes);

    // Plain instances fill it from the start, and mirrored ones follow them.
    const all = new Float32Array(total * 16);
    const isMirrored = (i: number): boolean => !!scales && scales[i * 3] * scales[i * 3 + 1] * scales[i * 3 + 2] < 0;
    let plainCount = 0;
    for (let i = 0; i < total; i++) if (!isMirrored(i)) plainCount++;
    const [translation, scale]: vec3[] = [vec3.create(), vec3.fromValues(1, 1, 1)];
    const [rotation, matrix] = [quat.create(), mat4.create()];
    for (let i = 0, plain = 0, mirrored = plainCount; i < total; i++) {
      for (let c = 0; c < 3 && translations; c++) translation[c] = translations[i * 3 + c];
      for (let c = 0; c < 4 && rotations; c++) rotation[c] = rotations[i * 4 + c];
      for (let c = 0; c < 3 && scales; c++) scale[c] = scales[i * 3 + c];
      mat4.fromRotationTranslationScale(matrix, quat.normalize(rotation, rotation), translation, scale);
      const mirrors = isMirrored(i);
      for (let at = 0; at < 16 && mirrors; at += 4) matrix[at] = -matrix[at];
      all.set(matrix, 16 * (mirrors ? mirrored++ : plain++));
    }
    return [all.subarray(0, plainCount * 16), all.subarray(plainCount * 16)].flatMap((matrices, mirrored) => {
      if (matrices.length === 0) return [];
      const buffer = VertexBuffer.of('InstanceData', 16, matrices, { rate: InputRate.Instance });
      return { matrices, buffer, mirrored: mirrored === 1 };
    });
  }
}

function instanced({ name, mesh }: Geometry, { matrices, buffer, mirrored }: Draw): Geometry {
  const geometry = new Geometry(name, mesh.clone().addVertexBuffer(buffer));
  geometry.mesh.bound = boundOf(mesh, matrices);
  // Use an override, so that instancing still works if the material is replaced.
  geometry.addMatParamOverride(new MatParamOverride('UseInstancing', true));
  return mirrored ? geometry.setLocalScale([-1, 1, 1]) : geometry;
}

function copiesOf({ name, mesh }: Geometry, { matrices, mirrored }: Draw): Geometry[] {
  const mirror = mat4.fromScaling(mat4.create(), [mirrored ? -1 : 1, 1, 1]);
  return Array.from({ length: matrices.length / 16 }, (_, i) =>
    new Geometry(name, mesh).setLocalMatrix(
      mat4.multiply(mat4.create(), mirror, matrices.subarray(i * 16, i * 16 + 16)),
    ),
  );
}

function boundOf(mesh: Mesh, matrices: Float32Array): BoundingBox {
  const { center, extents } = mesh.bound as BoundingBox;
  const [min, max]: vec3[] = [Infinity, -Infinity].map((start) => [start, start, start]);
  for (let axis = 0; axis < 3; axis++) {
    for (let at = axis; at < matrices.length; at += 16) {
      const x = matrices[at];
      const y = matrices[at + 4];
      const z = matrices[at + 8];
      const middle = x * center[0] + y * center[1] + z * center[2] + matrices[at + 12];
      const reach = Math.abs(x) * extents[0] + Math.abs(y) * extents[1] + Math.abs(z) * extents[2];
      if (middle - reach < min[axis]) min[axis] = middle - reach;
      if (middle + reach > max[axis]) max[axis] = middle + reach;
    }
  }
  return new BoundingBox().setMinMax(min, max);
}
