import { Box, type Engine, Geometry, Node, Sphere } from '@engine/core';
import type { TerrainQuad } from '@engine/effects';
import { RigidBodyControl } from '@engine/physics';
import { matte } from '../still-life.js';

/** x, z and the height above the ground. */
const CRATES = [
  [-3.4, -2.6, 0.45],
  [-2.5, -2.8, 0.45],
  [-2.95, -2.7, 1.3],
];

/** Crates and a ball, for the player to push and climb. */
export class Toys {
  readonly node = new Node('toys');
  readonly #originals: Geometry[];

  private constructor(originals: Geometry[]) {
    this.#originals = originals;
    this.node.shadowMode = 'CastAndReceive';
    this.reset();
  }

  static async create(engine: Engine, ground: TerrainQuad): Promise<Toys> {
    const [wood, rubber] = await Promise.all([matte(engine, [0.5, 0.26, 0.08]), matte(engine, [0.9, 0.65, 0.05])]);
    const box = new Box(0.4, 0.4, 0.4);
    const crates = CRATES.map(([x, z, height]) =>
      new Geometry('crate', box, wood)
        .move(x, ground.getHeight(x, z) + height, z)
        .addControl(new RigidBodyControl({ mass: 12 })),
    );
    const ball = new Geometry('ball', new Sphere(16, 24, 0.55), rubber).move(
      2.6,
      ground.getHeight(2.6, 0.5) + 0.6,
      0.5,
    );
    // The damping keeps it from rolling into the sea by itself.
    ball.addControl(new RigidBodyControl({ mass: 4, restitution: 0.5, angularDamping: 2 }));
    return new Toys([...crates, ball]);
  }

  /** Bodies come and go with their spatials, so starting again takes only new clones. */
  reset(): void {
    this.node.detachAllChildren();
    for (const original of this.#originals) this.node.attachChild(original.clone({ materials: false }));
  }
}
