import { AnimComposer } from '@engine/animation';
import {
  DirectionalLight,
  Engine,
  FrameBuffer,
  Geometry,
  Material,
  MaterialDef,
  PerspectiveCamera,
  PointLight,
  Quad,
  ShaderStorageBufferObject,
  Sphere,
  Struct,
  Texture2D,
} from '@engine/core';
import { GraphBuilder, stockNodes } from '@engine/core/nodes';
import {
  BloomFilter,
  DeferredProcessor,
  DirectionalLightShadowRenderer,
  EnvironmentCamera,
  FilterPostProcessor,
  ParticleEmitter,
  SkyFactory,
  TerrainQuad,
  ToneMapFilter,
} from '@engine/effects';
import { comparePictures, isBlank } from '@engine/testing/screenshot';
import { BitmapText } from '@engine/toolkit';
import { createCharacter } from '../../apps/gallery/src/examples/shared/character/index.js';
import { paintSky } from '../../apps/gallery/src/examples/shared/landscape.js';
import { paint } from '../../apps/gallery/src/examples/shared/paint.js';
import { matte } from '../../apps/gallery/src/examples/shared/still-life.js';
import { driverFor } from '../support/drivers.js';
import { loseDevice } from '../support/lose-device.js';

/** A second view of the ground, shaded deferred, on a monitor that a canvas and a storage buffer tint. */
function addMonitor(engine, ground) {
  const output = new FrameBuffer({ width: 24, height: 24, depth: 'depth24plus' });
  const camera = new PerspectiveCamera().setLocation(0, 4, 6).lookAt([0, 0, 0]);
  const view = engine.renderManager.createPreView('monitor', camera).attachScene(ground);
  view.output = output;
  view.addProcessor(new DeferredProcessor());

  const context = new OffscreenCanvas(2, 2).getContext('2d');
  const overlay = new Texture2D({ source: context.canvas });
  const layout = Struct.define({ tint: 'vec4' }).bind('std430');
  const tints = new ShaderStorageBufferObject(layout);
  const def = MaterialDef.define({
    name: 'Monitor',
    parameters: { View: 'Texture2D', Overlay: 'Texture2D', Tints: 'ShaderStorageBufferObject' },
    vertex: `uniform mat4 g_WorldViewProjectionMatrix; in vec3 inPosition; in vec2 inTexCoord; out vec2 uv;
      void main() { uv = inTexCoord; gl_Position = g_WorldViewProjectionMatrix * vec4(inPosition, 1.0); }`,
    fragment: `uniform sampler2D m_View, m_Overlay; layout(std430) readonly buffer m_Tints { vec4 tint; };
      in vec2 uv; out vec4 color;
      void main() { color = texture(m_View, uv) + 0.2 * texture(m_Overlay, uv) + tint; }`,
  });
  const material = new Material(def).set('View', output.colors[0].texture).set('Overlay', overlay).set('Tints', tints);
  engine.guiNode.attachChild(new Geometry('monitor', new Quad(24, 24), material).move(70, 46, 0));
  return (look) => {
    context.fillStyle = ['red', 'lime'][look];
    context.fillRect(0, 0, 2, 2);
    overlay.image.setUpdateNeeded();
    using mapping = tints.mapStructs(layout);
    mapping.get().tint.set([0, 0, 0.2 * look, 0]);
  };
}

/** Returns a function that switches the scene between two looks, by a value, a mesh, a texture and a buffer. */
async function buildScene(engine) {
  const { rootNode, viewPort, assets } = engine;
  const sky = paintSky(64);
  const sun = new DirectionalLight({ direction: [-1, -2, -1] });
  rootNode.addLight(sun).addLight(new EnvironmentCamera(engine).makeProbe(sky));
  for (let i = 0; i < 40; i++)
    rootNode.addLight(new PointLight({ position: [i / 5 - 4, 0.3, 1], color: [0.1, 0, 0], radius: 1 }));
  rootNode.shadowMode = 'CastAndReceive';
  viewPort.addProcessor(new DirectionalLightShadowRenderer(sun, { shadowMapSize: 128, splits: 2, shadowZExtend: 12 }));
  viewPort.addProcessor(new FilterPostProcessor({ filters: [new BloomFilter(), new ToneMapFilter()] }));

  const ground = (await matte(engine, [1, 1, 1])).set(
    'BaseColorMap',
    paint(16, (u, v) => [u, v, 0.3]),
  );
  const heights = Float32Array.from({ length: 17 * 17 }, (_, i) => 0.1 * Math.sin(i));
  const character = await createCharacter(engine);
  character.getControl(AnimComposer).setCurrentAction('Run', { transitionLength: 0 });
  const graph = new GraphBuilder({ name: 'Glow', parameters: { Glow: 'Color' } });
  graph.add(stockNodes.PBROutput, { roughness: 0.2, emission: graph.parameter('Glow') });
  graph.add(stockNodes.VertexOutput, {});
  const glow = new Material(await graph.build());
  const sparks = await engine.createMaterial('Common/MatDefs/Misc/Particle.j3md');
  const terrain = new TerrainQuad('ground', 9, 17, heights).setMaterial(ground);
  const setMonitor = addMonitor(engine, terrain);
  for (const spatial of [
    await SkyFactory.createSky(assets, sky),
    terrain,
    character,
    new Geometry('ball', new Sphere(8, 12, 0.7), glow).move(1.5, 1, 0),
    new ParticleEmitter('sparks', { material: sparks, initialVelocity: [0, 2, 0] }).move(-1.5, 0.5, 0),
  ]) {
    rootNode.attachChild(spatial);
  }
  const text = new BitmapText({ size: 16 });
  engine.guiNode.attachChild(text.move(2, 20, 0));
  engine.camera.setLocation(0, 2, 5).lookAt([0, 1, 0]);
  return (look) => {
    glow.set('Glow', [look, 1 - look, 0, 1]);
    text.text = ['One', 'Another'][look];
    setMonitor(look);
  };
}

/** Each loses the device at another moment, and returns what was under way then. */
const MOMENTS = {
  'mid-frame': (engine) => {
    const processor = { postQueue: () => loseDevice(engine) };
    engine.viewPort.addProcessor(processor);
    engine.renderFrame(0);
    engine.viewPort.removeProcessor(processor);
  },
  // The last loss left every shader to be built again.
  'mid-compile': async (engine) => {
    const ready = engine.ready();
    await new Promise((resolve) => setTimeout(resolve));
    loseDevice(engine);
    return () => ready;
  },
  'mid-load': (engine) => {
    engine.assets.clearCache();
    const loading = engine.createMaterial('Common/MatDefs/Misc/ShowNormals.j3md');
    const warm = loading.then((material) => engine.warmUp(new Geometry('late', new Sphere(4, 4, 1), material)));
    loseDevice(engine);
    return () => warm;
  },
  'during a readback': (engine) => {
    engine.renderFrame(0);
    const pixels = engine.readPixels();
    loseDevice(engine);
    return () => pixels;
  },
  'between frames': (engine) => loseDevice(engine),
};

/** The picture is checked after every `checkEvery` losses, because building the scene's shaders takes seconds. */
export async function survive(backend, losses, checkEvery) {
  const canvas = Object.assign(document.createElement('canvas'), { width: 96, height: 72 });
  const engine = await Engine.create({ canvas, drivers: [driverFor(backend)] });
  const counts = { lost: 0, restored: 0 };
  const faults = [];
  for (const name of Object.keys(counts)) engine.on(name, () => counts[name]++);
  engine.on('error', (error) => faults.push(String(error)));
  const setLook = await buildScene(engine);
  const draw = async (seconds = 0) => {
    await engine.ready();
    engine.renderFrame(seconds);
    await engine.ready();
    engine.renderFrame(0);
    return engine.readPixels();
  };
  setLook(0);
  await draw(0.3);
  const expected = [];
  for (const look of [0, 1]) {
    setLook(look);
    expected.push(await draw());
  }
  if (isBlank(expected[0]) || comparePictures(...expected).pixels < 0.02) faults.push('The two looks are too alike.');

  const moments = Object.entries(MOMENTS);
  let underWay = [];
  let look = 1;
  for (let loss = 1; loss <= losses; loss++) {
    // The order shifts, so that each moment also meets a fully built scene.
    const [moment, lose] = moments[(loss + Math.floor((loss - 1) / checkEvery)) % moments.length];
    const restored = new Promise((resolve) => engine.on('restored', resolve));
    underWay.push(await lose(engine));
    if (loss % checkEvery === 0) {
      look = 1 - look;
      setLook(look);
    }
    await restored;
    if (loss % checkEvery !== 0) continue;
    await Promise.all(underWay.map((work) => work?.()));
    underWay = [];
    const { pixels } = comparePictures(expected[look], await draw(), 0);
    if (pixels > 0) faults.push(`After loss ${loss}, ${moment}, ${pixels} of the picture differs.`);
  }
  engine.dispose();
  return { ...counts, faults };
}
