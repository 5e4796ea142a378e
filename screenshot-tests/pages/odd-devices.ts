import {
  Box,
  DirectionalLight,
  Geometry,
  Material,
  MaterialDef,
  MemoryLocator,
  Mesh,
  Quad,
  Texture2D,
} from '@engine/core';
import { DirectionalLightShadowRenderer } from '@engine/effects';
import { readCanvas } from '@engine/testing/screenshot';
import { ScreenshotAppState } from '@engine/toolkit';
import { defineEngineViewer } from '@engine/viewer';
import { createMeter } from '../support/light-meter.js';

export { imitateMinimalDevice } from '@engine/testing';

const texelAt = (data, size, x, y) => [...data.subarray(4 * (y * size + x), 4 * (y * size + x + 1))];

const flat = MaterialDef.define({
  name: 'Flat',
  vertex: `in vec2 inPosition; flat out int id;
    void main() { id = gl_VertexID; gl_Position = vec4(inPosition, 0.0, 1.0); }`,
  fragment: 'flat in int id; out vec4 color; void main() { color = vec4(float(id + 1) / 255.0, 0.0, 0.0, 1.0); }',
});

/** For each mesh over a zigzag of six vertices, the vertices whose flat values are seen, from left to right. */
export async function flatVertices(backend, meshes: [mode: string, indices?: number[]][]) {
  const { engine, bytes } = await createMeter(backend, 64, { samples: 1, gammaCorrection: false });
  const zigzag = [0, 1, 2, 3, 4, 5].flatMap((i) => [0.31 * i - 0.8, i % 2 ? -0.9 : 0.9]);
  const geometry = new Geometry('zigzag', new Quad(1, 1), new Material(flat));
  engine.rootNode.attachChild(geometry).cullHint = 'Never';
  const seen = [];
  for (const [mode, indices] of meshes) {
    geometry.mesh = new Mesh(mode).setBuffer('Position', 2, zigzag).setIndices(indices && Uint16Array.from(indices));
    const row = (await bytes()).subarray(4 * 64 * 32, 4 * 64 * 33).filter((_, at) => at % 4 === 0);
    seen.push([...new Set(row)].filter(Boolean).map((value) => value - 1));
  }
  engine.dispose();
  return seen;
}

/** The colours of the two halves of textures that are wider than the device allows, and the warnings. */
export async function showLargeTextures(backend) {
  const { engine, bytes } = await createMeter(backend, 8, { gammaCorrection: false });
  const warnings = [];
  engine.on('warning', (message) => warnings.push(message));
  const [width, height] = [engine.capabilities.maxTextureSize + 100, 16];
  // The top half is opaque. The bottom half has colour where its alpha is 0.
  const colorAt = (at) => (at < 2 * width * height ? [200, 100, 0, 255] : [0, 50, 250, 0])[at % 4];
  const data = Uint8ClampedArray.from({ length: 4 * width * height }, (_, at) => colorAt(at));
  const image = new ImageData(data, width);
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  canvas.getContext('2d').putImageData(image, 0, 0);
  const textures = {
    data: new Texture2D({ width, height, data }),
    bitmap: new Texture2D({ source: await createImageBitmap(image, { premultiplyAlpha: 'none' }) }),
    canvas: new Texture2D({ source: canvas }),
  };
  const def = MaterialDef.define({
    name: 'Picture',
    parameters: { Map: 'Texture2D' },
    vertex:
      'in vec2 inPosition; out vec2 uv; void main() { uv = inPosition; gl_Position = vec4(2.0 * uv - 1.0, 0.0, 1.0); }',
    fragment:
      'uniform sampler2D m_Map; in vec2 uv; out vec4 color; void main() { color = textureLod(m_Map, uv, 0.0); }',
  });
  const quad = new Geometry('quad', new Quad(1, 1), new Material(def));
  engine.rootNode.attachChild(quad).cullHint = 'Never';
  const halves = async () => {
    const picture = await bytes();
    return [1, 6].map((y) => texelAt(picture, 8, 4, y).slice(0, 3));
  };
  const shown = {};
  for (const [name, texture] of Object.entries(textures)) {
    quad.material.set('Map', texture);
    shown[name] = await halves();
  }
  Object.assign(canvas.getContext('2d'), { fillStyle: '#0f0' }).fillRect(0, 0, width, height);
  textures.canvas.image.setUpdateNeeded();
  shown.redrawn = await halves();
  engine.dispose();
  return { shown, warnings: warnings.length };
}

const jmeDefinition = `MaterialDef Plain {
  MaterialParameters { }
  Technique {
    VertexShader GLSL100 : plain.vert
    FragmentShader GLSL100 : plain.frag
  }
  Technique PostShadow {
    VertexShader GLSL100 : Common/MatDefs/Shadow/PostShadow.vert
    FragmentShader GLSL100 : Common/MatDefs/Shadow/PostShadow.frag
    ForcedRenderState { Blend Modulate; DepthWrite Off; PolyOffset -0.1 0 }
  }
}`;

/** The distances at which a wall that faces the camera, and lies wholly in shadow, has a pixel that is not darkened. */
export async function distancesWithoutShadow(backend, position: string) {
  const { engine, bytes, addQuad } = await createMeter(backend, 16, { samples: 1 });
  engine.assets.registerLocator(
    new MemoryLocator({
      'plain.j3md': jmeDefinition,
      'plain.vert': `uniform mat4 g_WorldViewProjectionMatrix, g_WorldViewMatrix, g_ProjectionMatrix;
        attribute vec3 inPosition;
        void main() { vec4 p = vec4(inPosition, 1.0); gl_Position = ${position}; }`,
      'plain.frag': 'void main() { gl_FragColor = vec4(1.0); }',
    }),
  );
  // Its front is far from its origin, so the order of the products shows in the depth.
  const wall = new Geometry('wall', new Box(50, 50, 20.77), await engine.createMaterial('plain.j3md'));
  engine.rootNode.attachChild(wall.move(0, 0, -23.37).scale(1.1));
  wall.shadowMode = 'Receive';
  (await addQuad(200, 200, [1, 1, 1])).move(-100, -100, 50).shadowMode = 'Cast';
  const sun = new DirectionalLight({ direction: [0, 0, -1] });
  engine.rootNode.addLight(sun);
  engine.viewPort.addProcessor(new DirectionalLightShadowRenderer(sun, { shadowMapSize: 64, shadowIntensity: 1 }));
  engine.camera.near = 0.1;
  const failed = [];
  for (let step = 0; step < 30; step++) {
    const distance = (2 + 0.73 * step) / 2;
    engine.camera.setLocation(0, 0, distance);
    if ((await bytes()).some((value, at) => at % 4 === 0 && value > 128)) failed.push(distance);
  }
  sun.enabled = false;
  const isWhiteUnshadowed = (await bytes()).every((value) => value === 255);
  engine.dispose();
  return { failed, isWhiteUnshadowed };
}

/** Draws a quad over the top right quarter of a canvas whose drawing buffer is half as wide and high as it asks for. */
export async function showInSmallBuffer() {
  const { engine, addQuad } = await createMeter('webgl2', 16);
  const half = { get: () => 8 };
  Object.defineProperties(engine.canvas.getContext('webgl2'), { drawingBufferWidth: half, drawingBufferHeight: half });
  (await addQuad(8, 8, [0, 1, 0], engine.guiNode)).move(8, 8, 0);
  await engine.ready();
  engine.renderFrame(0);
  // The real buffer is larger than it claims, so the picture is in its bottom left.
  const { data } = readCanvas(engine.canvas);
  engine.dispose();
  return [8, 11, 12, 15].map((y) => [0, 3, 4, 7].map((x) => texelAt(data, 16, x, y)[1]));
}

/** Takes a screenshot and styles a viewer without what Safari gained in 16.4. */
export async function useAsSafari16() {
  delete globalThis.OffscreenCanvas;
  delete ShadowRoot.prototype.adoptedStyleSheets;
  const { engine } = await createMeter('webgl2', 4);
  engine.viewPort.backgroundColor = [0, 1, 0, 1];
  const camera = new ScreenshotAppState();
  engine.states.attach(camera);
  const png = new Uint8Array(await (await camera.takeScreenshot()).arrayBuffer());
  engine.dispose();
  defineEngineViewer();
  const viewer = document.body.appendChild(document.createElement('engine-viewer'));
  return { png, display: getComputedStyle(viewer).display };
}
