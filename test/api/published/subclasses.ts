// An application's code, against signatures that have been released.
import {
  BoundingBox,
  Box,
  type Collidable,
  CollisionResults,
  LodControl,
  Node,
  Ray,
  type RenderManager,
  type ViewPort,
} from '../../../packages/core/dist/index.js';

export class Ghost extends Node {
  override collideWith(other: Collidable, results: CollisionResults): number {
    return results.size > 0 ? 0 : super.collideWith(other, results);
  }
}

export class OwnLod extends LodControl {
  override render(renderManager: RenderManager, viewPort: ViewPort): void {
    super.render(renderManager, viewPort);
  }
}

const results = new CollisionResults();
new Ray().collideWith(new Ghost(), results);
new BoundingBox().collideWith(new Box(1, 1, 1), results);
// @ts-expect-error A point cannot collide.
new Node().collideWith([0, 0, 0], results);
