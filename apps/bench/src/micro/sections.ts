// Moves a section's plane through models of several sizes, and makes their caps again after each move.
import { Geometry, Material, MaterialDef, Node, SectionControl, SectionPlane, Torus } from '@engine/core';
import { race } from '../race.js';

const material = new Material(MaterialDef.define({ name: 'Nothing' }));

function sweep(model: Node): () => number {
  const plane = new SectionPlane().rotate(0.02, 0.01, 0);
  const control = new SectionControl({ cutters: [plane] });
  model.addControl(control);
  let step = 0;
  return () => {
    plane.setLocalTranslation(0, 0, 0.1 * Math.sin(step++));
    control.afterUpdate();
    return step;
  };
}

const ring = (sides: number): Node =>
  new Node().attachChild(new Geometry('ring', new Torus(2 * sides, sides, 0.4, 1), material));

/** Layers of 100 rings, of which the plane meets one. */
function assembly(layers: number): Node {
  const [model, mesh] = [new Node(), new Torus(32, 16, 0.4, 1)];
  for (let i = 0; i < 100 * layers; i++) {
    const part = new Geometry('ring', mesh, material).setLocalScale(0.1, 0.1, 1);
    model.attachChild(part.move(0.3 * (i % 10), 0.3 * (Math.floor(i / 10) % 10), Math.floor(i / 100)));
  }
  return model;
}

await race('One move of the plane', {
  '10,000 triangles': sweep(ring(50)),
  '1,000,000 triangles': sweep(ring(500)),
  '100 parts, all cut': sweep(assembly(1)),
  '10,000 parts, 100 cut': sweep(assembly(100)),
});
