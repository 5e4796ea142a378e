import {
  AmbientLight,
  Box,
  DirectionalLight,
  Geometry,
  Material,
  MaterialDef,
  PointLight,
  RectAreaLight,
  SpotLight,
} from '@engine/core';
import {
  DeferredProcessor,
  DirectionalLightShadowRenderer,
  FilterPostProcessor,
  HeightFogFilter,
  PhysicalSky,
  PointLightShadowRenderer,
  RectAreaLightShadowRenderer,
  SpotLightShadowRenderer,
} from '@engine/effects';
import { vec3 } from 'gl-matrix';
import { along, crossesBox, errorOf, pointsOn, raysOf, unit } from '../support/brute-force.js';
import { createMeter } from '../support/light-meter.js';

const { dot, distance } = vec3;
const PBR = 'Common/MatDefs/Light/PBRLighting.j3md';

/** A user's own material, which knows nothing of area lights. */
const LAMBERT = MaterialDef.define({
  name: 'Lambert',
  vertex: `uniform mat4 g_WorldViewProjectionMatrix, g_WorldMatrix; in vec4 inPosition; out vec3 place;
    void main() { place = (g_WorldMatrix * inPosition).xyz; gl_Position = g_WorldViewProjectionMatrix * inPosition; }`,
  fragment: `#import "Common/ShaderLib/Lights.glsllib"
    in vec3 place; out vec4 color;
    void main() {
      color = vec4(0.0, 0.0, 0.0, 1.0);
      LightWalk walk = Lights_at(place, vec3(0.0, 1.0, 0.0));
      IncomingLight light;
      while (Lights_next(walk, light)) color.rgb += light.color * max(light.direction.y, 0.0);
    }`,
});

async function createFloor(backend, size, options = {}) {
  const meter = await createMeter(backend, size, { samples: 1, ...options });
  const floor = new Geometry('floor', new Box(30, 0.5, 30), new Material(LAMBERT)).move(0, -0.5, 0);
  floor.shadowMode = 'Receive';
  meter.engine.rootNode.attachChild(floor);
  meter.engine.viewPort.backgroundColor = [0, 0, 0, 0];
  return { ...meter, floor };
}

/** The BRDF of glTF's specification, for a surface that faces up, whose base colour is 0.5. */
const gltfBrdf =
  (metallic, roughness, anisotropy = 0) =>
  (v, l) => {
    const h = unit(along(v, l, 1));
    const narrow = roughness ** 2;
    const wide = narrow + (1 - narrow) * anisotropy ** 2;
    const facets = 1 / (Math.PI * wide * narrow * ((h[0] / wide) ** 2 + (h[2] / narrow) ** 2 + h[1] ** 2) ** 2);
    const masked = (w) => Math.sqrt((w[0] * wide) ** 2 + (w[2] * narrow) ** 2 + w[1] ** 2);
    const specular = (facets * 0.5) / (l[1] * masked(v) + v[1] * masked(l));
    const fresnel = (f0) => f0 + (1 - f0) * (1 - dot(v, h)) ** 5;
    return metallic ? fresnel(0.5) * specular : ((1 - fresnel(0.04)) * 0.5) / Math.PI + fresnel(0.04) * specular;
  };
const lambert = () => 1 / Math.PI;

/** The light that a point of the floor sends along a ray, summed over points of an area light. */
function integrate(light, points, { way, point }, brdf) {
  const v = along([0, 0, 0], way, -1);
  let sum = 0;
  for (const source of points) {
    const l = unit(along(source, point, -1));
    if (l[1] <= 0) continue;
    sum += (brdf(v, l) * l[1] * Math.max(-dot(l, light.direction), 0)) / vec3.squaredDistance(source, point);
  }
  const window = light.radius ? Math.max(1 - (distance(point, light.position) / light.radius) ** 4, 0) : 1;
  return (sum * window * light.color[1] * light.width * light.height) / points.length;
}

export async function areaLightErrors(backend) {
  // Few of these pixels are checked. In a smaller picture, the rasteriser's rounding would move them on the floor.
  const size = 128;
  const { engine, floor, light: read } = await createFloor(backend, size);
  const { rootNode, camera, viewPort } = engine;
  camera.setLocation(0, 1.6, 4).lookAt([0, 0, 1.2]);
  // A floor that reached behind the camera would be clipped, and the rasteriser's positions on it a little off.
  floor.move(0, 0, -4.6).mesh = new Box(8, 0.5, 8);
  // It is drawn once without, so the first area light has to bring its own shaders.
  await read();
  const light = new RectAreaLight({ color: [3, 3, 3], width: 2.4, height: 1.2 });
  rootNode.addLight(light);
  const errors = {};
  const measure = async (name, brdf) => {
    const picture = await read();
    const points = pointsOn(light, 48);
    errors[name] = errorOf(
      picture,
      raysOf(camera, size).map((ray, i) => (i % 53 === 0 ? integrate(light, points, ray, brdf) : undefined)),
    );
  };
  const place = (position, direction, up) => Object.assign(light, { position, direction, up });

  place([0.3, 1.5, 0], [0.2, -1, -0.3], [1, 0, 2]);
  await measure('matte, overhead', lambert);
  place([-2.6, 0.2, 0], [1, 0.2, 0.3], [0, 1, 0.6]).radius = 5;
  await measure('matte, through the floor', lambert);

  place([0.3, 1.3, -2], [-0.2, -0.3, 1], [0.4, 1, 0]).radius = 0;
  floor.material = (await engine.createMaterial(PBR)).set('BaseColor', [0.5, 0.5, 0.5, 1]);
  for (const roughness of [0.2, 0.5, 1]) {
    for (const metallic of [0, 1]) {
      floor.material.set('Metallic', metallic).set('Roughness', roughness);
      await measure(`${metallic ? 'metal' : 'plastic'} of roughness ${roughness}`, gltfBrdf(metallic, roughness));
    }
  }
  floor.material.set('Roughness', 0.4);
  light.radius = 9;
  for (let i = 1; i <= 12; i++) rootNode.addLight(Object.assign(light.clone(), { position: [20 * i, 1, 0] }));
  await measure('clustered', gltfBrdf(1, 0.4));
  const deferred = new DeferredProcessor();
  viewPort.addProcessor(deferred);
  await measure('deferred', gltfBrdf(1, 0.4));
  viewPort.removeProcessor(deferred);
  floor.material.set('Anisotropy', 0.7);
  await measure('brushed', gltfBrdf(1, 0.4, 0.7));
  engine.dispose();
  return errors;
}

/** A wall stands on the floor, so its shadow is sharp at its foot and soft at its far end. */
export async function softShadowErrors(backend) {
  const size = 40;
  const { engine, light: read } = await createFloor(backend, size);
  const { rootNode, camera, viewPort } = engine;
  camera.setLocation(0, 4, 1.3).lookAt([0, 0, 1.29]);
  const box = { center: [0, 0.7, 0], extents: [0.5, 0.7, 0.02] };
  const wall = new Geometry('wall', new Box(...box.extents), new Material(LAMBERT)).move(...box.center);
  wall.shadowMode = 'Cast';
  rootNode.attachChild(wall);
  const position = [0.2, 4, -4];
  const direction = unit([-0.2, -4, 4.5]);
  const discAround = (center, radius, point) => {
    const square = {
      position: center,
      direction: unit(along(point, center, -1)),
      up: [0, 1, 0],
      width: 2 * radius,
      height: 2 * radius,
    };
    return pointsOn(square, 20).filter((source) => distance(source, center) < radius);
  };
  const panel = new RectAreaLight({ position, direction, width: 2, height: 0.6 });
  const cases = {
    rectangle: [new RectAreaLightShadowRenderer(panel), () => pointsOn(panel, 20)],
    point: [
      new PointLightShadowRenderer(new PointLight({ position }), { sourceRadius: 0.6 }),
      (point) => discAround(position, 0.6, point),
    ],
    spot: [
      new SpotLightShadowRenderer(new SpotLight({ position, direction, spotInnerAngle: 0.5, spotOuterAngle: 0.6 }), {
        sourceRadius: 0.6,
      }),
      (point) => discAround(position, 0.6, point),
    ],
    sun: [
      new DirectionalLightShadowRenderer(new DirectionalLight({ direction }), {
        sourceAngle: 0.2,
        splits: 1,
        shadowZExtend: 6,
      }),
      (point) => discAround(along(point, direction, -100), 10, point),
    ],
  };
  const errors = {};
  for (const [name, [renderer, sourcesFor]] of Object.entries(cases)) {
    rootNode.addLight(renderer.light);
    viewPort.addProcessor(renderer);
    const shadowed = await read();
    renderer.shadowIntensity = 0;
    const open = await read();
    const gaps = raysOf(camera, size).flatMap(({ point }, i) => {
      if (point[2] < 0.1) return [];
      const sources = sourcesFor(point);
      const lit = sources.filter((source) => !crossesBox(point, source, box)).length / sources.length;
      const hard = Number(
        !crossesBox(
          point,
          sources.reduce((sum, each) => along(sum, each, 1 / sources.length), [0, 0, 0]),
          box,
        ),
      );
      return [{ soft: Math.abs(shadowed[4 * i + 1] / open[4 * i + 1] - lit), hard: Math.abs(hard - lit) }];
    });
    const sum = (kind) => gaps.reduce((total, gap) => total + gap[kind], 0);
    errors[name] = { worst: Math.max(...gaps.map(({ soft }) => soft)), ofHardEdge: sum('soft') / sum('hard') };
    rootNode.removeLight(renderer.light);
    viewPort.removeProcessor(renderer);
  }
  engine.dispose();
  return errors;
}

/** Black ground, and a roof that keeps the sun out of some of the fog. */
export async function fogErrors(backend) {
  const size = 64;
  const { engine, floor, light: read } = await createFloor(backend, size);
  const { rootNode, camera, viewPort } = engine;
  camera.setLocation(0, 1.5, 8).lookAt([0, 0.7, 0]);
  floor.material = (await engine.createMaterial('Common/MatDefs/Misc/Unshaded.j3md')).set('Color', [0, 0, 0, 1]);
  floor.mesh = new Box(900, 0.5, 900);
  const box = { center: [-3, 7, -3], extents: [3, 0.1, 5] };
  const roof = new Geometry('roof', new Box(...box.extents), floor.material).move(...box.center);
  roof.shadowMode = 'Cast';
  const sun = new DirectionalLight({ direction: [0.1, -1, 0.5], color: [3, 3, 3] });
  rootNode
    .attachChild(roof)
    .addLight(sun)
    .addLight(new AmbientLight({ color: [0.1, 0.1, 0.1] }));
  const fog = new HeightFogFilter({ density: 0.08, baseHeight: 0.5, falloffHeight: 2, shaftDistance: 25 });
  viewPort.addProcessor(new FilterPostProcessor({ filters: [fog] }));

  const march = (shadows) =>
    raysOf(camera, size).map(({ way, range }) => {
      const toSun = -dot(way, sun.direction);
      const phase = (1 - 0.5 ** 2) / (4 * Math.PI * (1 + 0.5 ** 2 - toSun) ** 1.5);
      let [sum, clear] = [0, 1];
      for (let at = camera.frustumNear / dot(way, camera.direction); at < Math.min(range, 400); ) {
        const step = Math.min(0.03 + 0.01 * at, range - at);
        const point = along(camera.location, way, at + step / 2);
        const stopped = clear * (1 - Math.exp(-0.08 * Math.exp(-(point[1] - 0.5) / 2) * step));
        const isLit = !shadows || !crossesBox(point, along(point, sun.direction, -50), box);
        sum += stopped * (0.1 + Number(isLit) * 3 * Math.PI * phase);
        [clear, at] = [clear - stopped, at + step];
      }
      return sum;
    });
  const plain = await read();
  viewPort.addProcessor(new DirectionalLightShadowRenderer(sun, { splits: 2, shadowZExtend: 30 }));
  const shaded = march(true);
  const errors = {
    plain: errorOf(plain, march(false)),
    shafts: errorOf(await read(), shaded),
    withoutShafts: errorOf(plain, shaded),
  };
  engine.dispose();
  return errors;
}

/** A sky, fog and an area light with its shadow, in one way of drawing. Returns the bytes of the view. */
export async function together(backend, way: string) {
  const view = 48;
  const size = way === 'split' ? 2 * view : view;
  const options = { samples: way === 'multisampling' ? 4 : 1, alpha: way === 'alpha' };
  const { engine, floor, bytes } = await createFloor(backend, size, options);
  const { rootNode, camera, viewPort } = engine;
  if (way === 'split') viewPort.area = { x: 0.5, y: 0.5, width: 0.5, height: 0.5 };
  camera.setLocation(0, 1.5, 6).lookAt([0, 1, 0]);
  floor.material = (await engine.createMaterial(PBR)).set('Metallic', 0).set('Roughness', 0.5);
  const block = new Geometry('block', new Box(0.4, 0.6, 0.4), floor.material).move(0, 0.6, 0);
  block.shadowMode = 'Cast';
  const sky = new PhysicalSky({ timeOfDay: 15, brightness: 0.2, cloudCover: 0 }).addTo(engine);
  if (way === 'alpha') sky.cullHint = 'Always';
  const light = new RectAreaLight({ position: [-2, 2, -2], direction: [1, -1, 1], color: [12, 4, 1] });
  rootNode.attachChild(block).addLight(light);
  viewPort.addProcessor(new RectAreaLightShadowRenderer(light, { shadowMapSize: 128 }));
  if (way === 'deferred') viewPort.addProcessor(new DeferredProcessor());
  viewPort.addProcessor(
    new FilterPostProcessor({ filters: [new HeightFogFilter({ density: 0.05, falloffHeight: 1 })] }),
  );
  const picture = await bytes();
  engine.dispose();
  return Array.from(
    { length: 4 * view * view },
    (_, i) => picture[4 * size * Math.floor(i / 4 / view) + 4 * (size - view) + (i % (4 * view))],
  );
}
