import { AmbientLight, Box, DirectionalLight, Engine, Geometry, Node, PointLight, Sphere } from '@engine/core';
import { Dice } from '../../packages/core/test/support/dice.js';
import { driverFor } from '../support/drivers.js';

function countDifferences(a, b) {
  let count = 0;
  for (let i = 0; i < a.length; i += 4) if (a[i] !== b[i] || a[i + 1] !== b[i + 1] || a[i + 2] !== b[i + 2]) count++;
  return count;
}

/** Edits a scene at random. Now and then its frame is compared with a fresh copy's, batched and not. */
export async function compareWithFresh(backend, seed) {
  const canvas = Object.assign(document.createElement('canvas'), { width: 64, height: 64 });
  const engine = await Engine.create({ canvas, drivers: [driverFor(backend)], samples: 1 });
  const dice = new Dice(seed);
  const color = () => [dice.number(), dice.number(), dice.number(), dice.number(0.4, 0.8)];
  const meshes = [new Box(0.6, 0.6, 0.6), new Sphere(6, 8, 0.8)];
  const materials = [];
  for (let i = 0; i < 5; i++) {
    const material = await engine.createMaterial('Common/MatDefs/Light/PBRLighting.j3md');
    materials.push(material.set('Metallic', 0).set('BaseColor', color()));
  }
  const lights = [new PointLight({ color: color(), position: [0, 0, 4] }), new AmbientLight({ color: color() })];
  const nodes = Array.from({ length: 5 }, () => new Node());
  const geometries = Array.from({ length: 40 }, () => new Geometry('g', dice.pick(meshes), dice.pick(materials)));
  const root = engine.rootNode.addLight(new DirectionalLight({ direction: [-1, -1, -2] }));
  for (const spatial of [...nodes, ...geometries]) root.attachChild(spatial.setLocalTranslation(dice.point(4)));
  const any = () => dice.pick(dice.chance(0.3) ? nodes : geometries);
  const edits = [
    () => {
      const [parent, child] = [dice.pick([root, ...nodes]), any()];
      if (parent !== child && !parent.hasAncestor(child)) parent.attachChild(child);
    },
    () => dice.pick(geometries).removeFromParent(),
    () => any().setLocalTranslation(dice.point(3)).setLocalRotation(dice.rotation()),
    () => any().setLocalScale(dice.scale()),
    () => any()[dice.pick(['addLight', 'removeLight'])](dice.pick(lights)),
    () => Object.assign(dice.pick(geometries), { material: dice.pick(materials), mesh: dice.pick(meshes) }),
    () => dice.pick(materials).set('BaseColor', color()),
    () => {
      const material = Object.assign(dice.pick(materials), { transparent: dice.chance() });
      material.additionalRenderState.set({ blend: material.transparent ? 'Alpha' : 'Off' });
    },
    () => engine.camera.setLocation(dice.number(-4, 4), dice.number(-4, 4), 10).lookAt(dice.point()),
  ];

  const picture = async () => {
    await engine.ready();
    engine.renderFrame(0);
    return { draws: engine.stats.drawCalls, data: (await engine.readPixels()).data };
  };
  const pictureOfCopy = async (batchHint) => {
    const copy = Object.assign(root.clone(), { batchHint });
    const view = engine.renderManager.createMainView('fresh', engine.camera).attachScene(copy);
    engine.viewPort.enabled = false;
    const result = await picture();
    engine.renderManager.removeView(view);
    engine.viewPort.enabled = true;
    return result;
  };

  const rounds = [];
  for (let round = 0; round < 6; round++) {
    for (let frame = 0; frame < 5; frame++) {
      for (let i = 0; i < 4; i++) dice.pick(edits)();
      engine.renderFrame(0);
    }
    const [retained, fresh, unbatched] = [await picture(), await pictureOfCopy('Always'), await pictureOfCopy('Never')];
    rounds.push({
      differences: countDifferences(retained.data, fresh.data) + countDifferences(retained.data, unbatched.data),
      lit: countDifferences(retained.data, new Uint8Array(retained.data.length)) > 400,
      batched: retained.draws < unbatched.draws,
    });
  }
  engine.dispose();
  return rounds;
}
