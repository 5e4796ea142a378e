import {
  AmbientLight,
  Box,
  DirectionalLight,
  Engine,
  Geometry,
  Material,
  MaterialDef,
  Mesh,
  PerspectiveCamera,
  PointLight,
  Sphere,
} from '@engine/core';
import {
  BloomFilter,
  DepthOfFieldFilter,
  DirectionalLightShadowRenderer,
  FilterPostProcessor,
  FogFilter,
  FXAAFilter,
  SkyFactory,
  TemporalAAFilter,
  ToneMapFilter,
} from '@engine/effects';
import { comparePictures, isBlank, readCanvas } from '@engine/testing/screenshot';
import { XRAppState, XRGrabState, XRModelsState, XRPointerState, XRTeleportState } from '@engine/xr';
import { mat4, quat } from 'gl-matrix';
import { paintSky } from '../../apps/gallery/src/examples/shared/landscape.js';
import { matte, unlit } from '../../apps/gallery/src/examples/shared/still-life.js';
import { driverFor } from '../support/drivers.js';
import { afterFrame, EYE, installHeadset, readEyes } from '../support/headset.js';
import { loseDevice } from '../support/lose-device.js';

let device: ReturnType<typeof installHeadset>;
let engine: Engine;
let xr: XRAppState;
let warnings: string[];
let filters: FilterPostProcessor;
const visitors: WeakRef<object>[] = [];

/** `lacking` names a capability that the WebGL2 driver is to hide. */
export async function start(backend, { stereo = true, lacking = undefined, ...options } = {}) {
  const factory = driverFor(backend);
  const create = async (...values) => {
    const driver = await factory.create(...values);
    if (lacking) driver.capabilities[lacking] = false;
    return driver;
  };
  device ??= installHeadset({ stereo });
  engine?.dispose();
  const canvas = document.body.appendChild(Object.assign(document.createElement('canvas'), EYE));
  engine = await Engine.create({ canvas, drivers: [{ backend, create }], ...options });
  engine.timeScale = 0;
  warnings = [];
  engine.on('warning', (message) => warnings.push(message));
  xr = new XRAppState();
  engine.states.attach(xr);
}

/** Each of its values would differ if the shader could tell that it is drawn for two eyes. */
const NOSY = MaterialDef.define({
  name: 'Nosy',
  vertex: `uniform mat4 g_WorldViewProjectionMatrix; in vec3 inPosition; in float inLift; out float instance;
    void main() {
      instance = float(gl_InstanceID);
      gl_Position = g_WorldViewProjectionMatrix * vec4(inPosition + vec3(0.0, inLift, 0.0), 1.0);
      gl_PointSize = 7.0;
    }`,
  fragment: `uniform vec2 g_Resolution; uniform vec3 g_CameraPosition; in float instance; out vec4 color;
    void main() { color = vec4(gl_FragCoord.x / g_Resolution.x, 0.3 * instance, fract(8.0 * g_CameraPosition.x), 1.0); }`,
});

/** And a bar that reaches over the middle between the eyes. */
export async function addBox() {
  const box = new Geometry('box', new Box(0.2, 0.2, 0.2), await unlit(engine, [1, 0.2, 0.1]));
  engine.rootNode.attachChild(box.move(0.1, 1.5, -1.2).rotate(0.3, 0.5, 0));
  const bar = new Box(9, 0.05, 0.05).setBuffer('Lift', 1, [0, 0.2], { instanceSpan: 1 });
  engine.rootNode.attachChild(new Geometry('bar', bar, new Material(NOSY)).move(0, 2, -2));
  engine.viewPort.backgroundColor = [0.1, 0.2, 0.4, 1];
  engine.camera.setLocation(0, 1.5, 2);
}

/** Shadows, clustered lights, a sky, instances, points and blending. */
export async function addRoom() {
  const { rootNode, viewPort } = engine;
  const white = (await matte(engine, [0.8, 0.8, 0.8])).set('Roughness', 0.3);
  const add = (mesh, material, x, y, z) => {
    const geometry = new Geometry('part', mesh, material).move(x, y, z);
    rootNode.attachChild(geometry);
    return geometry;
  };
  add(new Box(6, 0.1, 6), white, 0, 0, 0).shadowMode = 'Receive';
  const ball = new Sphere(10, 14, 0.3);
  for (const x of [-2.4, -1, 0, 1, 2.4]) add(ball, white, x, 0.7, -3 + Math.abs(x) / 3).shadowMode = 'CastAndReceive';
  add(new Box(0.6, 0.02, 0.6), await unlit(engine, [0.2, 0.7, 0.3]), 0, 0.15, -3).shadowMode = 'Receive';
  const tower = new Box(0.1, 0.1, 0.1).setBuffer('Lift', 1, [0, 0.3, 0.6], { instanceSpan: 1 });
  add(tower, new Material(NOSY), 0.6, 1.2, -2);
  const dots = new Mesh().setBuffer('Position', 3, Array.from({ length: 30 }, (_, i) => [i * 0.35 - 5, 0, 0]).flat());
  dots.setBuffer('Lift', 1, Array(30).fill(0)).mode = 'Points';
  add(dots, new Material(NOSY), 0, 2.2, -3);
  const veil = add(new Box(0.3, 0.3, 0.01), await unlit(engine, [0, 0, 1]), -0.5, 1.3, -2);
  veil.material.set('Color', [0, 0.3, 1, 0.5]).additionalRenderState.set({ blend: 'Alpha' });
  veil.queueBucket = 'Transparent';
  rootNode.attachChild(await SkyFactory.createSky(engine.assets, paintSky()));

  const sun = new DirectionalLight({ direction: [-0.3, -1, 0.2], color: [0.7, 0.7, 0.6] });
  rootNode.addLight(sun).addLight(new AmbientLight({ color: [0.1, 0.1, 0.1] }));
  for (let i = 0; i < 40; i++) {
    const position = [(i % 8) - 3.5, 0.4, -1 - Math.floor(i / 8)];
    rootNode.addLight(new PointLight({ position, radius: 0.9, color: [i % 2, (i % 3) / 2, (i % 5) / 4] }));
  }
  viewPort.addProcessor(new DirectionalLightShadowRenderer(sun, { splits: 1, shadowZExtend: 12, shadowMapSize: 256 }));
  device.ipd = 0.2;
  quat.fromEuler(device.quaternion.quat, -12, 5, 4);
  xr.rig.move(0.2, 0, 0.3).rotate(0, -0.1, 0);
}

export function moveAll(offset) {
  for (const spatial of [...engine.rootNode.children, xr.rig]) spatial.move(...offset);
}

export function addFilters() {
  const bloom = new BloomFilter({ exposureCutOff: 0.5, bloomIntensity: 0.3 });
  filters = new FilterPostProcessor({
    filters: [new FogFilter({ fogDistance: 80 }), bloom, new ToneMapFilter(), new FXAAFilter()],
  });
  engine.viewPort.addProcessor(filters);
}

export async function addGlass() {
  const glass = (await matte(engine, [1, 1, 1])).set('Transmission', 1).set('Thickness', 0.6).set('Roughness', 0.15);
  const lens = new Geometry('lens', new Sphere(10, 14, 0.35), glass).move(0.3, 1.2, -1.2);
  lens.queueBucket = 'Transparent';
  engine.rootNode.attachChild(lens);
}

/** The rig goes where the example has its camera. */
export async function addExample(name) {
  const { default: example } = await import(`../../apps/gallery/src/examples/${name}.ts`);
  await example.setup(engine);
  engine.timeScale = 1;
  await engine.ready();
  engine.renderFrame(example.time ?? 0);
  // A headset does not show these.
  const { renderManager, viewPort } = engine;
  for (const view of [...renderManager.mainViews, ...renderManager.postViews]) {
    if (view !== viewPort) renderManager.removeView(view);
  }
  engine.timeScale = 0;
  device.position.set(0, 0, 0);
  xr.rig.setLocalTranslation(engine.camera.location).setLocalRotation(engine.camera.rotation);
}

async function settle() {
  for (let round = 0; round < 2; round++) {
    await afterFrame(xr.session);
    await engine.ready();
  }
}

async function drawPlain(view) {
  const camera = new PerspectiveCamera({ near: 0.05, far: Math.max(engine.camera.frustumFar, 100) });
  const world = mat4.multiply(new Float64Array(16), xr.rig.worldMatrix, view.transform.matrix);
  camera.setLocation(mat4.getTranslation([0, 0, 0], world)).setRotation(mat4.getRotation([0, 0, 0, 1], world));
  const pageCamera = engine.camera;
  engine.camera = camera.setProjectionMatrix(view.projectionMatrix);
  for (let round = 0; round < 2; round++) {
    await engine.ready();
    engine.renderFrame(0);
  }
  engine.camera = pageCamera;
  return engine.readPixels();
}

/** Enters, and compares each eye's picture in the layer with a plain render from its pose and projection. */
export async function compareEyes({ unsuited = false, withPictures = false } = {}) {
  const extras = unsuited ? [new TemporalAAFilter(), new DepthOfFieldFilter()] : [];
  for (const filter of extras) filters.addFilter(filter);
  await xr.enter('immersive-vr');
  await settle();
  const gl = xr.session.renderState.baseLayer.context;
  const copies = [];
  gl.drawElementsInstanced = (mode, count, ...rest) => {
    copies.push([count, rest.at(-1)]);
    WebGL2RenderingContext.prototype.drawElementsInstanced.call(gl, mode, count, ...rest);
  };
  const eyes = await readEyes(xr.session, xr.space);
  delete gl.drawElementsInstanced;
  const backend = engine.backend;
  await xr.exit();
  for (const filter of extras) filters.removeFilter(filter);

  const plain = [];
  for (const { view } of eyes) plain.push(await drawPlain(view));
  const ballIndices = new Sphere(10, 14, 1).triangleCount * 3;
  return {
    backends: [backend, engine.backend],
    differing: eyes.map(({ picture }, i) => comparePictures(plain[i], picture).pixels),
    betweenEyes: comparePictures(eyes[0].picture, eyes[1].picture).pixels,
    blank: eyes.some(({ picture }) => isBlank(picture)),
    ballDraws: copies.filter(([count]) => count === ballIndices).map(([, instances]) => instances),
    warnings: warnings.splice(0),
    pictures: withPictures ? [...eyes.map(({ picture }) => picture), ...plain] : [],
  };
}

/** The colours of a corner and of the middle, as the layer holds them. */
export async function seeThrough() {
  engine.rootNode.getChild('box').material.set('Color', [1, 0, 0, 0.5]).additionalRenderState.set({ blend: 'Alpha' });
  engine.rootNode.attachChild(await SkyFactory.createSky(engine.assets, paintSky()));
  xr.resolutionScale = 0.5;
  await xr.enter('immersive-ar');
  await settle();
  const eyes = await readEyes(xr.session, xr.space);
  const { data, width, height } = eyes[0].picture;
  const middle = 4 * (width * (height / 2) + width / 2 + 12);
  const size = [engine.camera.width, engine.camera.height];
  await xr.exit();
  await engine.ready();
  engine.renderFrame(0);
  const pageCorner = [...(await engine.readPixels()).data.subarray(0, 4)];
  return {
    eyes: eyes.length,
    size,
    corner: [...data.subarray(0, 4)],
    middle: [...data.subarray(middle, middle + 4)],
    pageCorner,
  };
}

/** A viewer element with the `ar` attribute, in a world whose floor is always a metre ahead and a little below. */
export async function showViewer(src) {
  device = installHeadset({ stereo: false });
  device.installSEM(
    class {
      environmentCanvas = document.createElement('canvas');
      render() {}
      computeHitTestResults = () => [mat4.fromTranslation(mat4.create(), [0, 1.3, -1])];
    },
  );
  const { defineEngineViewer } = await import('@engine/viewer');
  defineEngineViewer();
  const viewer = Object.assign(document.createElement('engine-viewer'), { src, ar: true });
  viewer.style.width = '240px';
  await new Promise((resolve) => document.body.appendChild(viewer).addEventListener('load', resolve));
  engine = viewer.engine;
}

/** The share of the layer that is covered. */
export async function measureCover() {
  xr = engine.states.getState(XRAppState);
  await afterFrame(xr.session);
  await settle();
  const [{ picture }] = await readEyes(xr.session, xr.space);
  return picture.data.filter((alpha, i) => i % 4 === 3 && alpha === 255).length / (EYE.width * EYE.height);
}

/** Selects the box by pointing, and then carries it up and to the right. */
export async function selectAndGrab() {
  const box = engine.rootNode.getChild('box');
  const [pointer, grab] = [new XRPointerState(), new XRGrabState().add(box)];
  const events = [];
  pointer.on('select', ({ geometry }, { handedness }) => events.push(`${handedness} selects ${geometry.name}`));
  for (const name of ['grab', 'release']) grab.on(name, (spatial) => events.push(`${name} ${spatial.name}`));
  engine.states.attachAll(pointer, grab, new XRModelsState(), new XRTeleportState());
  await xr.enter('immersive-vr');
  await settle();
  const { right } = device.controllers;
  right.position.set(0.1, 1.5, -0.4);
  const before = box.worldTranslation;
  for (const act of [
    () => right.updateButtonValue('trigger', 1),
    () => right.updateButtonValue('trigger', 0),
    () => right.updateButtonValue('squeeze', 1),
    () => right.position.set(0.3, 1.6, -0.4),
    () => right.updateButtonValue('squeeze', 0),
    () => right.position.set(0, 1, 0),
  ]) {
    act();
    await afterFrame(xr.session);
  }
  await xr.exit();
  return { events, moved: [...box.worldTranslation].map((value, i) => value - before[i]) };
}

/** Ends a session from outside, and tells whether the page then shows what it did before. */
export async function interrupt(how: 'system' | 'loss') {
  const { canvas, camera } = engine;
  const draw = async () => {
    await engine.ready();
    engine.renderFrame(0);
    return readCanvas(canvas);
  };
  const before = await draw();
  const backend = engine.backend;
  engine.start();
  await xr.enter('immersive-vr');
  await settle();
  const left = new Promise((resolve) => xr.on('exit', resolve));
  if (how === 'system') await device.activeSession.end();
  else loseDevice({ backend: 'webgl2', canvas: xr.session.renderState.baseLayer.context.canvas });
  await left;
  await xr.exit();
  await engine.ready();
  const frames = engine.framesDrawn;
  for (let i = 0; i < 3; i++) await new Promise(requestAnimationFrame);
  const loops = engine.framesDrawn > frames;
  engine.stop();
  return {
    loops,
    sessionOver: !device.activeSession,
    same: [engine.camera === camera, engine.backend === backend, canvas.isConnected],
    differing: comparePictures(before, await draw()).pixels,
  };
}

/** Counts what is alive after a few visits, and after many more. */
export async function visit(times) {
  const live = new Set();
  const prototype = WebGL2RenderingContext.prototype;
  for (const kind of ['Buffer', 'Texture', 'Framebuffer', 'Renderbuffer', 'Program', 'VertexArray', 'Sampler']) {
    const [create, remove] = [prototype[`create${kind}`], prototype[`delete${kind}`]];
    prototype[`create${kind}`] = function () {
      const made = create.call(this);
      live.add(made);
      return made;
    };
    prototype[`delete${kind}`] = function (made) {
      live.delete(made);
      remove.call(this, made);
    };
  }
  engine.states.attachAll(new XRPointerState(), new XRGrabState(), new XRModelsState(), new XRTeleportState());
  const count = async (rounds) => {
    for (let round = 0; round < rounds; round++) {
      await xr.enter('immersive-vr');
      await settle();
      visitors.push(new WeakRef(xr.session), ...xr.controllers.map((controller) => new WeakRef(controller)));
      await xr.exit();
      await engine.ready();
      engine.renderFrame(0);
    }
    // Lists that go unused are dropped within twice their 120 frames.
    for (let frame = 0; frame < 241; frame++) engine.renderFrame(0);
    const { buffers, textures, pipelines } = engine.stats;
    return {
      gl: live.size,
      buffers,
      textures,
      pipelines,
      spatials: [...engine.rootNode].length,
      rig: [...xr.rig].length,
    };
  };
  return [await count(2), await count(times)];
}

/** The sessions and controllers that are still in memory. The state and the emulator may remember the last visit's three. */
export function countVisitors() {
  return visitors.slice(0, -3).filter((reference) => reference.deref()).length;
}
