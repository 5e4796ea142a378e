import {
  AmbientLight,
  DirectionalLight,
  Engine,
  FrameBuffer,
  Geometry,
  InputRate,
  MaterialDef,
  Mesh,
  MeshMode,
  Node,
  PointLight,
  ShaderStorageBufferObject,
  SpotLight,
  Texture2D,
  TextureArray,
  TextureCubeMap,
  UniformBufferObject,
} from '@engine/core';
import { EnvironmentCamera } from '@engine/effects';
import { driverFor } from '../support/drivers.js';

const CLASSES = {
  AmbientLight,
  DirectionalLight,
  PointLight,
  SpotLight,
  Texture2D,
  TextureArray,
  TextureCubeMap,
  UniformBufferObject,
  ShaderStorageBufferObject,
};

/** `{ class: 'Texture2D', ...options }` stands for an object of core's, which cannot be passed to a page. */
function revive(value) {
  if (!value?.class) return value;
  const { class: name, contents, ...options } = value;
  return new CLASSES[name](contents ?? options);
}

function createMesh({ buffers, indices, mode = 'Triangles', instanceCount }) {
  const mesh = new Mesh();
  mesh.mode = MeshMode[mode];
  for (const [name, [components, data, rate]] of Object.entries(buffers)) {
    mesh.setBuffer(name, components, data, rate && { rate: InputRate[rate] });
  }
  if (indices) mesh.setIndices(indices);
  if (instanceCount) mesh.instanceCount = instanceCount;
  return mesh;
}

async function arrange(engine, scene) {
  const { def, objects = [{}], lights = [], eye = [0, 0, 10], area = {}, technique = null } = scene;
  const definition = typeof def === 'string' ? def : MaterialDef.define({ name: scene.name, ...def });
  const mesh = createMesh(scene.mesh);
  const node = new Node();
  node.cullHint = 'Never';
  for (const { parameters, translation = [0, 0, 0], rotation = [0, 0, 0, 1], scale = [1, 1, 1] } of objects) {
    const material = await engine.createMaterial(definition);
    for (const [name, value] of Object.entries(parameters ?? {})) material.set(name, revive(value));
    const geometry = new Geometry(scene.name, mesh, material);
    node.attachChild(geometry.setLocalTranslation(translation).setLocalRotation(rotation).setLocalScale(scale));
  }
  for (const light of lights) node.addLight(revive(light));
  if (scene.surroundings) node.addLight(new EnvironmentCamera(engine).makeProbe(revive(scene.surroundings)));
  engine.rootNode.detachAllChildren().attachChild(node);
  engine.camera.setLocation(eye).lookAt([0, 0, 0]);
  engine.viewPort.area = area;
  engine.viewPort.forcedTechnique = technique;
  engine.viewPort.backgroundColor = scene.background ?? [0, 0, 0, 0];
  engine.renderManager.singlePassLightBatchSize = scene.lightBatchSize ?? 1;
}

async function read(engine, output, index, format) {
  const { data } = await engine.readPixels(output, index);
  return format === 'rgba32float' ? new Float32Array(data.buffer) : Float32Array.from(data, (byte) => byte / 255);
}

/** Draws each scene into its `formats`, or with none on the screen. Gives the RGBA numbers of each target, top row first. */
export async function draw(backend, scenes, options) {
  const canvas = document.createElement('canvas');
  const engine = await Engine.create({ canvas, drivers: [driverFor(backend)], samples: 1, ...options });
  const results = [];
  for (const scene of scenes) {
    const { size, formats = ['rgba32float'], frames = [0] } = scene;
    const [width, height] = size;
    Object.assign(canvas, { width, height });
    const colors = formats.map((format) => new Texture2D({ width, height, format }));
    const output = colors.length > 0 ? new FrameBuffer({ colors }) : undefined;
    engine.viewPort.output = output ?? null;
    await arrange(engine, scene);
    await engine.ready();
    for (const seconds of frames) engine.renderFrame(seconds);
    const { drawCalls } = engine.stats;
    const targets = (output ? formats : ['screen']).map((format, index) => read(engine, output, index, format));
    results.push({ drawCalls, targets: await Promise.all(targets) });
  }
  engine.dispose();
  return results;
}
