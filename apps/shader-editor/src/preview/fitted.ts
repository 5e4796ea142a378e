import { Node, type Spatial } from '@engine/core';

/** Scales and moves a model into a ball of radius about 1. */
export function fitted(model: Spatial): Spatial {
  const bound = model.worldBound;
  if (!bound || model.triangleCount === 0) throw new Error('This model has no triangles to show a material on.');
  const scale =
    1.35 / (Math.hypot(bound.extentAlong(1, 0, 0), bound.extentAlong(0, 1, 0), bound.extentAlong(0, 0, 1)) || 1);
  const [x, y, z] = bound.center;
  return new Node('model')
    .attachChild(model)
    .setLocalScale(scale, scale, scale)
    .move(-x * scale, -y * scale, -z * scale);
}
