import {
  Box,
  DirectionalLight,
  FrameBuffer,
  FULL_SCREEN_VERTEX,
  Geometry,
  Material,
  MaterialDef,
  MatParamOverride,
  Mesh,
  ParallelCamera,
  Quad,
  Sphere,
  Texture2D,
} from '@engine/core';
import { DirectionalLightShadowRenderer, FilterPostProcessor, FogFilter, ToneMapFilter } from '@engine/effects';
import { addStillLife } from '../../apps/gallery/src/examples/shared/still-life.js';
import { createMeter } from '../support/light-meter.js';

const FLAT = 'out vec4 color; void main() { color = vec4(1.0); }';

/** A material that knows nothing of normals or motion. `place` is GLSL for the vertex's position. */
function own(place, { fragment = FLAT, ...options } = {}) {
  const vertex = `uniform mat4 g_WorldViewProjectionMatrix; uniform float g_Time; uniform vec2 m_Shifts[2];
    in vec3 inPosition; float calls;
    void main() { vec3 p = inPosition * ++calls; gl_Position = g_WorldViewProjectionMatrix * vec4(${place}, 1.0); }`;
  return new Material(
    MaterialDef.define({ name: 'Own', parameters: { Shifts: 'Vector2Array' }, vertex, fragment, ...options }),
  );
}

/** Shows x and y from -1 to 1, and copies some GLSL's value into a texture of floats. */
async function probe(backend, size, input, glsl) {
  const { engine } = await createMeter(backend, size, { samples: 1 });
  engine.camera = new ParallelCamera().setFrustum({ left: -1, right: 1, bottom: -1, top: 1, near: 5, far: 15 });
  const output = new FrameBuffer({ colors: [new Texture2D({ width: size, height: size, format: 'rgba32float' })] });
  const sampler = `g_${input[0].toUpperCase()}${input.slice(1)}`;
  const fragment = `uniform sampler2D ${sampler}; out vec4 color;
    #define INPUT ${sampler}
    void main() { ivec2 at = ivec2(gl_FragCoord.xy); color = ${glsl ?? 'texelFetch(INPUT, at, 0)'}; }`;
  const copy = new Material(MaterialDef.define({ name: 'Probe', vertex: FULL_SCREEN_VERTEX, fragment }));
  const execute = (pass) => void pass.drawMaterial(copy, { output, clear: true });
  engine.viewPort.graph.add({ name: 'Probe', reads: [input], execute });
  const read = async (seconds = 0) => {
    await engine.ready();
    engine.renderFrame(seconds);
    return new Float32Array((await engine.readPixels(output)).data.buffer);
  };
  const show = (geometry) => {
    engine.rootNode.detachAllChildren();
    engine.rootNode.attachChild(geometry);
    return geometry;
  };
  return { engine, read, show };
}

/** A sheet from -1 to 1 that faces +z, finely divided. */
function sheet(withNormals) {
  const steps = 96;
  const points = Array.from({ length: (steps + 1) ** 2 }, (_, i) => [i % (steps + 1), Math.floor(i / (steps + 1))]);
  const mesh = new Mesh();
  mesh.setBuffer(
    'Position',
    3,
    new Float32Array(points.flatMap((point) => [...point.map((n) => (2 * n) / steps - 1), 0])),
  );
  if (withNormals) mesh.setBuffer('Normal', 3, new Float32Array(points.flatMap(() => [0, 0, 1])));
  const corners = points.flatMap(([x, y], i) => (x < steps && y < steps ? [i] : []));
  mesh.setIndices(corners.flatMap((i) => [i, i + 1, i + steps + 2, i, i + steps + 2, i + steps + 1]));
  return mesh;
}

export async function normals(backend, size) {
  const { engine, read, show } = await probe(backend, size, 'normals');
  const results = {};
  const stock = await engine.createMaterial('Common/MatDefs/Light/PBRLighting.j3md');
  const ball = show(new Geometry('ball', new Sphere(48, 48, 1), stock).setLocalScale(-0.9, 0.6, 0.5));
  results.ellipsoid = await read();
  ball.move(900, 0, 0);
  engine.camera.setLocation(900, 0, 10);
  results.farEllipsoid = await read();
  engine.camera.setLocation(0, 0, 10);
  const holed = 'out vec4 color; void main() { if (gl_FragCoord.y < 8.0) discard; color = vec4(1.0); }';
  const wave = own('p.xy, 0.2 * sin(3.0 * p.x)', { fragment: holed });
  show(new Geometry('wave', sheet(true), wave));
  results.wave = await read();
  show(new Geometry('faceted', sheet(false), wave));
  results.facetedWave = await read();
  engine.dispose();
  return results as Record<string, Float32Array>;
}

/** The motion at the centre of the picture, after each kind of change. */
export async function velocity(backend) {
  const { engine, read, show } = await probe(backend, 2, 'velocity');
  const material = own('p + vec3(m_Shifts[1] + vec2(0.0, g_Time), 0.0)').set('Shifts', [0, 0, 0, 0]);
  const wall = show(new Geometry('wall', new Box(5, 5, 1), material));
  const after = async (edit, seconds = 0) => {
    edit?.();
    return [...(await read(seconds)).subarray(0, 2)];
  };
  const bones = new MatParamOverride('Shifts', new Float32Array([0, 0, 0.5, 0.5]));
  const results = {
    first: await after(),
    moved: await after(() => wall.move(0.5, -0.25, 0)),
    still: await after(),
    camera: await after(() => engine.camera.setLocation(0.25, 0, 10)),
    time: await after(undefined, 0.125),
    parameter: await after(() => material.set('Shifts', [0, 0, -0.5, 0])),
    newcomer: await after(() => show(wall.clone().move(1, 1, 0).addMatParamOverride(bones))),
    override: await after(() => {
      bones.value = new Float32Array([0, 0, 0.5, 1]);
    }),
  };
  engine.dispose();
  return results;
}

/** Levels 0 and 2 of the pyramid of a scene, side by side in the channels. */
export async function depthPyramid(backend, size) {
  const level = 'vec4(texelFetch(INPUT, at, 0).rg, texelFetch(INPUT, min(at, textureSize(INPUT, 2) - 1), 2).rg)';
  const { engine, read, show } = await probe(backend, size, 'depthPyramid', level);
  show(new Geometry('ball', new Sphere(16, 16, 0.8), own('p')).move(0.1, 0.2, 0));
  const result = await read();
  engine.dispose();
  return result;
}

/** Glass that shows the mean of what is behind it, and a filter that keeps half of the last frame. */
export async function copies(backend) {
  const { engine, addQuad, light } = await createMeter(backend, 8, { samples: 1 });
  engine.camera = new ParallelCamera().setFrustum({ left: 0, right: 8, bottom: 0, top: 8, far: 100 });
  await addQuad(2, 8, [1, 0, 0]);
  const fragment =
    'uniform sampler2D g_OpaqueColor; out vec4 c; void main() { c = textureLod(g_OpaqueColor, vec2(0.5), 3.0); }';
  const glass = new Geometry('glass', new Quad(8, 8), own('p', { fragment })).move(0, 0, 1);
  glass.queueBucket = 'Transparent';
  engine.rootNode.attachChild(glass);
  const throughGlass = (await light())[0];
  const trail = new Material(
    MaterialDef.define({
      name: 'Trail',
      vertex: FULL_SCREEN_VERTEX,
      fragment: `uniform sampler2D g_Color, g_History; in vec2 texCoord; out vec4 c;
        void main() { c = 0.5 * (texture(g_Color, texCoord) + texture(g_History, texCoord)); }`,
    }),
  );
  const execute = (pass) => void pass.drawMaterial(trail);
  engine.viewPort.graph.add({ name: 'Trail', reads: ['color', 'history'], writes: ['color'], execute });
  const trails = [(await light())[0], (await light())[0], (await light())[0]];
  engine.dispose();
  return { throughGlass, trails };
}

/** How many bytes of the picture differ from the first arrangement's, for several ways to add the same effects. */
export async function orders(backend) {
  const { engine, bytes } = await createMeter(backend, 48);
  await addStillLife(engine);
  engine.rootNode.shadowMode = 'CastAndReceive';
  const sun = [...engine.rootNode.localLights].find((light) => light instanceof DirectionalLight);
  const shadows = new DirectionalLightShadowRenderer(sun, { shadowMapSize: 128 });
  const [fog, toneMap] = [new FogFilter({ fogDistance: 20 }), new ToneMapFilter()];
  const chain = (...filters) => new FilterPostProcessor({ filters });
  const arrangements = {
    usual: [shadows, chain(fog, toneMap)],
    shadowsLast: [chain(fog, toneMap), shadows],
    twoProcessors: [chain(fog), shadows, chain(toneMap)],
    filtersSwapped: [shadows, chain(toneMap, fog)],
    noShadows: [chain(fog, toneMap)],
  };
  const differences = {};
  let usual: Uint8Array;
  for (const [name, processors] of Object.entries(arrangements)) {
    for (const processor of engine.viewPort.processors) engine.viewPort.removeProcessor(processor);
    for (const processor of processors) engine.viewPort.addProcessor(processor);
    const picture = await bytes();
    usual ??= picture;
    differences[name] = picture.filter((byte, i) => byte !== usual[i]).length;
  }
  engine.dispose();
  return differences as Record<keyof typeof arrangements, number>;
}
