import { AmbientLight, Cone, Cylinder, DirectionalLight, type Engine, Geometry, Node, Torus } from '@engine/core';
import { XRAnchorState, XRAppState, XRHitTestState, XRLightEstimateState } from '@engine/xr';
import type { Example } from '../example.js';
import { matte, unlit } from './shared/still-life.js';
import { offerToEnter } from './shared/xr/offer.js';

const UPRIGHT = -Math.PI / 2;

export default {
  title: 'Placing things in AR',
  description:
    'On a phone, in a headset or in the emulator, the ring finds real surfaces, and a tap plants an anchored tree that the room lights.',
  options: { alpha: true },
  async setup(engine: Engine): Promise<void> {
    const { rootNode, viewPort, camera } = engine;
    const pot = new Cylinder(2, 16, 0.07, 0.1, { closed: true });
    const tree = new Node('tree').attachChild(
      new Geometry('pot', pot, await matte(engine, [0.6, 0.22, 0.1])).rotate(UPRIGHT, 0, 0).move(0, 0.05, 0),
    );
    const green = await matte(engine, [0.08, 0.4, 0.12]);
    for (const tier of [0, 1, 2]) {
      const boughs = new Geometry('boughs', new Cone(16, 0.15 - 0.035 * tier, 0.18), green);
      tree.attachChild(boughs.rotate(UPRIGHT, 0, 0).move(0, 0.2 + 0.09 * tier, 0));
    }
    const ring = new Geometry('ring', new Torus(32, 6, 0.006, 0.12), await unlit(engine, [1, 1, 1]));
    const cursor = new Node('cursor').attachChild(ring.rotate(UPRIGHT, 0, 0)).move(0.35, 0, 0);
    const planted = new Node('planted');
    const lights = [
      new DirectionalLight({ direction: [-0.5, -0.8, -0.5] }),
      new AmbientLight({ color: [0.3, 0.3, 0.3] }),
    ];
    for (const light of lights) rootNode.addLight(light);
    rootNode.attachChild(tree).attachChild(cursor).attachChild(planted);
    viewPort.backgroundColor = [0.2, 0.22, 0.25, 1];
    camera.setFrustum({ near: 0.05 }).setLocation(0.2, 0.5, 0.9).lookAt([0.15, 0.18, 0]);

    const xr = new XRAppState();
    const surfaces = new XRHitTestState();
    const anchors = new XRAnchorState();
    const followHit = {
      update(): void {
        const { hit } = surfaces;
        tree.cullHint = xr.mode ? 'Always' : 'Inherit';
        cursor.cullHint = xr.mode && !hit ? 'Always' : 'Inherit';
        if (hit) cursor.setLocalTranslation(hit.position).setLocalRotation(hit.rotation);
      },
    };
    xr.on('select', () => {
      const { hit } = surfaces;
      if (!hit) return;
      const copy = tree.clone({ materials: false }).setLocalTranslation(hit.position).setLocalRotation(hit.rotation);
      copy.cullHint = 'Inherit';
      planted.attachChild(copy);
      void anchors.anchor(copy);
    });
    xr.on('exit', () => {
      planted.detachAllChildren();
      cursor.setLocalTranslation(0.35, 0, 0).setLocalRotation([0, 0, 0, 1]);
    });
    engine.states.attachAll(xr, surfaces, anchors, new XRLightEstimateState({ replaces: lights }), followHit);
    offerToEnter(engine, xr, 'immersive-ar');
  },
} satisfies Example;
