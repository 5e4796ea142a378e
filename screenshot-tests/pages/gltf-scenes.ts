import { Armature, Joint, SkinningControl, setJointWeights } from '@engine/animation';
import { AssetManager, Box, DirectionalLight, Engine, Geometry, MemoryLocator, Node, Sphere } from '@engine/core';
import { DirectionalLightShadowRenderer, FilterPostProcessor, ShaderFilter } from '@engine/effects';
import { registerLoaders } from '@engine/loaders';
import { driverFor } from '../support/drivers.js';

const THIRDS = `uniform sampler2D m_Texture, g_Normals, g_Velocity;
vec4 filterColor(vec4 color, vec2 uv) {
  vec2 at = vec2(uv.x, fract(3.0 * uv.y));
  vec3 motion = vec3(0.2 + 8.0 * texture(g_Velocity, at).xy, 0.0);
  return vec4(uv.y > 2.0 / 3.0 ? texture(m_Texture, at).rgb : uv.y > 1.0 / 3.0 ? texture(g_Normals, at).rgb : motion, 1.0);
}`;

/** A ball whose vertices follow four joints. With `repeats` of 2, each joint is named twice, at half its weight. */
function skinnedBall(material, repeats, kept = 4) {
  const mesh = new Sphere(8, 12, 1.5);
  const shares = [0, 1, 2, 3].flatMap((joint) => Array(repeats).fill([joint, joint < kept ? 7 - joint : 0]));
  const forAll = (part) => Array.from({ length: mesh.vertexCount }, () => shares.map((share) => share[part])).flat();
  setJointWeights(mesh, { indices: forAll(0), weights: forAll(1) });
  const armature = new Armature([0, 1, 2, 3].map((i) => new Joint(`${i}`)));
  const model = new Node().attachChild(new Geometry('ball', mesh, material)).addControl(new SkinningControl(armature));
  const pose = (time) => {
    armature.joints[2].setLocalScale([5, 1, 1]);
    armature.joints[3].setLocalTranslation([4 * time, 2, 0]);
  };
  return { model, pose };
}

/** Pictures of colour with shadows, normals and velocity, one above the other: of each file, then of skinned balls. */
export async function drawPasses(backend, files) {
  const canvas = Object.assign(document.createElement('canvas'), { width: 144, height: 144 });
  const engine = await Engine.create({ canvas, drivers: [driverFor(backend)], samples: 1 });
  const { assets, rootNode, viewPort } = engine;
  registerLoaders(assets).registerLocator(new MemoryLocator(files));
  const sun = new DirectionalLight({ direction: [1, -1, -2] });
  rootNode.addLight(sun).shadowMode = 'CastAndReceive';
  viewPort.addProcessor(new DirectionalLightShadowRenderer(sun, { splits: 1, shadowZExtend: 20 }));
  viewPort.addProcessor(new FilterPostProcessor({ filters: [new ShaderFilter({ name: 'Thirds', glsl: THIRDS })] }));
  const material = await engine.createMaterial('Common/MatDefs/Light/Lighting.j3md');
  rootNode.attachChild(new Geometry('wall', new Box(9, 9, 0.1), material).move(0, 0, -3));

  const cases = { four: skinnedBall(material, 1), eight: skinnedBall(material, 2), cut: skinnedBall(material, 1, 2) };
  for (const name of Object.keys(files)) {
    // Any material draws instances, and this one compiles sooner than the file's own.
    const model = (await assets.loadModel(name)).setMaterial(material);
    cases[name] = { model, pose: (time) => model.setLocalTranslation(0.5 * time, 0, 0) };
  }
  const pictures = {};
  for (const [name, { model, pose }] of Object.entries(cases)) {
    rootNode.attachChild(model);
    for (const time of [0, 1]) {
      pose(time);
      if (time === 0) await engine.ready();
      engine.renderFrame(0.1);
    }
    pictures[name] = await engine.readPixels();
    model.removeFromParent();
  }
  engine.dispose();
  return pictures;
}

/** The width of each file's base colour map, the red of its texels, and the warnings. */
export async function decodeMaps(files) {
  const assets = registerLoaders(new AssetManager()).registerLocator(new MemoryLocator(files));
  const results = {};
  for (const name of Object.keys(files)) {
    const warnings = [];
    const stop = assets.on('warning', (message) => warnings.push(message));
    const { sources, width, height } = (await assets.loadModel(name))
      .getChild('part')
      .material.get('BaseColorMap').image;
    const context = new OffscreenCanvas(width, height).getContext('2d');
    context.drawImage(sources[0], 0, 0);
    const reds = [...context.getImageData(0, 0, width, height).data].filter((_, i) => i % 4 === 0);
    results[name] = { width, reds, warnings };
    stop();
  }
  return results;
}
