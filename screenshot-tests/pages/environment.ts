import { Geometry, Material, MaterialDef, Node, Quad, Sphere, Texture2D, TextureCubeMap } from '@engine/core';
import { EnvironmentCamera, SkyFactory } from '@engine/effects';
import { registerLoaders } from '@engine/loaders';
import { vec3 } from 'gl-matrix';
import { createMeter, loseDevice } from '../support/light-meter.js';

const range = (values) => [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];

function directionOf(texel, width) {
  const longitude = (((texel % width) + 0.5) / width - 0.5) * 2 * Math.PI;
  const latitude = ((Math.floor(texel / width) + 0.5) / (width / 2) - 0.5) * Math.PI;
  const flat = Math.cos(latitude);
  return [-flat * Math.cos(longitude), Math.sin(latitude), -flat * Math.sin(longitude)];
}

function panorama(colorAt, width = 256) {
  const data = Array.from({ length: (width * width) / 2 }, (_, i) => [...colorAt(directionOf(i, width)), 1]);
  return new Texture2D({
    width,
    height: width / 2,
    format: 'rgba16float',
    data: Float32Array.from(data.flat()),
    wrapS: 'Repeat',
  });
}

/** The faces of the OpenGL specification's table of cube map selection. */
function cube(colorAt, width = 32) {
  const data = [0, 1, 2, 3, 4, 5].map((face) => {
    const texels = Array.from({ length: width * width }, (_, i) => {
      const [s, t] = [i % width, Math.floor(i / width)].map((at) => (2 * at + 1) / width - 1);
      const toTexel = [
        [1, -t, -s],
        [-1, -t, s],
        [s, 1, t],
        [s, -1, -t],
        [s, -t, 1],
        [-s, -t, -1],
      ][face];
      return [...colorAt(vec3.normalize([], toTexel)), 1];
    });
    return Float32Array.from(texels.flat());
  });
  return new TextureCubeMap({ width, format: 'rgba16float', data });
}

/** Column i shows what the probes give for sample i, in three rows: radiance, irradiance, and the BRDF's table. */
function addGauge(parent, samples) {
  const def = MaterialDef.define({
    name: 'Gauge',
    parameters: { Samples: 'Vector4Array' },
    vertex: 'in vec2 inPosition; void main() { gl_Position = vec4(2.0 * inPosition - 1.0, 0.0, 1.0); }',
    fragment: `#import "Common/ShaderLib/Lights.glsllib"
      uniform vec4 m_Samples[${samples.length}];
      out vec4 color;
      void main() {
        vec4 s = m_Samples[int(gl_FragCoord.x)];
        int row = ${samples.length - 1} - int(gl_FragCoord.y);
        color.rgb = row == 0 ? Lights_radiance(vec3(0.0), s.xyz, s.w) : Lights_irradiance(vec3(0.0), s.xyz);
      #ifdef HAS_ProbeMaps
        if (row == 2) color.rg = Probes_response(abs(s.z), s.w);
      #endif
      }`,
  });
  const gauge = new Geometry('gauge', new Quad(1, 1), new Material(def).set('Samples', samples));
  gauge.cullHint = 'Never';
  parent.attachChild(gauge);
}

/** Readings of surroundings that are 2 + 2 × direction, given in each way. A sample is a direction and a roughness. */
export async function readProbes(backend, samples, rotation) {
  const { engine, light } = await createMeter(backend, samples.length);
  const read = async () => {
    const data = await light();
    return [0, 1, 2].map((row) =>
      samples.map((_, i) => [...data.subarray(4 * (row * samples.length + i)).slice(0, 3)]),
    );
  };
  const slope = (direction) => direction.map((part) => 2 + 2 * part);
  const camera = new EnvironmentCamera(engine);
  const inner = new Node();
  addGauge(inner, samples);
  const probe = camera.makeProbe(panorama(slope));
  engine.rootNode.attachChild(inner).addLight(probe);
  const fromPanorama = await read();
  camera.updateProbe(probe, cube(slope));
  const fromCube = await read();
  camera.updateProbe(probe, await SkyFactory.createSky(engine.assets, panorama(slope)));
  const fromScene = await read();
  await loseDevice(engine);
  const afterLoss = await read();

  probe.rotation = rotation;
  const turned = await read();
  probe.radius = 5;
  const turnedWithArea = await read();
  Object.assign(probe, { radius: 0, rotation: [0, 0, 0, 1] });
  const sky = await SkyFactory.createSky(engine.assets, panorama(slope));
  camera.updateProbe(probe, sky.setLocalRotation(rotation));
  const fromTurnedSky = await read();
  camera.updateProbe(probe, sky.setLocalRotation([0, 0, 0, 1]));

  const tinted = (color, options) => Object.assign(probe.clone(), { color, ...options });
  inner.addLight(tinted([0.5, 0.5, 0.5]));
  const innermost = await read();
  // The origin lies half way through this one's fade, and outside the next.
  inner.addLight(tinted([0, 0, 0], { position: [1.1, 0, 0], radius: 1 }));
  inner.addLight(tinted([9, 9, 9], { position: [0, 2, 0], extents: [5, 1, 5] }));
  const blended = await read();
  camera.dispose();
  const disposed = await read();
  engine.dispose();
  return {
    fromPanorama,
    fromCube,
    fromScene,
    afterLoss,
    turned,
    turnedWithArea,
    fromTurnedSky,
    innermost,
    blended,
    disposed,
  };
}

/** The darkest and brightest value in a picture of white balls of every finish, in white surroundings. */
export async function whiteFurnace(backend) {
  const { engine, light } = await createMeter(backend, 96);
  engine.rootNode.addLight(new EnvironmentCamera(engine).makeProbe(panorama(() => [1, 1, 1], 8)));
  const sphere = new Sphere(12, 16, 0.9);
  for (let i = 0; i < 16; i++) {
    const [column, row] = [i % 4, i >> 2];
    const material = await engine.createMaterial('Common/MatDefs/Light/PBRLighting.j3md');
    material
      .set('Roughness', column / 3)
      .set('Metallic', row / 3)
      .set('ClearCoat', i % 3 === 0 ? 1 : 0);
    engine.rootNode.attachChild(new Geometry('ball', sphere, material).move(2 * column - 3, 2 * row - 3, 0));
  }
  engine.viewPort.backgroundColor = [-1, -1, -1, -1];
  const balls = (await light()).filter((value) => value !== -1);
  engine.dispose();
  return { range: range(balls), share: balls.length / (4 * 96 * 96) };
}

/** What a probe of a real panorama gives for some normals, and the sum over all of its texels. */
export async function readPanorama(backend, url, normals) {
  const { engine, light } = await createMeter(backend, normals.length);
  const texture = await registerLoaders(engine.assets).loadTexture(new URL(url, location.href).href, {
    wrapS: 'Repeat',
  });
  addGauge(
    engine.rootNode,
    normals.map((normal) => [...normal, 1]),
  );
  engine.rootNode.addLight(new EnvironmentCamera(engine).makeProbe(texture));
  const data = await light();
  engine.dispose();

  const { width, height } = texture.image;
  const texels = new Float16Array(texture.image.getData().buffer);
  const summed = normals.map(() => [0, 0, 0]);
  for (let i = 0; i < width * height; i++) {
    const direction = directionOf(i, width);
    const share = (2 * Math.PI * Math.hypot(direction[0], direction[2])) / (width * height);
    for (const [n, normal] of normals.entries()) {
      const weight = share * Math.max(0, vec3.dot(normal, direction));
      for (let channel = 0; channel < 3; channel++) summed[n][channel] += weight * texels[4 * i + channel];
    }
  }
  return { summed, found: normals.map((_, i) => [...data.subarray(4 * (normals.length + i)).slice(0, 3)]) };
}
