import { BatchNode, Geometry, InputRate, type Spatial } from '@engine/core';
import { mat4, type ReadonlyVec3, vec3 } from 'gl-matrix';
import { CollisionShapeError } from '../errors.js';
import { Pose, readPose } from '../space/pose.js';
import type { CollisionShape } from './collision-shape.js';
import { type ChildCollisionShape, CompoundCollisionShape } from './compound-collision-shape.js';
import { type Fit, fitMesh } from './fit-mesh.js';
import { HeightfieldCollisionShape, isTerrain } from './mesh-shapes.js';

/**
 * False for particles and other instances, which a shader places, and for a batch, which duplicates its sibling
 * geometries.
 */
function hasSurface(geometry: Geometry): boolean {
  const { mesh } = geometry;
  if (geometry.parent instanceof BatchNode && 'members' in geometry) return false;
  return mesh.hasAttribute('Position') && mesh.vertexBuffers.every(({ rate }) => rate === InputRate.Vertex);
}

/** `leaveOut` names descendants that collide in some other way. */
export function shapeOf(root: Spatial, fit: Fit, leaveOut?: (spatial: Spatial) => boolean): CollisionShape {
  const parts: ChildCollisionShape[] = [];
  const identity = mat4.identity([]);
  const pending: [Spatial, mat4][] = [[root, identity]];
  for (const [spatial, matrix] of pending) {
    let children = spatial.children;
    if (spatial instanceof Geometry && hasSurface(spatial)) {
      const shape = fitMesh(spatial.deformer?.mesh ?? spatial.mesh, fit);
      if (shape) parts.push({ shape, matrix });
    } else if (fit === 'triangles' && isTerrain(spatial)) {
      parts.push({ shape: new HeightfieldCollisionShape(spatial), matrix });
      const patches = new Set((spatial as { patches?: Spatial[] }).patches);
      children = children.filter((child) => !patches.has(child));
    }
    for (const child of children) {
      if (child.isStandIn) continue;
      if (child.userData.JmePhysicsIgnore || child.localQueueBucket === 'Sky' || leaveOut?.(child)) continue;
      const local = child.getLocalMatrix([]);
      if (mat4.determinant(local) !== 0) pending.push([child, mat4.multiply(local, matrix, local)]);
    }
  }
  if (parts.length === 0) {
    throw new CollisionShapeError(`"${root.name}" has no triangles to make a shape of. Give its control a shape.`);
  }
  if (parts.length === 1 && mat4.exactEquals(parts[0].matrix, identity)) return parts[0].shape;
  const compound = new CompoundCollisionShape();
  for (const { shape, matrix } of parts) compound.addTransformedShape(shape, matrix);
  return compound;
}

export function scaled(shape: CollisionShape, scale: ReadonlyVec3): CollisionShape {
  if (vec3.equals(scale, [1, 1, 1])) return shape;
  return new CompoundCollisionShape().addTransformedShape(shape, mat4.fromScaling([], scale));
}

function atWorldScale(spatial: Spatial, fit: Fit): CollisionShape {
  const scale = vec3.zero([]);
  readPose(spatial, new Pose(), scale);
  return scaled(shapeOf(spatial, fit), scale);
}

/** Makes shapes along a spatial's own axes, from all the geometries at and below it, at the scale that it has now. */
export const CollisionShapeFactory = {
  /** Exact: triangles, and height fields for terrain. For static and kinematic bodies. */
  createMeshShape: (spatial: Spatial): CollisionShape => atWorldScale(spatial, 'triangles'),
  /** A hull for each geometry. For bodies with a mass. */
  createDynamicMeshShape: (spatial: Spatial): CollisionShape => atWorldScale(spatial, 'hull'),
  /** A box round each geometry. */
  createBoxShape: (spatial: Spatial): CollisionShape => atWorldScale(spatial, 'box'),
};
