import { checkDepth } from '../shared/limits.js';
import type { FbxDocument, FbxObject } from './document.js';

/** The parent of each model that the root leads to. Parents come before their children. */
export type Hierarchy = ReadonlyMap<FbxObject, FbxObject>;

export function readHierarchy(document: FbxDocument): Hierarchy {
  const parents = new Map<FbxObject, FbxObject>();
  const visit = (parent: FbxObject, depth: number): void => {
    checkDepth(depth, document.file.path, `The model "${parent.name}"`);
    for (const { object, property } of parent.children) {
      // A connection to a property, such as a camera's target, makes no child.
      if (object.record.name !== 'Model' || property !== undefined || parents.has(object)) continue;
      parents.set(object, parent);
      visit(object, depth + 1);
    }
  };
  visit(document.root, 0);
  return parents;
}

/** In version 6 a model may hold its own. */
export function geometryOf(model: FbxObject): FbxObject | undefined {
  return model.childrenOf('Geometry', 'Mesh')[0] ?? (model.record.child('PolygonVertexIndex') && model);
}

/** The bones' shares in a geometry's skin. */
export function clustersOf(geometry: FbxObject | undefined, hierarchy: Hierarchy): FbxObject[] {
  const clusters = geometry?.childrenOf('Deformer', 'Skin')[0]?.childrenOf('Deformer', 'Cluster') ?? [];
  return clusters.filter((cluster) => hierarchy.has(boneOf(cluster)) && cluster.record.numbers('Weights').length > 0);
}

export function boneOf(cluster: FbxObject): FbxObject {
  return cluster.childrenOf('Model')[0];
}
