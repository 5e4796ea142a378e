import { MorphControl, MorphTarget } from '@engine/animation';
import type { JsonField } from '../../json-field.js';
import { Memo } from '../../memo.js';
import { toFloats } from '../accessors.js';
import type { GltfDocument } from '../document.js';
import { Vertices } from '../vertices.js';
import { blame } from './blame.js';
import type { BuiltNode } from './built-node.js';

/** What a vertex of a target takes on the GPU at most, and what a weight takes in each geometry. */
const OFFSET_BYTES = 48;
const WEIGHT_BYTES = 64;

export function addMorphs(document: GltfDocument, nodes: Iterable<BuiltNode>): void {
  const byPlace = new Memo<MorphTarget[]>();
  const byContent = new Memo<MorphTarget[]>();
  for (const { node, primitives } of nodes) {
    for (const [primitive, geometry] of primitives) {
      const list = primitive.get('targets');
      if (!list.present) continue;
      const mesh = document.resolve(node.get('mesh'), 'meshes');
      const { vertexCount } = geometry.mesh;
      const targets = byPlace.get(list.place, () => {
        const names = targetNames(mesh);
        const key = JSON.stringify([list.value, names, vertexCount]);
        return byContent.get(key, () => readTargets(document, list, names, vertexCount));
      });
      if (targets.length === 0) continue;
      document.spend(targets.length * WEIGHT_BYTES, list);
      const stated = (node.get('weights').present ? node : mesh).get('weights');
      const given = stated.items();
      if (given.length > 0 && given.length !== targets.length)
        stated.warn('does not have one weight for each morph target');
      const weights = targets.map((_, index) => given[index]?.number() ?? 0);
      geometry.addControl(new MorphControl(targets, weights));
    }
  }
}

function readTargets(document: GltfDocument, list: JsonField, names: unknown[], vertexCount: number): MorphTarget[] {
  return list.items().map((target, index) => {
    document.spend(vertexCount * OFFSET_BYTES, target);
    const vertices = new Vertices(document, target, vertexCount);
    const [positions, normals, tangents] = ['POSITION', 'NORMAL', 'TANGENT'].map((semantic) => {
      const accessor = vertices.read(semantic, { VEC3: 3 });
      return accessor && toFloats(accessor);
    });
    const name = typeof names[index] === 'string' ? names[index] : `target_${index}`;
    return blame(target, () => new MorphTarget(name, { positions, normals, tangents }));
  });
}

/** A convention of exporters, in extras that may be anything. */
function targetNames(mesh: JsonField): unknown[] {
  const names = (mesh.get('extras').value as { targetNames?: unknown } | undefined)?.targetNames;
  return Array.isArray(names) ? names : [];
}
