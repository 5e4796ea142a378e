import { mat3, mat4, type ReadonlyMat4, vec3 } from 'gl-matrix';
import type { JsonField } from '../json-field.js';
import { type Accessor, readAccessor, toFloats, withFloats } from './accessors.js';
import type { GltfDocument } from './document.js';
import { Vertices } from './vertices.js';

/** How a node deforms its mesh while no animation plays. */
export interface RestPose {
  /** Equal for nodes that can share a mesh. */
  readonly id: string;
  readonly weights: readonly number[];
  /** For each joint, from the mesh's bind space to the node's own. Empty if they move nothing. */
  readonly joints: readonly ReadonlyMat4[];
}

/** The attributes that a pose changes. */
export type Surface = { POSITION: Accessor; NORMAL?: Accessor; TANGENT?: Accessor };

const MATRIX_BYTES = 256;

export function readRestPose(
  document: GltfDocument,
  node: JsonField,
  worldMatrixOf: (node: JsonField) => ReadonlyMat4,
): RestPose {
  const own = node.get('weights');
  const weightList = own.present ? own : document.resolve(node.get('mesh'), 'meshes').get('weights');
  const weights = weightList.items().map((weight) => weight.number());
  document.spend(weights.length * MATRIX_BYTES, weightList);
  const joints = node.get('skin').present ? readJoints(document, node, worldMatrixOf) : [];
  const morphed = weights.some(Boolean);
  const id = joints.length > 0 || (morphed && own.present) ? node.place : morphed ? weightList.place : '';
  return { id, weights: morphed ? weights : [], joints };
}

function readJoints(document: GltfDocument, node: JsonField, worldMatrixOf: (node: JsonField) => ReadonlyMat4): mat4[] {
  const skin = document.resolve(node.get('skin'), 'skins');
  const joints = skin.get('joints').items();
  document.spend(joints.length * MATRIX_BYTES, skin);
  const index = skin.get('inverseBindMatrices');
  const inverseBinds = index.present ? readAccessor(document, index, { MAT4: 16 }, { 5126: Float32Array }) : undefined;
  if (inverseBinds && inverseBinds.count < joints.length) {
    index.fail(`has ${inverseBinds.count} matrices for ${joints.length} joints`);
  }
  // Only the joints place a skinned mesh, so its own node's transform is taken out.
  const toNode = mat4.invert(mat4.create(), worldMatrixOf(node)) ?? mat4.create();
  const matrices = joints.map((joint, i) => {
    const matrix = mat4.multiply(mat4.create(), toNode, worldMatrixOf(document.resolve(joint, 'nodes')));
    const inverseBind = inverseBinds?.data.subarray(i * 16, i * 16 + 16) as Float32Array | undefined;
    return inverseBind ? mat4.multiply(matrix, matrix, inverseBind) : matrix;
  });
  const identity = mat4.create();
  return matrices.every((matrix) => mat4.equals(matrix, identity)) ? [] : matrices;
}

/** Bakes the pose into a primitive's positions, normals and tangents. */
export function applyRestPose(document: GltfDocument, primitive: JsonField, surface: Surface, pose: RestPose): void {
  if (pose.id === '') return;
  const { count } = surface.POSITION;
  const semantics = (['POSITION', 'NORMAL', 'TANGENT'] as const).filter((semantic) => surface[semantic]);
  for (const semantic of semantics) {
    const accessor = surface[semantic] as Accessor;
    const data = toFloats(accessor);
    surface[semantic] = withFloats(accessor, data);
    for (const [index, target] of primitive.get('targets').items().entries()) {
      const offsets = pose.weights[index]
        ? new Vertices(document, target, count).read(semantic, { VEC3: 3 })
        : undefined;
      if (offsets) addOffsets(data, accessor.components, toFloats(offsets), pose.weights[index]);
    }
  }
  if (pose.joints.length > 0) skin(new Vertices(document, primitive.get('attributes')), surface, pose.joints);
}

function addOffsets(data: Float32Array, components: number, offsets: Float32Array, weight: number): void {
  for (let from = 0, to = 0; from < offsets.length; from += 3, to += components) {
    for (let axis = 0; axis < 3; axis++) data[to + axis] += weight * offsets[from + axis];
  }
}

function skin(vertices: Vertices, { POSITION, NORMAL, TANGENT }: Surface, joints: readonly ReadonlyMat4[]): void {
  const influences: { indices: Accessor; weights: Float32Array }[] = [];
  for (let set = 0; ; set++) {
    const indices = vertices.read(`JOINTS_${set}`, { VEC4: 4 });
    const weights = vertices.read(`WEIGHTS_${set}`, { VEC4: 4 });
    if (!indices || !weights) break;
    influences.push({ indices, weights: toFloats(weights) });
  }
  const blend = mat4.create();
  const basis = mat3.create();
  const vector = vec3.create();
  const change = ({ data, components }: Accessor, vertex: number, transform: () => void): void => {
    const at = vertex * components;
    vec3.set(vector, data[at], data[at + 1], data[at + 2]);
    transform();
    data.set(vector, at);
  };
  const movePoint = (): void => void vec3.transformMat4(vector, vector, blend);
  const turnDirection = (): void => void vec3.normalize(vector, vec3.transformMat3(vector, vector, basis));

  for (let vertex = 0; vertex < vertices.count; vertex++) {
    (blend as Float32Array).fill(0);
    for (const { indices, weights } of influences) {
      for (let i = vertex * 4; i < vertex * 4 + 4; i++) {
        if (weights[i] === 0) continue;
        const joint =
          joints[indices.data[i]] ??
          indices.field.fail(`holds the joint ${indices.data[i]}, but the skin has only ${joints.length}`);
        mat4.multiplyScalarAndAdd(blend, blend, joint, weights[i]);
      }
    }
    // The last element is the sum of the weights; transformMat4 divides by it.
    if (blend[15] === 0) continue;
    change(POSITION, vertex, movePoint);
    mat3.fromMat4(basis, blend);
    if (TANGENT) change(TANGENT, vertex, turnDirection);
    if (NORMAL && mat3.normalFromMat4(basis, blend)) change(NORMAL, vertex, turnDirection);
  }
}
