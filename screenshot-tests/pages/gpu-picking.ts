import { Armature, Joint, SkinningControl } from '@engine/animation';
import {
  BatchNode,
  Box,
  CollisionResults,
  Geometry,
  Material,
  MaterialDef,
  Mesh,
  Node,
  ParallelCamera,
  Quad,
  rayThroughPixel,
  SectionControl,
  SectionPlane,
  Sphere,
} from '@engine/core';
import { GpuPicker, GridAppState, PointCloud, Polyline } from '@engine/toolkit';
import { mat4, vec3 } from 'gl-matrix';
import { createStage } from '../support/stage.js';

const SIZE = 96;

/** No ray could follow it: a square in clip space, whatever the camera, with every other column of pixels left out. */
const Overlay = MaterialDef.define({
  name: 'Overlay',
  vertex: 'in vec3 inPosition; void main() { gl_Position = vec4(0.25 * inPosition.xy + 0.6, -0.9, 1); }',
  fragment: 'out vec4 color; void main() { if (int(gl_FragCoord.x) % 2 == 0) discard; color = vec4(1); }',
});

/** One of everything, each alone at a known place. */
async function furnish(engine) {
  const plain = await engine.createMaterial('Common/MatDefs/Misc/Unshaded.j3md');
  const square = (name, material = plain, mesh = new Quad(1, 1)) => new Geometry(name, mesh, material);
  const matrices = [0, 1, 2].flatMap((i) => [...mat4.fromTranslation([], [1.2 * i, 0, 0])]);
  const instances = square('instances', plain.clone().set('UseInstancing', true));
  instances.mesh.setBuffer('InstanceData', 16, matrices, { rate: 'Instance' });

  const joint = new Joint('joint');
  const skin = square('skinned');
  skin.mesh
    .setBuffer('HWBoneIndex', 4, new Uint8Array(16))
    .setBuffer('HWBoneWeight', 4, Array(4).fill([1, 0, 0, 0]).flat());
  const figure = new Node('figure').attachChild(skin);
  figure.addControl(new SkinningControl(new Armature([joint])));
  joint.setLocalTranslation([2, 0, 0]);

  const merged = new BatchNode('merged');
  for (const i of [0, 1, 2]) merged.attachChild(square(`merged ${i}`).move(1.2 * i, 0, 0));
  // More than one instance of the quads' mesh holds, with the last few in view.
  const positions = Array.from({ length: 1500 }, (_, i) => [0.5 * (i - 1497), 0, 0]);
  const dots = new Mesh('Points').setBuffer('Position', 3, [0, 0, 0, 1, 0, 0]).setIndices([1, 0]);
  for (const spatial of [
    new Geometry('ball', new Sphere(12, 12, 1), plain).move(2.5, -2.5, -1),
    square('hidden').scale(0.5).move(2.8, -3.2, -3),
    square('overlay', new Material(Overlay)),
    instances.move(-3.8, 2.8, 0),
    figure.move(-3.8, 1.4, 0),
    merged.batch().move(-3.8, 0, 0),
    new PointCloud({ name: 'cloud', positions, size: 5 }).move(-3, -1, 0),
    new Polyline({ name: 'line', positions: positions.map((at) => at.map((x) => 2 * x)), width: 5 }).move(-3, -2, 0),
    new Geometry('dots', dots, plain.clone().set('PointSize', 5)).move(-3, -3, 0),
  ])
    engine.rootNode.attachChild(spatial);
}

const describe = (hit) =>
  hit && [hit.geometry.name, hit.instanceIndex, hit.pointIndex].filter((one) => one !== undefined).join(' ');

export async function pickEverything(backend, largeWorld) {
  const { engine, after } = await createStage(backend, SIZE, { largeWorld });
  const { camera, rootNode } = engine;
  await furnish(engine);
  const far = largeWorld ? 6_400_000 : 0;
  rootNode.move(far, 0, 0);
  camera.setLocation(far, 0, 10);
  const before = await after(1);
  const picker = new GpuPicker(engine);
  const screen = (x, y, z = 0) => engine.camera.getScreenCoordinates([far + x, y, z]);

  // All at once, and before any of the picking shaders is there.
  const places = {
    'instances 2': screen(-0.9, 3.3),
    skinned: screen(-1.3, 1.9),
    'merged 1': screen(-2.1, 0.5),
    'cloud 1499': screen(-2, -1),
    'line 1498': screen(-1.5, -2),
    'dots 1': screen(-2, -3),
    ball: screen(3, -3, -3),
    overlay: [81, 82],
  };
  const found = (await Promise.all(Object.values(places).map((place) => picker.pick(place)))).map(describe);
  const missed = [];
  for (const place of [screen(-3.3, 1.9), [82, 82], [60, 50], [-1, 20], [SIZE, 20]])
    missed.push(describe(await picker.pick(place)));
  const near = await Promise.all([2, 6].map((radius) => picker.pick(screen(-1.4, -1), { radius })));
  const through = await new GpuPicker(engine, { filter: ({ name }) => name !== 'ball' }).pick(places.ball);
  const listOf = (selections) =>
    selections
      .map(({ geometry, instanceIndices, pointIndices }) =>
        [geometry.name, ...instanceIndices, ...pointIndices].join(' '),
      )
      .sort();
  const selected = listOf(await picker.pickRectangle(screen(-2.15, 5), screen(0.5, -2.5)));

  const errors = [];
  for (const lens of [camera, new ParallelCamera(camera)]) {
    engine.camera = lens;
    const [x, y] = screen(2.8, -2.3, 0).map((value) => Math.floor(value) + 0.5);
    const results = new CollisionResults();
    rootNode.getChild('ball').collideWith(rayThroughPixel(lens, x, y), results);
    errors.push(vec3.distance((await picker.pick([x, y])).contactPoint, results.closestCollision.contactPoint));
  }
  engine.camera = camera;
  const unchanged = (await after(1)).every((value, i) => value === before[i]);
  engine.dispose();
  return {
    expected: Object.keys(places),
    found,
    missed: missed.filter(Boolean),
    near: near.map((hit) => describe(hit) ?? ''),
    through: describe(through),
    selected,
    errors,
    unchanged,
  };
}

/** A block, a cloud and a line, of which only the left halves are left, seen aslant over a grid. */
export async function pickSection(backend) {
  const { engine, after } = await createStage(backend, SIZE);
  const { camera } = engine;
  const positions = [-1, 0, 0, 1, 0, 0];
  const model = new Node('model')
    .attachChild(
      new Geometry('block', new Box(2, 1, 1), await engine.createMaterial('Common/MatDefs/Misc/Unshaded.j3md')),
    )
    .attachChild(new PointCloud({ name: 'cloud', positions, size: 7 }).move(0, 3, 0))
    .attachChild(new Polyline({ name: 'line', positions, width: 5 }).scale(2).move(0, -3, 0));
  model.addControl(new SectionControl({ cutters: [new SectionPlane().rotate(0, Math.PI / 2, 0)] }));
  engine.rootNode.attachChild(model);
  engine.states.attach(new GridAppState({ spacing: 0.3 }));
  camera.setLocation(5, 2, 9).lookAt([0, 0, 0]);
  await after(2);
  const picker = new GpuPicker(engine);
  const places = [
    [-1, 0, 1],
    [0, 0, 0],
    [1.9, 0, -0.9],
    [-1, 3, 0],
    [1, 3, 0],
    [-1, -3, 0],
    [1, -3, 0],
  ];
  const [onGpu, byRay] = [[], []];
  for (const place of places) {
    const [x, y] = camera.getScreenCoordinates(place);
    const results = new CollisionResults();
    model.collideWith(rayThroughPixel(camera, x, y), results);
    onGpu.push(describe(await picker.pick([x, y])) ?? '');
    byRay.push(describe(results.closestCollision) ?? '');
  }
  const all = (await picker.pickRectangle([0, 0], [SIZE, SIZE])).map(({ geometry }) => geometry.name).sort();
  engine.dispose();
  return { onGpu, byRay, all };
}

const heard = [];
export const hovered = () => heard;

export async function startHovering(backend) {
  const { engine } = await createStage(backend, SIZE);
  const canvas = engine.canvas as HTMLCanvasElement;
  engine.guiNode.attachChild(new PointCloud({ positions: [20, 48, 0, 70, 48, 0], size: 4 }));
  new GpuPicker(engine, { viewPort: engine.guiViewPort }).onHover((hit) => heard.push(describe(hit) ?? ''));
  canvas.style.cssText = 'position: fixed; left: 0; top: 0; transform: scale(2); transform-origin: 0 0';
  document.body.append(canvas);
  engine.start({ onDemand: true });
}
