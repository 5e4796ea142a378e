import {
  AmbientLight,
  Box,
  DirectionalLight,
  Geometry,
  Material,
  MaterialDef,
  PerspectiveCamera,
  Plane,
  Quad,
  Sphere,
  Texture2D,
} from '@engine/core';
import { AmbientOcclusion, EnvironmentCamera, ScreenSpaceReflections } from '@engine/effects';
import { vec3 } from 'gl-matrix';
import { createStage, difference } from '../support/stage.js';

const SIZE = 96;

/** A material of the old kind that knows nothing of these effects, and takes its light from the library. */
const own = (light) =>
  new Material(
    MaterialDef.define({
      name: 'Own',
      vertex: `uniform mat4 g_WorldMatrix, g_ViewProjectionMatrix; attribute vec3 inPosition, inNormal; varying vec3 place, normal;
        void main() {
          place = (g_WorldMatrix * vec4(inPosition, 1.0)).xyz;
          normal = mat3(g_WorldMatrix) * inNormal;
          gl_Position = g_ViewProjectionMatrix * vec4(place, 1.0);
        }`,
      fragment: `#import "Common/ShaderLib/Lights.glsllib"
        varying vec3 place, normal;
        void main() { gl_FragColor = vec4(${light}, 1.0); }`,
    }),
  );

// Shapes for the ray tracer. Each gives the distance to a hit, and the normal there.
const ball = (centre, radius) => (from, along) => {
  const offset = vec3.sub([], from, centre);
  const ahead = -vec3.dot(offset, along);
  const way = ahead - Math.sqrt(ahead ** 2 - vec3.sqrLen(offset) + radius ** 2);
  return { way, normal: vec3.scale([], vec3.scaleAndAdd([], offset, along, way), 1 / radius) };
};

const block = (centre, half, color?) => (from, along) => {
  const [entries, exits] = [-1, 1].map((side) =>
    [0, 1, 2].map((k) => (centre[k] + side * Math.sign(along[k]) * half[k] - from[k]) / along[k]),
  );
  const way = Math.max(...entries);
  return {
    way: way <= Math.min(...exits) ? way : -1,
    normal: entries.map((entry, k) => (entry === way ? -Math.sign(along[k]) : 0)),
    color,
  };
};

function trace(shapes, from, along) {
  const hits = shapes.map((shape) => shape(from, along)).filter(({ way }) => way > 1e-4);
  return hits.sort((a, b) => a.way - b.way)[0];
}

/** A picture from a function of what each pixel's ray hits. */
function traced(camera, shapes, shade) {
  return Array.from({ length: SIZE ** 2 }, (_, i) => {
    const far = camera.getWorldCoordinates([(i % SIZE) + 0.5, SIZE - Math.floor(i / SIZE) - 0.5], 0.5);
    const along = vec3.normalize([], vec3.sub([], far, camera.location));
    const hit = trace(shapes, camera.location, along);
    return [...shade(hit, hit && vec3.scaleAndAdd([], camera.location, along, hit.way), along), 1];
  }).flat();
}

const RAYS = 89;
/** Evenly spread over the unit square. */
const LATTICE = Array.from({ length: RAYS }, (_, i) => [(i + 0.5) / RAYS, (2 * Math.PI * ((55 * i) % RAYS)) / RAYS]);

export async function occlusion(backend) {
  const stage = await createStage(backend, SIZE);
  const { rootNode, viewPort, camera } = stage.engine;
  const pbr = (await stage.engine.createMaterial('Common/MatDefs/Light/PBRLighting.j3md')).set('Metallic', 0);
  const blocks = [
    [
      [0, -1, 0],
      [20, 1, 20],
    ],
    [
      [0, 0.5, -11.2],
      [20, 0.5, 10],
    ],
    [
      [-0.9, 0.3, 0.4],
      [0.45, 0.3, 0.45],
    ],
  ];
  for (const [centre, half] of blocks) rootNode.attachChild(new Geometry('block', new Box(...half)).move(...centre));
  rootNode.attachChild(new Geometry('ball', new Sphere(32, 32, 0.55)).move(0.8, 0.3, 0.2));
  rootNode.setMaterial(own('Lights_ambient()'));
  const ambient = new AmbientLight({ color: [1, 1, 1] });
  rootNode.addLight(ambient);
  camera.setLocation(0.5, 6, 4.5).lookAt([0, 0, 0]);

  const shapes = [...blocks.map(([centre, half]) => block(centre, half)), ball([0.8, 0.3, 0.2], 0.55)];
  const RADIUS = 3;
  const bare = await stage.after(1);
  // Points on the ball around the tip of the normal are spread by the cosine.
  const truth = traced(camera, shapes, ({ normal }, place) => {
    const open = LATTICE.map(([share, angle]) => {
      const [y, across] = [2 * share - 1, 2 * Math.sqrt(share * (1 - share))];
      const along = vec3.normalize([], vec3.add([], normal, [across * Math.cos(angle), y, across * Math.sin(angle)]));
      // Things count less over the last third of the radius.
      return Math.min(Math.max((3 * (trace(shapes, place, along)?.way ?? RADIUS)) / RADIUS - 2, 0), 1);
    });
    return new Array(3).fill(open.reduce((sum, share) => sum + share) / RAYS);
  });
  const inCorners = (pixel) => truth[4 * pixel] < 0.8;
  const errors = (picture) => ({
    all: difference(picture, truth).mean,
    corners: difference(picture, truth, inCorners).mean,
  });

  const effect = new AmbientOcclusion({ radius: RADIUS });
  viewPort.addProcessor(effect);
  const half = await stage.after(1);
  effect.resolution = 1;
  const full = await stage.after(1);

  const glass = new Geometry('glass', new Quad(40, 40), rootNode.children[0].material)
    .rotate(-Math.PI / 2, 0, 0)
    .move(-20, 1.5, 20);
  glass.queueBucket = 'Transparent';
  rootNode.attachChild(glass);
  const onGlass = difference(await stage.after(1), bare).worst;
  glass.removeFromParent();

  rootNode.setMaterial(pbr);
  const stock = difference(await stage.after(1), full).worst;
  ambient.enabled = false;
  rootNode.addLight(new DirectionalLight({ direction: [-0.3, -1, -0.5], color: [0.8, 0.8, 0.8] }));
  const sunlit = await stage.after(1);
  effect.intensity = 0;
  const inSunlight = difference(await stage.after(1), sunlit).worst;
  return { none: errors(bare), half: errors(half), full: errors(full), onGlass, stock, inSunlight };
}

export async function reflections(backend) {
  const stage = await createStage(backend, SIZE);
  const { engine } = stage;
  const { rootNode, viewPort, camera } = engine;
  const SKY = [0.2, 0.2, 0.2];
  // The last is thinner than two pixels.
  const boards = [
    [
      [-1, 0.6, 0],
      [0.7, 0.6, 1e-3],
      [1, 0.1, 0],
    ],
    [
      [1.1, 1, -1],
      [0.6, 0.5, 1e-3],
      [0, 0.8, 1],
    ],
    [
      [0.1, 0.7, 0.5],
      [0.05, 0.7, 1e-3],
      [1, 1, 0],
    ],
  ];
  for (const [[x, y, z], [width, height], color] of boards)
    (await stage.addQuad(2 * width, 2 * height, color)).move(x - width, y - height, z);
  viewPort.backgroundColor = [...SKY, 1];
  camera.setLocation(0.3, 2, 7).lookAt([0, 0, 0]);

  // A reflected camera sees the mirror's picture with left and right swapped.
  const plane = new Plane([0, 1, 0], 0);
  viewPort.camera = new PerspectiveCamera().setLocation(plane.reflect(camera.location));
  viewPort.camera.lookAtDirection(plane.reflectDirection(camera.direction), plane.reflectDirection(camera.up));
  const swapped = await stage.after(1);
  const mirrored = swapped.map((_, i) => swapped[i + 4 * (SIZE - 1 - 2 * ((i >> 2) % SIZE))]);
  viewPort.camera = camera;

  const metal = (await engine.createMaterial('Common/MatDefs/Light/PBRLighting.j3md')).set('Roughness', 0);
  const floor = new Geometry('floor', new Box(30, 1, 30), metal).move(0, -1, 0);
  rootNode.attachChild(floor);
  const ambient = new AmbientLight({ color: SKY });
  rootNode.addLight(ambient);
  const bare = await stage.after(1);

  const shapes = [block([0, -1, 0], [30, 1, 30]), ...boards.map((board) => block(...board))];
  const floorMask = traced(camera, shapes, (hit) => [Number(hit && !hit.color), 0, 0]);
  const onFloor = (pixel) => floorMask[4 * pixel] === 1;
  const wrongShare = (picture) => {
    const isWrong = (pixel) =>
      onFloor(pixel) && [0, 1, 2].some((k) => Math.abs(picture[4 * pixel + k] - mirrored[4 * pixel + k]) > 0.03);
    return (
      difference(picture, mirrored, isWrong).pixels /
      difference(bare, mirrored, (pixel) => onFloor(pixel) && Math.abs(mirrored[4 * pixel] - SKY[0]) > 0.1).pixels
    );
  };
  // Away from the edges in the mirror's picture, where half a pixel decides.
  const isInner = (pixel) =>
    [0, -1, 1, -SIZE, SIZE].every(
      (step) => onFloor(pixel + step) && mirrored[4 * (pixel + step) + 1] === mirrored[4 * pixel + 1],
    );
  const compare = (picture) => ({ wrong: wrongShare(picture), inner: difference(picture, mirrored, isInner).worst });

  const effect = new ScreenSpaceReflections({ thickness: 0.05 });
  viewPort.addProcessor(effect);
  const stock = compare(await stage.after(1));

  const ROUGHNESS = 0.3;
  metal.set('Roughness', ROUGHNESS);
  // GGX's facets, each weighted by how much of it the viewer sees.
  const glossy = traced(camera, shapes, (hit, place, along) => {
    if (!hit || hit.color) return SKY;
    const sum = [0, 0, 0, 0];
    for (const [share, angle] of LATTICE) {
      const slope = ROUGHNESS ** 2 * Math.sqrt(share / (1 - share));
      const facet = [slope * Math.cos(angle), 1, slope * Math.sin(angle)];
      const weight = -vec3.dot(along, facet);
      const onward = vec3.scaleAndAdd([], along, facet, (2 * weight) / vec3.sqrLen(facet));
      if (weight <= 0 || onward[1] <= 0) continue;
      for (const [k, value] of [...(trace(shapes, place, onward)?.color ?? SKY), 1].entries()) sum[k] += weight * value;
    }
    return [0, 1, 2].map((k) => sum[k] / sum[3]);
  });
  const isTinted = (pixel) => onFloor(pixel) && Math.abs(glossy[4 * pixel] - glossy[4 * pixel + 2]) > 0.05;
  const [rough, asMirror, asNothing] = [await stage.after(1), mirrored, bare].map(
    (picture) => difference(picture, glossy, isTinted).mean,
  );
  metal.set('Roughness', 0.7);
  const beyondTheLimit = difference(await stage.after(1), bare, onFloor).worst;

  ambient.enabled = false;
  const data = new Float32Array(32).map((_, i) => SKY[i % 4] ?? 1);
  rootNode.addLight(
    new EnvironmentCamera(engine).makeProbe(new Texture2D({ width: 4, height: 2, format: 'rgba16float', data })),
  );
  floor.material = own('Lights_radiance(place, reflect(-Lights_toViewer(place), normalize(normal)), 0.0)');
  const withProbe = compare(await stage.after(1));
  return { stock, withProbe, rough, asMirror, asNothing, beyondTheLimit };
}
