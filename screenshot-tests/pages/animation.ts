import { Armature, Joint, MorphControl, MorphTarget, SkinningControl } from '@engine/animation';
import {
  Box,
  DirectionalLight,
  Engine,
  FrameBuffer,
  Geometry,
  Material,
  MaterialDef,
  Mesh,
  Node,
  Texture2D,
} from '@engine/core';
import { DirectionalLightShadowRenderer } from '@engine/effects';
import { mat3, mat4, vec3 } from 'gl-matrix';
import { Dice } from '../../packages/core/test/support/dice.js';
import { driverFor } from '../support/drivers.js';

const [JOINTS, TARGETS, SAMPLES, CLONES] = [300, 70, 320, 3];
const PARTS = ['positions', 'normals', 'tangents'];

// Each sample is a triangle on one pixel, and each clone a row. The colour is what the libraries made of the sample.
const probe = MaterialDef.define({
  name: 'Probe',
  parameters: {
    Part: 'Int',
    NumberOfBones: 'Int',
    BoneMatrices: 'Matrix4Array',
    NumberOfMorphTargets: 'Int',
    MorphWeights: 'FloatArray',
  },
  defines: { NUM_BONES: 'NumberOfBones', NUM_MORPH_TARGETS: 'NumberOfMorphTargets' },
  vertex: `#import "Common/ShaderLib/Skinning.glsllib"
#import "Common/ShaderLib/MorphAnim.glsllib"
uniform mat4 g_WorldMatrix;
uniform int m_Part;
in vec3 inPosition, inNormal, inTangent;
in vec2 inTexCoord;
flat out vec3 result;
void main() {
  vec4 position = vec4(inPosition, 1.0);
  vec3 normal = inNormal, tangent = inTangent;
  Morph_Compute(position, normal, tangent);
  Skinning_Compute(position, normal, tangent);
  result = m_Part == 0 ? (g_WorldMatrix * position).xyz - g_WorldMatrix[3].xyz : m_Part == 1 ? normal : tangent;
  gl_Position = vec4((inTexCoord + g_WorldMatrix[3].xy) / vec2(${SAMPLES}, ${CLONES}) * 2.0 - 1.0, 0.0, 1.0);
}`,
  fragment: 'flat in vec3 result; out vec4 color; void main() { color = vec4(result, 1.0); }',
});

const list = (length, make) => Array.from({ length }, (_, i) => make(i));
const perVertex = (samples) => new Float32Array(samples.flatMap((values) => [...values, ...values, ...values]));

function createModel(dice) {
  const vectors = (reach) => Object.fromEntries(PARTS.map((part) => [part, list(SAMPLES, () => dice.point(reach))]));
  const base = vectors(1);
  const offsets = list(TARGETS, () => vectors(0.1));
  const indices = list(SAMPLES, (i) => [i % JOINTS, ...list(3, () => Math.floor(dice.number(0, JOINTS)))]);
  // They do not add up to 1, and some are zero: the first, or all four.
  const weights = list(SAMPLES, (i) =>
    list(4, (n) => (i % 50 === 0 || (n === 0 && i % 7 === 0) ? 0 : dice.number(0, 2))),
  );
  const mesh = new Mesh()
    .setBuffer('Position', 3, perVertex(base.positions))
    .setBuffer('Normal', 3, perVertex(base.normals))
    .setBuffer('Tangent', 3, perVertex(base.tangents))
    .setBuffer('TexCoord', 2, new Float32Array(list(SAMPLES, (i) => [i, 0.1, i + 1, 0.1, i + 0.5, 1]).flat()))
    .setBuffer('HWBoneIndex', 4, perVertex(indices))
    .setBuffer('HWBoneWeight', 4, perVertex(weights))
    .setIndices(
      new Uint16Array(
        list(SAMPLES, (i) => list(3, (corner) => 3 * i + corner))
          .reverse()
          .flat(),
      ),
    );
  const targets = offsets.map(
    (each, i) => new MorphTarget(`${i}`, Object.fromEntries(PARTS.map((part) => [part, perVertex(each[part])]))),
  );
  const joints = list(JOINTS, (i) => new Joint(`${i}`));
  const geometry = new Geometry('probe', mesh, new Material(probe)).addControl(new MorphControl(targets));
  const model = new Node().attachChild(geometry).addControl(new SkinningControl(new Armature(joints)));
  model.cullHint = 'Never';

  const expected = (part, i, matrices, amounts) => {
    const value = amounts.reduce(
      (sum, amount, t) => vec3.scaleAndAdd([], sum, offsets[t][part][i], amount),
      base[part][i],
    );
    const total = weights[i].reduce((a, b) => a + b);
    const add = (sum, joint, n) => mat4.multiplyScalarAndAdd([], sum, matrices[joint], weights[i][n] / total);
    const skin = total > 0 ? indices[i].reduce(add, new Array(16).fill(0)) : mat4.create();
    if (part === 'positions') return vec3.transformMat4([], value, skin);
    const basis = part === 'normals' ? mat3.normalFromMat4([], skin) : mat3.fromMat4([], skin);
    return vec3.normalize([], vec3.transformMat3([], value, basis));
  };
  return { model, expected };
}

/** For each frame, in new random poses: the largest difference between GPU and CPU, and the draw calls. */
export async function compareWithCpu(backend) {
  const engine = await Engine.create({ canvas: document.createElement('canvas'), drivers: [driverFor(backend)] });
  const colors = [new Texture2D({ width: SAMPLES, height: CLONES, format: 'rgba32float' })];
  engine.viewPort.output = new FrameBuffer({ colors });
  const dice = new Dice(4);
  const { model, expected } = createModel(dice);
  const clones = list(CLONES, (row) => model.clone().setLocalTranslation(0, row, 0));
  for (const clone of clones) engine.rootNode.attachChild(clone);
  await engine.ready();

  const frames = [];
  // The last changes no material, so only the poses are uploaded.
  for (const part of [...PARTS, 'tangents']) {
    const poses = clones.map((clone) => {
      const [geometry] = clone.children;
      if (frames.length < PARTS.length) geometry.material.set('Part', PARTS.indexOf(part));
      const amounts = list(TARGETS, () => (dice.chance() ? dice.number(-1, 1) : 0));
      geometry.getControl(MorphControl).weights = amounts;
      const matrices = clone.getControl(SkinningControl).armature.joints.map((joint) => {
        const scale = list(3, () => dice.number(0.5, 2));
        joint
          .setLocalTranslation(dice.point(2))
          .setLocalRotation([...dice.point(0.4), 1])
          .setLocalScale(scale);
        return mat4.fromRotationTranslationScale([], joint.localRotation, joint.localTranslation, scale);
      });
      return { amounts, matrices };
    });
    engine.renderFrame(0);
    const { drawCalls } = engine.stats;
    const pixels = new Float32Array((await engine.readPixels(engine.viewPort.output)).data.buffer);
    const errors = poses.flatMap(({ matrices, amounts }, row) =>
      list(SAMPLES, (i) => {
        const at = 4 * ((CLONES - 1 - row) * SAMPLES + i);
        return vec3.distance(pixels.subarray(at, at + 3), expected(part, i, matrices, amounts));
      }),
    );
    frames.push({ part, drawCalls, error: Math.max(...errors) });
  }
  engine.dispose();
  return frames;
}

/** The ground's picture with the shadow of a box that is stretched by a morph, by its own vertices, and not at all. */
export async function morphedShadows(backend) {
  const canvas = Object.assign(document.createElement('canvas'), { width: 64, height: 64 });
  const engine = await Engine.create({ canvas, drivers: [driverFor(backend)], samples: 1 });
  const sun = new DirectionalLight({ direction: [0, -3, -1] });
  engine.rootNode.addLight(sun).shadowMode = 'CastAndReceive';
  engine.viewPort.addProcessor(new DirectionalLightShadowRenderer(sun, { splits: 1, shadowZExtend: 20 }));
  const material = await engine.createMaterial('Common/MatDefs/Light/Lighting.j3md');
  engine.rootNode.attachChild(new Geometry('wall', new Box(9, 9, 0.1), material));

  const box = new Box(0.5, 0.5, 0.5);
  const positions = box.readPositions().map((value, i) => (i % 3 === 0 ? 8 * value : 0));
  const morph = new MorphControl([new MorphTarget('wide', { positions })]);
  const casters = [
    new Geometry('morphed', box, material).addControl(morph),
    new Geometry('wide', new Box(2.5, 0.5, 0.5), material),
    new Geometry('plain', box, material),
  ];
  morph.weights = [0.5];
  const pictures = [];
  for (const caster of casters) {
    // Above the view, so that only its shadow is seen.
    engine.rootNode.attachChild(caster.move(0, 6, 2));
    await engine.ready();
    engine.renderFrame(0);
    pictures.push(await engine.readPixels());
    caster.removeFromParent();
  }
  engine.dispose();
  return pictures;
}
