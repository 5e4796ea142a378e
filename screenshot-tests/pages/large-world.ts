import {
  AmbientLight,
  Box,
  CollisionResults,
  DirectionalLight,
  type Engine,
  FrameBuffer,
  Geometry,
  Material,
  MaterialDef,
  Node,
  PerspectiveCamera,
  PointLight,
  Quad,
  RectAreaLight,
  rayThroughPixel,
  Sphere,
  SpotLight,
  Texture2D,
} from '@engine/core';
import {
  AmbientOcclusion,
  BloomFilter,
  ContactShadows,
  createDecalMaterial,
  DeferredProcessor,
  DirectionalLightShadowRenderer,
  EnvironmentCamera,
  FilterPostProcessor,
  HeightFogFilter,
  LightScatteringFilter,
  MotionBlurFilter,
  OrderIndependentTransparency,
  ParticleEmitter,
  PointLightShadowRenderer,
  projectDecal,
  ScreenSpaceReflections,
  ShaderFilter,
  SpotLightShadowRenderer,
  TemporalAAFilter,
  WaterFilter,
} from '@engine/effects';
import { EyeDomeLighting, Labels, PointCloud, Polyline } from '@engine/toolkit';
import { vec3 } from 'gl-matrix';
import { createMeter } from '../support/light-meter.js';

const SIZE = 96;
const HOME = [0, 0, 0];
/** No multiples of anything, and off every axis. */
const PLACES = [
  [61_803.3989, -31_415.9265, 72_111.0255],
  [-3_694_527.1828, 4_142_135.6237, 3_183_098.8618],
];

let meter: Awaited<ReturnType<typeof createMeter>>;
let engine: Engine;

/** `webgl2 without clip control` is as Safari and Firefox are. */
export async function start(device: string, options = {}) {
  engine?.dispose();
  const { prototype } = WebGL2RenderingContext;
  const { getExtension } = prototype;
  const asked: string[] = [];
  prototype.getExtension = function (name) {
    if (name !== 'EXT_clip_control') return getExtension.call(this, name);
    const extension = device.includes('without') ? null : getExtension.call(this, name);
    if (extension) asked.push(name);
    return extension;
  };
  meter = await createMeter(device.split(' ')[0], SIZE, { largeWorld: true, ...options });
  prototype.getExtension = getExtension;
  engine = meter.engine;
  return asked;
}

function reset() {
  const { rootNode, viewPort } = engine;
  rootNode.detachAllChildren();
  for (const light of rootNode.localLights) rootNode.removeLight(light);
  for (const processor of viewPort.processors) viewPort.removeProcessor(processor);
  engine.camera = new PerspectiveCamera({ near: 0.1, far: 100_000 });
  // So that no pass remembers the last scene as its last frame.
  engine.renderFrame(0);
}

/** The share of pixels that differ by more than 4 levels. */
function changed(a, b) {
  let count = 0;
  for (let at = 0; at < a.length; at += 4) count += +[0, 1, 2].some((i) => Math.abs(a[at + i] - b[at + i]) > 4);
  return (4 * count) / a.length;
}

const USERS = MaterialDef.define({
  name: 'Users',
  parameters: { Way: 'Int' },
  vertex: `uniform mat4 g_WorldViewProjectionMatrix, g_WorldViewMatrix, g_ProjectionMatrix, g_WorldMatrix, g_ViewProjectionMatrix;
    uniform vec3 g_CameraPosition; uniform int m_Way; in vec3 inPosition; out vec3 away;
    void main() {
      vec4 p = vec4(inPosition, 1.0);
      away = (g_WorldMatrix * p).xyz - g_CameraPosition;
      if (m_Way == 0) gl_Position = g_WorldViewProjectionMatrix * p;
      else if (m_Way == 1) gl_Position = g_ProjectionMatrix * (g_WorldViewMatrix * p);
      else gl_Position = g_ViewProjectionMatrix * (g_WorldMatrix * p);
    }`,
  fragment: 'in vec3 away; void main() { gl_FragColor = vec4(0.5 + 0.5 * sin(5.0 * away), 1.0); }',
});

/** Builds a yard around `place`, with the features named. Returns what to do before each frame. */
async function build(place: number[], features: string[]) {
  reset();
  const has = (name) => features.includes(name);
  const at = (x, y, z) => vec3.add([], place, [x, y, z]);
  const { rootNode, viewPort, camera } = engine;
  const use = (name, make) => has(name) && viewPort.addProcessor(make());
  const yard = new Node('yard');
  yard.shadowMode = 'CastAndReceive';
  rootNode.attachChild(yard);
  const add = (mesh, material, ...where) => {
    const geometry = new Geometry('', mesh, material).setLocalTranslation(at(...where));
    yard.attachChild(geometry);
    return geometry;
  };
  const matte = (await engine.createMaterial('Common/MatDefs/Light/PBRLighting.j3md')).set('Metallic', 0);
  // Dark enough that many lights together do not hide a change in white.
  if (has('lamps')) matte.set('BaseColor', [0.25, 0.25, 0.25, 1]);
  const ground = add(new Box(4, 0.1, 4), matte.clone().set('Roughness', has('reflections') ? 0.05 : 0.6), 0, -0.1, 0);
  const crate = add(new Box(0.5, 0.5, 0.5), matte.clone().set('BaseColor', [1, 0.3, 0.1, 1]), -0.8, 0.5, 0);
  crate.rotate(0, 0.6, 0);
  add(new Sphere(12, 16, 0.5), matte.clone().set('Metallic', 1).set('Roughness', 0.3), 0.9, 0.5, 0.3);
  const sun = new DirectionalLight({ direction: [-0.5, -1, -0.4], color: [0.6, 0.6, 0.5] });
  rootNode.addLight(sun).addLight(new AmbientLight({ color: [0.1, 0.1, 0.15] }));
  const shadows = { shadowMapSize: 128 };
  use('sun shadows', () => new DirectionalLightShadowRenderer(sun, { ...shadows, splits: 2, shadowZExtend: 12 }));

  if (has('lamps')) {
    const bulb = new PointLight({ position: at(0, 1.4, 1), radius: 5, color: [0.2, 0.5, 1] });
    const spot = new SpotLight({
      position: at(-2, 2, 1),
      direction: [1, -1.2, -0.6],
      spotRange: 7,
      spotOuterAngle: 0.5,
    });
    rootNode.addLight(bulb).addLight(spot);
    viewPort.addProcessor(new PointLightShadowRenderer(bulb, shadows));
    viewPort.addProcessor(new SpotLightShadowRenderer(spot, shadows));
  }
  for (let i = 0; has('clusters') && i < 24; i++) {
    const position = at(0.7 * (i % 6) - 1.8, 0.15, 0.7 * Math.floor(i / 6) - 0.5);
    rootNode.addLight(new PointLight({ position, radius: 0.5, color: [i % 2, 1, i % 3] }));
  }
  if (has('area light')) {
    rootNode.addLight(new RectAreaLight({ position: at(2, 0.6, 0), direction: [-1, 0, 0], color: [0, 4, 0] }));
  }
  if (has('probe')) {
    const around = new Texture2D({ width: 2, height: 1, data: Uint8Array.of(255, 0, 255, 255, 0, 255, 0, 255) });
    rootNode.addLight(new EnvironmentCamera(engine).makeProbe(around, { position: at(0, 0.8, 1), radius: 2.5 }));
  }
  for (let way = 0; has('own shaders') && way < 3; way++) {
    add(new Box(0.2, 0.2, 0.2), new Material(USERS).set('Way', way), way - 1, 1.6, 0).shadowMode = 'Off';
  }
  if (has('decal')) {
    const colorMap = new Texture2D({ width: 1, height: 1, data: Uint8Array.of(0, 0, 255, 255) });
    const material = createDecalMaterial({ colorMap });
    projectDecal(ground, { position: at(0.2, 0, 1.6), normal: [0, 1, 0], up: [0, 0, -1], size: 0.8, material });
  }
  if (has('terrain')) {
    const data = Uint8Array.of(255, 0, 0, 255, 0, 255, 0, 255, 0, 0, 255, 255, 0, 0, 0, 255);
    const material = await engine.createMaterial('Common/MatDefs/Terrain/TerrainLighting.j3md');
    material.set('DiffuseMap', new Texture2D({ width: 2, height: 2, data, wrap: 'Repeat' }));
    crate.material = material.set('DiffuseMap_0_scale', 1.37).set('useTriPlanarMapping', true);
  }
  if (has('marks')) {
    const positions = [-2, 0.3, 1, 0, 1.5, 0, 2, 0.3, -2];
    yard.attachChild(new Polyline({ positions, width: 3, dash: [6, 4] }).setLocalTranslation(place));
    yard.attachChild(new PointCloud({ positions, size: 9 }).setLocalTranslation(at(0, 0.3, 0.5)));
    viewPort.addProcessor(new EyeDomeLighting());
    const labels = new Labels({ size: 12 });
    labels.add({ text: 'Far', position: at(1.2, 1.4, 0.5) });
    yard.attachChild(labels);
    const cage = await engine.createMaterial('Common/MatDefs/Misc/Unshaded.j3md');
    cage.additionalRenderState.set({ wireframe: true });
    add(new Box(0.4, 0.4, 0.4), cage, -1.6, 1.2, 0);
  }
  for (const side of has('transparency') ? [-1, 1] : []) {
    const pane = await meter.addQuad(1, 0.8, [0, Number(side < 0), Number(side > 0), 0.6]);
    pane.setLocalTranslation(at(-0.5, 0.6, 1.5 + 0.2 * side)).rotate(0, 0.4 * side, 0).queueBucket = 'Transparent';
    pane.material.additionalRenderState.set({ blend: 'Alpha', depthWrite: false });
  }
  for (const name of ['CPU particles', 'GPU particles'].filter(has)) {
    const material = await engine.createMaterial('Common/MatDefs/Misc/Particle.j3md');
    const size = { startSize: 0.06, endSize: 0.06, lowLife: 9, highLife: 9 };
    const motion = {
      initialVelocity: [0, 1, 0],
      velocityVariation: 1,
      gravity: [0, name[0] === 'C' ? 1 : 9, 0],
      particlesPerSec: 0,
    };
    const emitter = new ParticleEmitter(name, { material, seed: 1, numParticles: 40, ...size, ...motion });
    yard.attachChild(emitter.setLocalTranslation(at(name[0] === 'C' ? -1.5 : 1.5, 0.6, 1)));
    const forces = [{ type: 'attractor', position: at(0, 1, 1), strength: 3 }];
    if (name[0] === 'G') await emitter.useGpu(engine, { forces, collision: {} });
    emitter.emitAllParticles();
  }
  use('transparency', () => new OrderIndependentTransparency());
  use('contact shadows', () => new ContactShadows(crate, { resolution: 32 }));
  use('deferred', () => new DeferredProcessor());
  use('occlusion', () => new AmbientOcclusion({ radius: 1 }));
  use('reflections', () => new ScreenSpaceReflections());
  const calm = !has('waves') && { maxAmplitude: 0, useRipples: false, useFoam: false, useCaustics: false };
  const filters = [
    has('water') &&
      new WaterFilter({ maxAmplitude: 0.1, waterHeight: place[1] + 0.2, center: at(0, 0, 0), radius: 2, ...calm }),
    has('fog') && new HeightFogFilter({ density: 0.2, baseHeight: place[1], falloffHeight: 0.7, steps: 4 }),
    has('rays') && new LightScatteringFilter({ lightPosition: at(0.3, 1.2, -3), nbSamples: 8 }),
    has('temporal') && new TemporalAAFilter(),
    has('motion blur') && new MotionBlurFilter({ shutter: 1 }),
  ].filter(Boolean);
  if (filters.length > 0) viewPort.addProcessor(new FilterPostProcessor({ filters }));
  viewPort.backgroundColor = [0.2, 0.3, 0.5, 1];

  const step = (frame: number) => {
    camera.setLocation(at(0.4 + 0.1 * frame, 2.2, 4.5)).lookAt(at(0, 0.4, 0));
    crate.setLocalTranslation(at(-0.8, 0.5 + 0.1 * frame, 0));
  };
  step(0);
  return step;
}

async function draw(place: number[], features: string[]) {
  const step = await build(place, features);
  await engine.ready();
  for (let frame = 0; frame < 4; frame++) {
    step(frame);
    engine.renderFrame(0.1);
  }
  return (await engine.readPixels()).data;
}

/** The share of pixels that change when the yard is moved to 100 km and to 6,400 km. */
export async function changesWhenMoved(features: string[]) {
  const home = await draw(HOME, features);
  const shares: number[] = [];
  // At the last, the viewport's origin jumps between the last two frames.
  for (const place of [...PLACES, [6_400_031.35, 0, 0]]) shares.push(changed(home, await draw(place, features)));
  return shares;
}

/** The share of pixels that change as the camera takes a tiny step over which the origin jumps, and the water's with it. */
export async function changesAtJump(features: string[]) {
  engine.timeScale = 0;
  const before = await draw([6_400_479.299_99, 0, 0], features);
  const after = await draw([6_400_479.300_01, 0, 0], features);
  engine.timeScale = 1;
  return changed(before, after);
}

/** Two viewports of one scene, 6,400 km apart, against one that shows the yard at home. */
export async function changesInSecondView() {
  const home = await draw(HOME, ['clusters']);
  await draw(PLACES[1], ['clusters']);
  const second = engine.renderManager.createMainView('second', engine.camera.clone()).attachScene(engine.rootNode);
  second.backgroundColor = engine.viewPort.backgroundColor;
  engine.viewPort.camera.setLocation(0, 0, 0);
  await meter.addQuad(1, 1, [1, 1, 1]).then((quad) => quad.move(0, 0, -3));
  const share = changed(home, await meter.bytes());
  engine.renderManager.removeView(second);
  return share;
}

/** How far from the truth a ray finds the ground, at 6,400 km. */
export async function pickingError() {
  const [, place] = PLACES;
  await draw(place, []);
  const truth = vec3.add([], place, [1.234, 0, 1.567]);
  const [x, y] = engine.camera.getScreenCoordinates(truth);
  const results = new CollisionResults();
  engine.rootNode.collideWith(rayThroughPixel(engine.camera, x, y), results);
  return vec3.distance(results.closestCollision.contactPoint, truth);
}

const SHOW_DEPTH = {
  name: 'Show depth',
  glsl: 'uniform sampler2D m_DepthTexture; vec4 filterColor(vec4 c, vec2 uv) { return c + 1e-6 * texture(m_DepthTexture, uv).r; }',
};

/** Ways of drawing in which depth is stored, copied or tested differently. */
const WAYS = {
  plain() {},
  'infinite far plane': () => engine.camera.setFrustum({ far: Infinity }),
  'far from the origin'() {},
  'part of the depth range': () => Object.assign(engine.viewPort, { area: { minDepth: 0.5 } }),
  'frame buffer'() {},
  filter: () => engine.viewPort.addProcessor(new FilterPostProcessor({ filters: [new ShaderFilter(SHOW_DEPTH)] })),
  glow: () =>
    engine.viewPort.addProcessor(new FilterPostProcessor({ filters: [new BloomFilter({ glowMode: 'Objects' })] })),
  // Its shading is dark wherever it reads a step in depth.
  'eye dome': () => engine.viewPort.addProcessor(new EyeDomeLighting({ strength: 20 })),
  deferred: () => engine.viewPort.addProcessor(new DeferredProcessor()),
};

/** For each way, the share of pixels in which a red wall shows through a green one that is 1 m nearer, at 5 km. */
export async function wallsShowingThrough(ways: string[]) {
  const shares = {};
  for (const way of ways) {
    reset();
    const place = way === 'far from the origin' ? PLACES[1] : HOME;
    const holder = new Node('walls').setLocalTranslation(place).rotate(0.3, 0.7, 0);
    engine.rootNode.attachChild(holder);
    engine.camera.setLocation(place).setRotation(holder.worldRotation);
    WAYS[way]();
    const output = way === 'frame buffer' ? new FrameBuffer({ width: SIZE, height: SIZE }) : null;
    engine.viewPort.output = output;
    const lit = await engine.createMaterial('Common/MatDefs/Light/PBRLighting.j3md');
    const [front, back] = [
      await meter.addQuad(8000, 8000, [0, 1, 0], holder),
      await meter.addQuad(9000, 9000, [1, 0, 0], holder),
    ];
    if (way === 'deferred') front.material = lit.set('BaseColor', [0, 0, 0, 1]).set('Emissive', [0, 1, 0, 1]);
    back.material.set('GlowColor', [1, 0, 0, 1]);
    // They lean, so that no two pixels have one depth, and the far one is drawn last, so that a tie shows it.
    front.move(-4000, -4000, -5040).rotate(0.01, 0, 0);
    back.setLocalTranslation(front.localToWorld([-500, -500, -1]));
    back.setLocalTranslation(holder.worldToLocal(back.localTranslation)).rotate(0.01, 0, 0).queueBucket = 'Transparent';
    await engine.ready();
    engine.renderFrame(0);
    const { data } = await engine.readPixels(output ?? undefined);
    let wrong = 0;
    for (let at = 0; at < data.length; at += 4) wrong += +!(data[at] < 8 && data[at + 1] > 128);
    shares[way] = wrong / SIZE ** 2;
    engine.viewPort.output = null;
    engine.viewPort.area = {};
  }
  return shares;
}

const READ_DEPTH = MaterialDef.define({
  name: 'Read depth',
  parameters: { Depth: 'Texture2D', Written: 'Float' },
  defines: { WRITES: 'Written' },
  vertex:
    'uniform mat4 g_WorldViewProjectionMatrix; in vec3 inPosition; void main() { gl_Position = g_WorldViewProjectionMatrix * vec4(inPosition, 1.0); }',
  fragment: `uniform sampler2D m_Depth; uniform float m_Written;
    void main() {
      gl_FragColor = vec4(gl_FragCoord.z, texelFetch(m_Depth, ivec2(gl_FragCoord.xy), 0).r, 0.0, 1.0);
    #ifdef WRITES
      gl_FragDepth = m_Written;
    #endif
    }`,
});

/** `gl_FragCoord.z` of a wall at a distance, and what a depth texture holds of it, with nothing, and after `gl_FragDepth`. */
export async function depthsSeen(distance: number) {
  reset();
  const depth = new Texture2D({ width: SIZE, height: SIZE, format: 'depth24plus' });
  const withDepth = new FrameBuffer({ depth });
  const show = (material?: Material) => {
    engine.rootNode.detachAllChildren();
    const wall = new Geometry('wall', new Quad(distance, distance), material);
    engine.rootNode.attachChild(wall.move(-distance / 2, -distance / 2, 10 - distance));
  };
  const read = async (material?: Material) => {
    show(material);
    engine.viewPort.output = withDepth;
    await engine.ready();
    engine.renderFrame(0);
    show(new Material(READ_DEPTH).set('Depth', depth));
    return meter.light();
  };
  const [fragCoord, texture] = await read(new Material(READ_DEPTH));
  const [[, empty], [, written]] = [await read(), await read(new Material(READ_DEPTH).set('Written', 0.25))];
  engine.viewPort.output = null;
  return { fragCoord, texture, empty, written };
}
