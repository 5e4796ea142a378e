/** What `collideWith` needs of a `CollisionResults`. `Shape` is all that can collide, which is `Collidable`. */
export interface CollisionGatherer<Shape> {
  gather(target: Shape, other: Shape): number;
}
