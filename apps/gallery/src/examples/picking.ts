import {
  CollisionResults,
  Cone,
  type Engine,
  Geometry,
  Mesh,
  Node,
  quatLookAt,
  type Ray,
  rayFromPointer,
  rayThroughPixel,
} from '@engine/core';
import type { Example } from '../example.js';
import { addStillLife, matte, unlit } from './shared/still-life.js';

export default {
  title: 'Picking',
  description: 'Point at the scene: the triangle under the pointer lights up, and a pin shows its normal.',
  async setup(engine: Engine): Promise<void> {
    const { camera, canvas, rootNode } = engine;
    const scene = await addStillLife(engine);
    scene.getChild('box')?.scale(-1.6, 1, 0.8).rotate(0, 0.5, 0);

    const face = new Geometry('face', new Mesh(), await unlit(engine, [1, 0.9, 0.2]));
    const spike = new Geometry('spike', new Cone(16, 0.1, 1), await matte(engine, [1, 1, 1]));
    const pin = new Node('pin').attachChild(spike.move(0, 0, 0.5));
    const marks = new Node('marks').attachChild(face).attachChild(pin);
    face.material?.additionalRenderState.set({ faceCull: 'Off' });
    rootNode.attachChild(marks);

    const results = new CollisionResults({ closestOnly: true });
    const pick = (ray: Ray): void => {
      scene.collideWith(ray, results.clear());
      const hit = results.closestCollision;
      marks.cullHint = hit ? 'Inherit' : 'Always';
      if (!hit?.triangle) return;
      const { contactPoint, contactNormal: normal, triangle } = hit;
      face.mesh.setBuffer('Position', 3, [...triangle.a, ...triangle.b, ...triangle.c]);
      face.setLocalTranslation(0.01 * normal[0], 0.01 * normal[1], 0.01 * normal[2]);
      pin.setLocalTranslation(contactPoint).setLocalRotation(quatLookAt([0, 0, 0, 1], normal, [0, 1, 0]));
    };

    const [x, y] = camera.getScreenCoordinates([-1.2, 0.5, 2]);
    pick(rayThroughPixel(camera, x, y));
    if (!('ownerDocument' in canvas)) return;
    for (const type of ['pointermove', 'pointerdown'] as const) {
      canvas.addEventListener(type, (event) => pick(rayFromPointer(engine, event)));
    }
  },
} satisfies Example;
