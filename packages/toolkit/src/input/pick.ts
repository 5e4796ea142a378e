import {
  type CollisionResult,
  CollisionResults,
  type Engine,
  Geometry,
  type PointerPosition,
  pointerToScreen,
  rayThroughPixel,
  type Spatial,
  type ViewPort,
} from '@engine/core';

/** A collision with a geometry of a scene. */
export type PickResult = CollisionResult & { readonly geometry: Geometry };

function isShown(spatial: Spatial): boolean {
  return !(spatial instanceof Geometry) || spatial.cullHint !== 'Always';
}

/** The nearest surface under a pointer, among a viewport's scenes. Geometries that are always culled do not count. */
export function pickAt(
  engine: Engine,
  pointer: PointerPosition,
  viewPort: ViewPort = engine.viewPort,
): PickResult | undefined {
  const { camera, scenes } = viewPort;
  const [x, y] = pointerToScreen(engine, pointer, viewPort);
  if (!(x >= 0 && x <= camera.width && y >= 0 && y <= camera.height)) return undefined;
  const ray = rayThroughPixel(camera, x, y);
  const results = new CollisionResults({ closestOnly: true, filter: isShown });
  for (const scene of scenes) scene.collideWith(ray, results);
  return results.closestCollision as PickResult | undefined;
}
