import {
  AmbientLight,
  Box,
  DirectionalLight,
  Geometry,
  Material,
  MaterialDef,
  Node,
  PointLight,
  Sphere,
  SpotLight,
  Texture2D,
} from '@engine/core';
import { DeferredProcessor, DirectionalLightShadowRenderer } from '@engine/effects';
import { createMeter, loseDevice } from '../support/light-meter.js';

const PBR = 'Common/MatDefs/Light/PBRLighting.j3md';
const PHONG = 'Common/MatDefs/Light/Lighting.j3md';
const texel = (...bytes) => new Texture2D({ width: 1, height: 1, data: Uint8Array.from(bytes) });

/** A light from +z wherever the volume covers the screen. */
const VOLUME = MaterialDef.define({
  name: 'Volume',
  techniques: {
    LightVolume: {
      vertex: 'in vec3 inPosition; void main() { gl_Position = vec4(inPosition.xy, 0.0, 1.0); }',
      fragment: `#import "Common/ShaderLib/GBufferRead.glsllib"
        void main() { gl_FragColor = vec4(0.3 * GBuffer_direct(GBuffer_read(), vec3(0.0, 0.0, 1.0)), 0.0); }`,
      renderState: { blend: 'Additive', depthTest: false },
    },
  },
});

/** The largest difference of a byte, and the share of bytes that differ by more than 4. */
function compare(a, b) {
  const differences = [...a].map((value, i) => Math.abs(value - b[i]));
  return {
    worst: differences.reduce((x, y) => Math.max(x, y)),
    share: differences.filter((d) => d > 4).length / a.length,
  };
}

/** Each stage draws one tree forward and deferred, in part of the screen. */
export async function bothWays(backend) {
  const { engine, bytes, addQuad } = await createMeter(backend, 160, { samples: 1 });
  const { rootNode, viewPort } = engine;
  viewPort.area = { x: 0.1, y: 0.2 };
  viewPort.backgroundColor = [0.1, 0, 0.2, 1];
  const sphere = new Sphere(12, 16, 0.9);
  const add = async (path, values, x, y, parent = rootNode) => {
    const material = await engine.createMaterial(path);
    for (const [name, value] of Object.entries(values)) material.set(name, value);
    parent.attachChild(new Geometry('ball', sphere, material).move(x, y, 0));
    return material;
  };
  // Most balls share one shader, for each takes a while to compile.
  const plain = { Metallic: 0, Roughness: 0.6, Emissive: [0, 0, 0, 1], NormalMap: texel(128, 128, 255, 255) };
  const phong = {
    UseMaterialColors: true,
    Diffuse: [0.2, 0.6, 0.3, 1],
    Ambient: [1, 0.2, 0.2, 1],
    Specular: [1, 0.8, 0.5, 1],
    Shininess: 20,
  };
  await add(PBR, { ...plain, BaseColor: [0.9, 0.5, 0.2, 1], Metallic: 0.7, Roughness: 0.35 }, -3, 2);
  await add(PBR, { ...plain, Emissive: [0, 0.05, 0.1, 1], NormalMap: texel(160, 100, 240, 255) }, -1, 2);
  await add(PHONG, phong, 1, 2);
  const scoped = new Node().addLight(new AmbientLight({ color: [0.4, 0, 0] }));
  rootNode.attachChild(scoped).addLight(new AmbientLight({ color: [0.05, 0.05, 0.05] }));
  await add(PBR, plain, 3, 2, scoped);
  const sun = new DirectionalLight({ direction: [1, -1, -1], color: [0.4, 0.4, 0.3] });
  rootNode.addLight(sun);
  rootNode.addLight(new SpotLight({ position: [0, 0, 6], direction: [0.2, 0.2, -1], color: [0, 0, 2] }));
  for (let i = 0; i < 20; i++) {
    rootNode.addLight(
      new PointLight({
        position: [4 * Math.sin(i), 3 * Math.cos(2.3 * i), 1.5],
        radius: 2.5,
        physical: i % 4 === 0,
        color: [i % 2, 0.5, (i % 3) / 2],
      }),
    );
  }

  const deferred = new DeferredProcessor();
  const forward = async () => {
    viewPort.removeProcessor(deferred);
    const picture = await bytes();
    viewPort.addProcessor(deferred);
    return picture;
  };
  viewPort.addProcessor(deferred);
  const first = await bytes();
  await loseDevice(engine);
  const restored = compare(first, await bytes());
  const bare = await forward();
  const opaque = compare(bare, first);

  const volume = new Geometry('volume', new Box(1, 1, 1), new Material(VOLUME));
  const lamp = new DirectionalLight({ direction: [0, 0, -1], color: [0.3, 0.3, 0.3] });
  rootNode.attachChild(volume).addLight(lamp);
  const withLamp = await forward();
  rootNode.removeLight(lamp);
  const volumes = compare(withLamp, await bytes());
  volume.removeFromParent();

  const others = new Node();
  rootNode.attachChild(others);
  await add(PBR, { Metallic: 0, ClearCoat: 1, ClearCoatRoughness: 0.3 }, -3, -1, others);
  await add(PBR, { Metallic: 0, SheenColor: [1, 0, 0], SheenRoughness: 0.5 }, 3, -1, others);
  (await add(PBR, { Metallic: 0, Roughness: 0.3, Transmission: 1, Thickness: 1 }, -2, 2.2, others)).transparent = true;
  others.children.at(-1).move(0, -0.5, 2);
  await add(PHONG, { ...phong, UseFog: true, FogColor: [0, 1, 0, 1], ExpFog: 0.05 }, -1, -1, others);
  (await addQuad(9, 0.4, [1, 1, 0], others)).move(-4.5, 1.8, 0.5);
  const glass = await add(PBR, { ...plain, BaseColor: [1, 0, 1, 0.5] }, 1.7, 1.2, others);
  others.children.at(-1).move(0, 0, 2);
  glass.additionalRenderState.set({ blend: 'Alpha' });
  glass.transparent = true;
  const mixed = compare(await forward(), await bytes());
  others.removeFromParent();

  rootNode.attachChild(new Geometry('wall', new Box(6, 5, 0.1), scoped.children[0].material).move(0, 0, -1.5));
  const unshadowed = await bytes();
  rootNode.shadowMode = 'CastAndReceive';
  viewPort.addProcessor(new DirectionalLightShadowRenderer(sun));
  const shadowed = await forward();
  const shadows = compare(shadowed, await bytes());
  engine.dispose();
  const effects = { lamp: compare(bare, withLamp), shadows: compare(unshadowed, shadowed) };
  return { opaque, restored, volumes, mixed, shadows, effects };
}
