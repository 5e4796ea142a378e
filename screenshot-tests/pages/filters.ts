import { MemoryLocator, Node, ParallelCamera, Texture2D } from '@engine/core';
import {
  BloomFilter,
  DepthOfFieldFilter,
  FilterPostProcessor,
  FogFilter,
  FXAAFilter,
  MaterialFilter,
  ShaderFilter,
  SSAOFilter,
  ToneMapFilter,
  TranslucentBucketFilter,
} from '@engine/effects';
import { createMeter, loseDevice } from '../support/light-meter.js';

/** The camera looks down -z from z = 10, and one unit is one pixel from the bottom left. */
async function flatStage(backend, size, filters, options = {}) {
  const meter = await createMeter(backend, size, options);
  const processor = new FilterPostProcessor({ filters });
  meter.engine.camera = new ParallelCamera().setFrustum({ left: 0, right: size, bottom: 0, top: size, far: 100 });
  meter.engine.viewPort.addProcessor(processor);
  return { ...meter, processor };
}

const red = (rgba) => rgba.filter((_, i) => i % 4 === 0);
const pixel = (rgba, size, x, y) => [...rgba.slice(4 * ((size - 1 - y) * size + x)).slice(0, 3)];

export async function toneMap(backend, size, data, gammaCorrection) {
  const filter = new ToneMapFilter({ exposure: 1.5 });
  const { engine, addQuad, light } = await flatStage(backend, size, [filter], { gammaCorrection });
  const texture = new Texture2D({ width: size, height: size, format: 'rgba16float', data, magFilter: 'Nearest' });
  (await addQuad(size, size, [1, 1, 1])).material.set('ColorMap', texture);
  const Neutral = await light();
  filter.operator = 'ACES';
  const ACES = await light();
  engine.dispose();
  return { Neutral, ACES };
}

export async function bloom(backend) {
  const filter = new BloomFilter({ exposureCutOff: 2, bloomIntensity: 0.25, spread: 0.5 });
  const { engine, addQuad, light } = await flatStage(backend, 128, [filter]);
  const lamp = (await addQuad(8, 8, [10, 0, 0])).move(60, 60, 0);
  lamp.material.set('GlowColor', [3, 0, 0, 1]);
  const wall = (await addQuad(4, 8, [0, 0, 0])).move(60, 60, 1);
  const results = {};
  for (const glowMode of ['Scene', 'Objects', 'SceneAndObjects'] as const) {
    filter.glowMode = glowMode;
    wall.cullHint = 'Always';
    results[glowMode] = red(await light());
  }
  // The wall has no Glow technique, and must hide the glow all the same.
  wall.material = await engine.createMaterial('Common/MatDefs/Misc/ShowNormals.j3md');
  wall.setLocalScale(4, 2, 1).move(-4, -4, 0).cullHint = 'Never';
  const hidden = red(await light());
  engine.dispose();
  return { ...results, hidden } as Record<string, Float32Array>;
}

export async function fxaa(backend, slope) {
  const filter = new FXAAFilter();
  const { engine, addQuad, light } = await flatStage(backend, 64, [filter], { samples: 1 });
  (await addQuad(200, 200, [1, 1, 1])).move(-40, 30 - 40 * slope, 0).rotate(0, 0, Math.atan(slope));
  const smoothed = red(await light());
  filter.enabled = false;
  const jagged = red(await light());
  engine.dispose();
  return { smoothed, jagged };
}

export async function fog(backend, far) {
  const filter = new FogFilter({ fogColor: [0, 1, 0, 1], fogDensity: 2, fogDistance: 40 });
  const { engine, addQuad, light } = await createMeter(backend, 32);
  engine.camera.frustumFar = far ?? Infinity;
  engine.viewPort.addProcessor(new FilterPostProcessor({ filters: [filter, new TranslucentBucketFilter()] }));
  (await addQuad(100, 100, [1, 0, 0])).move(-100, -50, -10);
  for (const [y, z] of [
    [1, -5],
    [-6, -15],
  ])
    (await addQuad(100, 5, [0, 0, 1])).move(-50, y, z).queueBucket = 'Translucent';
  const covered = await light();
  filter.coversSky = false;
  const clear = await light();
  engine.dispose();
  return {
    wall: [2, 8, 14].map((x) => pixel(covered, 32, x, 15)),
    sky: [pixel(covered, 32, 30, 15), pixel(clear, 32, 30, 15)],
    translucent: [pixel(covered, 32, 5, 24), pixel(covered, 32, 5, 10)[2], pixel(covered, 32, 25, 10)],
  };
}

/** A valley with walls at right angles, whose crease runs up the middle of the picture. */
export async function ssao(backend, sampleRadius) {
  const filter = new SSAOFilter({ sampleRadius, intensity: 1, bias: 0.001 });
  const { engine, addQuad, light } = await flatStage(backend, 64, [filter], { samples: 1 });
  engine.camera.setLocation(0, 0, 60);
  (await addQuad(90, 90, [1, 1, 1])).move(32, -10, 0).rotate(0, -Math.PI / 4, 0);
  (await addQuad(90, 90, [1, 1, 1]))
    .move(32, 80, 0)
    .rotate(0, Math.PI / 4, 0)
    .rotate(0, 0, Math.PI);
  const row = red(await light()).slice(32 * 64 + 32, 33 * 64);
  engine.dispose();
  return [...row];
}

/** The middle row of a white half plane on black, for each pair of their distances from the camera. */
export async function depthOfField(backend, pairs) {
  const filter = new DepthOfFieldFilter({ focusDistance: 20, focusRange: 10, blurScale: 12.5 });
  const { engine, addQuad, light } = await flatStage(backend, 96, [filter], { samples: 1 });
  const [white, black] = [await addQuad(48, 96, [1, 1, 1]), await addQuad(96, 96, [0, 0, 0])];
  const rows = [];
  for (const [near, far] of pairs) {
    white.setLocalTranslation(0, 0, 10 - near);
    black.setLocalTranslation(0, 0, 10 - far);
    rows.push([...red(await light()).slice(48 * 96, 49 * 96)]);
  }
  engine.dispose();
  return rows;
}

const SWAP = {
  'Swap.j3md': `MaterialDef Swap {
    MaterialParameters { Int NumSamples; Int NumSamplesDepth; Texture2D Texture; Texture2D DepthTexture }
    Technique {
      VertexShader GLSL150 : Common/MatDefs/Post/Post15.vert
      FragmentShader GLSL150 : Swap.frag
      Defines { RESOLVE_MS : NumSamples }
    }
  }`,
  'Swap.frag': `#import "Common/ShaderLib/MultiSample.glsllib"
    uniform COLORTEXTURE m_Texture;
    uniform DEPTHTEXTURE m_DepthTexture;
    varying vec2 texCoord;
    void main() {
      gl_FragColor = vec4(getDepth(m_DepthTexture, texCoord).r, getColor(m_Texture, texCoord).r, gl_FragCoord.x / 255.0, 1.0);
    }`,
};

/** A jME filter on the right half of the screen, before and after a resize and a loss of the device. */
export async function splitScreen(backend) {
  const { engine, addQuad, bytes, processor } = await flatStage(backend, 32, [], { gammaCorrection: false });
  engine.assets.registerLocator(new MemoryLocator(SWAP));
  processor.addFilter(new MaterialFilter(await engine.createMaterial('Swap.j3md')));
  (await addQuad(32, 16, [0.4, 0, 0])).move(0, 0, 10 - (1 + 0.2 * 99));
  engine.viewPort.area = { x: 0.5 };
  const left = engine.renderManager.createPreView('left', engine.camera).attachScene(engine.rootNode);
  left.area = { width: 0.5 };
  const sample = async (size) => {
    const data = await bytes();
    return [pixel(data, size, 3, 3), pixel(data, size, size / 2 + 3, 3), pixel(data, size, size / 2 + 3, size - 3)];
  };
  const first = await sample(32);
  engine.canvas.width = engine.canvas.height = 50;
  const resized = await sample(50);
  await loseDevice(engine);
  const restored = await sample(50);
  engine.dispose();
  return { first, resized, restored };
}

/** The screen with and without filters that change nothing, under an overlay and a later view that tests depth. */
export async function passThrough(backend, options, eightBits) {
  const { engine, addQuad, bytes, processor } = await flatStage(backend, 32, [], options);
  if (eightBits) engine.capabilities.formats.rgba16float = undefined;
  engine.viewPort.backgroundColor = [0.1, 0.2, 0.3, 1];
  (await addQuad(20, 14, [0.9, 0.3, 0.02])).move(8, 2, 0);
  (await addQuad(6, 6, [0.9, 0.9, 0.5])).move(5, 20, 0).rotate(0, 0, 0.3);
  const [behind, overlay] = ['behind', 'overlay'].map((name) =>
    engine.renderManager.createPostView(name, engine.camera),
  );
  const [back, front] = [new Node(), new Node()];
  behind.attachScene(back);
  (await addQuad(4, 32, [0, 1, 0], back)).move(14, 0, -1);
  overlay.attachScene(front).addProcessor(processor).clearDepth = true;
  const glass = (await addQuad(32, 4, [0, 0, 0.5, 0.5], front)).move(0, 8, 1);
  glass.material.additionalRenderState.set({ blend: 'PremultAlpha' });
  const glsl = 'vec4 filterColor(vec4 color, vec2 uv) { return color; }';
  processor.addFilter(new ShaderFilter({ name: 'Same', glsl })).writeDepth = true;
  const filtered = await bytes();
  engine.viewPort.removeProcessor(processor);
  overlay.removeProcessor(processor);
  const plain = await bytes();
  engine.dispose();
  const worst = Math.max(...[...filtered].map((value, i) => Math.abs(value - plain[i])));
  return { worst, colors: new Set(new Uint32Array(plain.buffer)).size };
}
