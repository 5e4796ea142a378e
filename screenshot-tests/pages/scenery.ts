import { AmbientLight, DirectionalLight, MemoryLocator, ParallelCamera, Texture2D } from '@engine/core';
import { heightMapFromImage, ParticleEmitter, SkyFactory, TerrainQuad } from '@engine/effects';
import { vec3 } from 'gl-matrix';
import { createMeter } from '../support/light-meter.js';

/** Odd, so that a pixel is centred on the line of sight. */
const SIZE = 33;
const at = (rgba, x, y) => [...rgba.slice(4 * ((SIZE - 1 - y) * SIZE + x)).slice(0, 3)];

function picture(size, colorAt, options = {}) {
  const texel = (i) => [...colorAt(((i % size) + 0.5) / size, (Math.floor(i / size) + 0.5) / size), 1].slice(0, 4);
  const data = Float32Array.from(Array.from({ length: size * size }, (_, i) => texel(i)).flat());
  return new Texture2D({
    width: size,
    height: size,
    format: 'rgba16float',
    data,
    minFilter: 'BilinearNoMipMaps',
    ...options,
  });
}

/** Skies whose colour is the direction that they show, seen along each of some directions. */
export async function skies(backend, directions) {
  const { engine, light } = await createMeter(backend, SIZE);
  const { sin, cos, PI } = Math;
  // The table of cube faces in the OpenGL specification.
  const faces = [
    (s, t) => [1, -t, -s],
    (s, t) => [-1, -t, s],
    (s, t) => [s, 1, t],
    (s, t) => [s, -1, -t],
    (s, t) => [s, -t, 1],
    (s, t) => [-s, -t, -1],
  ];
  const sources = {
    CubeMap: faces.map((face) => picture(32, (u, v) => vec3.normalize([], face(2 * u - 1, 2 * v - 1)))),
    EquirectMap: picture(128, (u, v) => [sin(PI * v) * cos(2 * PI * u), -cos(PI * v), sin(PI * v) * sin(2 * PI * u)], {
      wrapS: 'Repeat',
    }),
    SphereMap: picture(256, (u, v) => {
      const [x, y] = [2 * u - 1, 2 * v - 1];
      const z = Math.sqrt(Math.max(1 - x * x - y * y, 0));
      return [2 * z * x, 2 * z * y, 2 * z * z - 1];
    }),
  };
  const seen = {};
  engine.camera.setLocation(500, -300, 200);
  for (const [envMapType, source] of Object.entries(sources)) {
    const sky = await SkyFactory.createSky(engine.assets, source, { envMapType });
    engine.rootNode.detachAllChildren().attachChild(sky);
    seen[envMapType] = [];
    for (const direction of directions) {
      engine.camera.lookAtDirection(direction);
      seen[envMapType].push(at(await light(), 16, 16));
    }
  }
  engine.rootNode.rotate(0, PI / 2, 0);
  engine.camera.lookAtDirection([1, 0, 0]);
  const turned = at(await light(), 16, 16);
  const corner = at(await light(), 32, 32);
  engine.camera = new ParallelCamera(engine.camera);
  const parallel = at(await light(), 32, 32);
  engine.dispose();
  return { seen, turned, corner, parallel };
}

/** What a sky of six picture files shows in each direction: the place in the picture from its top left, and its number. */
export async function namedFaces(backend, directions) {
  const { engine, light } = await createMeter(backend, SIZE, { gammaCorrection: false });
  const [faces, files] = [{}, {}];
  for (const [index, name] of ['west', 'east', 'north', 'south', 'up', 'down'].entries()) {
    const texel = (i) => [((i % 64) + 0.5) / 64, ((i >> 6) + 0.5) / 64, index / 5, 1];
    const bytes = Uint8ClampedArray.from({ length: 4 * 64 * 64 }, (_, i) => 255 * texel(i >> 2)[i & 3]);
    const canvas = new OffscreenCanvas(64, 64);
    canvas.getContext('2d').putImageData(new ImageData(bytes, 64), 0, 0);
    faces[name] = `${name}.png`;
    files[faces[name]] = new Uint8Array(await (await canvas.convertToBlob()).arrayBuffer());
  }
  engine.assets.registerLocator(new MemoryLocator(files));
  engine.rootNode.attachChild(await SkyFactory.createSkyFromFaces(engine.assets, faces));
  const seen = [];
  for (const direction of directions) {
    engine.camera.lookAtDirection(direction);
    seen.push(at(await light(), 16, 16));
  }
  engine.dispose();
  return seen;
}

/** For each emitter, half-way through its one particle's life: its colour, and the pixels that it covers. */
export async function particles(backend, cases) {
  const { engine, light } = await createMeter(backend, SIZE, { samples: 1 });
  engine.camera = new ParallelCamera().setFrustum({ left: -16.5, right: 16.5, bottom: -16.5, top: 16.5 });
  const material = await engine.createMaterial('Common/MatDefs/Misc/Particle.j3md');
  material
    .set(
      'Texture',
      picture(64, (u, v) => [u, v, 1]),
    )
    .additionalRenderState.set({ blend: 'Off' });
  const results = [];
  for (const options of cases) {
    const still = { particlesPerSec: 0, lowLife: 2, highLife: 2, gravity: [0, 0, 0], velocityVariation: 0 };
    const look = { startSize: 2.5, endSize: 6.5, startColor: [1, 1, 4, 1], endColor: [1, 1, 0, 1] };
    const emitter = new ParticleEmitter('one', { material, numParticles: 1, ...still, ...look, ...options });
    engine.rootNode.detachAllChildren().attachChild(emitter.scale(options.inWorldSpace === false ? 3 : 1));
    emitter.emitAllParticles();
    engine.renderFrame(1);
    const rgba = await light();
    const covered = rgba.filter((value, i) => i % 4 === 2 && value > 0).length;
    results.push({ covered, centre: at(rgba, 16, 16), above: at(rgba, 16, 19) });
  }
  engine.dispose();
  return results;
}

/** The colour of flat ground under each material, at its near left and far right. */
export async function splats(backend) {
  const { engine, light } = await createMeter(backend, SIZE);
  engine.camera.setLocation(0, 10, 0).lookAt([0, 0, 0], [0, 0, -1]);
  const terrain = new TerrainQuad('flat', 5, 9, new Float32Array(81).fill(1));
  terrain
    .addLight(new DirectionalLight({ direction: [-0.6, -0.8, 0] }))
    .addLight(new AmbientLight({ color: [0.1, 0.1, 0.1] }));
  engine.rootNode.attachChild(terrain);
  const plain = (...color) => picture(1, () => color);
  const [red, green, blue] = [plain(1, 0, 0), plain(0, 1, 0), plain(0, 0, 1)];
  const shares = picture(2, (u, v) => (u > 0.5 && v > 0.5 ? [1, 0.5, 0.25, 0] : [1, 0, 0, 0]), {
    magFilter: 'Nearest',
  });
  const towardsX = plain(0.8, 0.5, 0.9);
  const layers = { AlphaMap: shares, DiffuseMap: red, DiffuseMap_1: green, DiffuseMap_2: blue };
  const materials = [
    ['Terrain', { Alpha: shares, Tex1: red, Tex2: green, Tex3: blue }],
    ['TerrainLighting', layers],
    ['TerrainLighting', { ...layers, NormalMap: towardsX, AlphaMap_2: plain(0, 0, 0, 0), DiffuseMap_11: blue }],
    ['TerrainLighting', { DiffuseMap: red, NormalMap: towardsX, useTriPlanarMapping: true }],
    ['HeightBasedTerrain', { region1ColorMap: red, region1: [-4, 0, 1], region2ColorMap: green, region2: [0, 4, 1] }],
  ];
  const results = [];
  for (const [name, values] of materials) {
    const material = await engine.createMaterial(`Common/MatDefs/Terrain/${name}.j3md`);
    for (const [parameter, value] of Object.entries(values)) material.set(parameter, value);
    terrain.setMaterial(material);
    const rgba = await light();
    results.push([at(rgba, 8, 8), at(rgba, 24, 24)]);
  }
  engine.dispose();
  return results;
}

/** The heights of a picture that is white at its top left, from a canvas and from a file. */
export async function imageHeights(backend) {
  const { engine } = await createMeter(backend, 1);
  const canvas = new OffscreenCanvas(2, 2);
  Object.assign(canvas.getContext('2d'), { fillStyle: 'white' }).fillRect(0, 0, 1, 1);
  const bytes = new Uint8Array(await (await canvas.convertToBlob()).arrayBuffer());
  const loaded = await engine.assets.registerLocator(new MemoryLocator({ 'map.png': bytes })).loadTexture('map.png');
  engine.dispose();
  return [new Texture2D({ source: canvas }), loaded].map((texture) => [...heightMapFromImage(texture)]);
}
