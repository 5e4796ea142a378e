import { DirectionalLight, Geometry, Material, PointLight, Quad, SpotLight, Texture2D } from '@engine/core';
import { GraphBuilder, stockNodes } from '@engine/core/nodes';
import { DirectionalLightShadowRenderer, PointLightShadowRenderer, SpotLightShadowRenderer } from '@engine/effects';
import { createMeter } from '../support/light-meter.js';

const SIZE = 65;
const PBR = 'Common/MatDefs/Light/PBRLighting.j3md';
const centreOf = (pixels) => [...pixels.subarray(4 * ((SIZE * SIZE) >> 1)).subarray(0, 4)];

function setAll(material, values) {
  for (const [name, value] of Object.entries(values)) material.set(name, value);
  return material;
}

/** A pane through the origin, turned about y, before the camera on +z. */
async function createPane(engine, turn) {
  const material = await engine.createMaterial(PBR);
  material.transparent = true;
  const quad = new Quad(4, 4);
  const pane = new Geometry('pane', quad, material).rotate(0, turn, 0);
  engine.rootNode.attachChild(pane.move(-2 * Math.cos(turn), -2, 2 * Math.sin(turn)));
  return pane;
}

/** What is seen through the middle of a pane, of a far wall whose grey rises evenly from the left to the right. */
export async function lookThrough(backend, turn, plain, cases) {
  const { engine, light, addQuad } = await createMeter(backend, SIZE, { samples: 1 });
  engine.camera.setFrustum({ left: -0.4, right: 0.4, bottom: -0.4, top: 0.4, near: 1, far: 30 });
  engine.camera.setLocation(0, 0, 5).lookAt([0, 0, 0]);
  const wall = (await addQuad(8, 8, [1, 1, 1])).move(-4, -4, -5);
  const data = Uint8Array.from({ length: 4 * 256 }, (_, i) => (i % 4 === 3 ? 255 : i >> 2));
  wall.material.set('ColorMap', new Texture2D({ width: 256, height: 1, data, colorSpace: 'Linear' }));
  const pane = await createPane(engine, turn);
  const seen = {};
  for (const [name, values] of Object.entries(cases)) {
    setAll(pane.material, { ...plain, ...values });
    seen[name] = centreOf(await light());
  }

  // Its centre is further away than the pane's, though it covers the pane's middle.
  const label = (await addQuad(20, 20, [0, 1, 0, 0.5])).rotate(-1, 0, 0);
  label.move(-10, -Math.cos(1), 0.5 + Math.sin(1));
  label.material.transparent = true;
  label.material.additionalRenderState.set({ blend: 'Alpha', depthWrite: false });
  setAll(pane.material, plain);
  seen.labelled = centreOf(await light());
  label.removeFromParent();

  const graph = new GraphBuilder({ name: 'Glass' });
  graph.add(stockNodes.PBROutput, { baseColor: [1, 1, 1], roughness: 0, transmission: 1, thickness: 2 });
  pane.material = Object.assign(new Material(await graph.build()), { transparent: true });
  seen.ofNodes = centreOf(await light());
  engine.dispose();
  return seen;
}

/** The bytes at the middle of a pane with nothing behind it, on a canvas that shows the page. */
export async function overPage(backend, cases) {
  const { engine, bytes } = await createMeter(backend, SIZE, { alpha: true });
  engine.viewPort.backgroundColor = [0, 0, 0, 0];
  const { material } = await createPane(engine, 0);
  const seen = [];
  for (const { blend, ...values } of cases) {
    setAll(material, values).additionalRenderState.set({ blend });
    seen.push(centreOf(await bytes()));
  }
  engine.dispose();
  return seen;
}

/** A leaf that casts and receives shadows, under each of three lights behind it: in the open, and then behind a board. */
export async function backlitLeaf(backend) {
  const { engine, light, addQuad } = await createMeter(backend, SIZE);
  const { rootNode, viewPort } = engine;
  const leaf = await createPane(engine, 0);
  setAll(leaf.material, { Metallic: 0, IndexOfRefraction: 1, DiffuseTransmission: 1 }).transparent = false;
  rootNode.shadowMode = 'CastAndReceive';
  const board = (await addQuad(6, 6, [0, 0, 0])).move(-3, -3, -1);
  const direction = [0.6, 0, 0.8];
  const lamp = { physical: true, position: [-1.5, 0, -2], color: [5, 5, 5] };
  const seen = [];
  for (const shadows of [
    new DirectionalLightShadowRenderer(new DirectionalLight({ direction })),
    new PointLightShadowRenderer(new PointLight(lamp)),
    new SpotLightShadowRenderer(new SpotLight({ ...lamp, direction, spotRange: 0 })),
  ]) {
    rootNode.addLight(shadows.light).detachChild(board);
    viewPort.addProcessor(shadows);
    const [open] = centreOf(await light());
    rootNode.attachChild(board);
    seen.push({ open, shaded: centreOf(await light())[0] });
    viewPort.removeProcessor(shadows);
    rootNode.removeLight(shadows.light);
  }
  engine.dispose();
  return seen;
}
