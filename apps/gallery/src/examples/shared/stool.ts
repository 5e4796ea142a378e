import { Box, Cylinder, type Engine, Geometry, Node, Torus } from '@engine/core';
import { matte } from './still-life.js';

/** A stool that stands on y = 0, with the parts `seat`, `legs` and `rail`. */
export async function buildStool(engine: Engine): Promise<Node> {
  const wood = await matte(engine, [0.55, 0.33, 0.15]);
  const legs = new Node('legs');
  const leg = new Box(0.025, 0.3, 0.025);
  for (const x of [-0.15, 0.15]) {
    for (const z of [-0.15, 0.15]) legs.attachChild(new Geometry('leg', leg, wood).move(x, 0.3, z));
  }
  const seat = new Geometry(
    'seat',
    new Cylinder(2, 48, 0.29, 0.07, { closed: true }),
    await matte(engine, [0.05, 0.2, 0.45]),
  );
  const rail = new Geometry('rail', new Torus(48, 12, 0.014, 0.21), await matte(engine, [0.6, 0.6, 0.6]));
  return new Node('stool')
    .attachChild(legs)
    .attachChild(seat.rotate(Math.PI / 2, 0, 0).move(0, 0.63, 0))
    .attachChild(rail.rotate(Math.PI / 2, 0, 0).move(0, 0.2, 0));
}
