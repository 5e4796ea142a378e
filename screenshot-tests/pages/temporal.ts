import {
  Geometry,
  InputRate,
  Material,
  MaterialDef,
  ParallelCamera,
  Quad,
  Struct,
  Texture2D,
  VertexBuffer,
} from '@engine/core';
import { FilterPostProcessor, MotionBlurFilter, TemporalAAFilter } from '@engine/effects';
import { mat4 } from 'gl-matrix';
import { createStage, difference } from '../support/stage.js';

const SIZE = 48;

/** Waves of some mean and height, which know nothing of antialiasing. Units are pixels. */
const WAVES = MaterialDef.define({
  name: 'Waves',
  parameters: { Mean: 'Float', Height: 'Float', NumberOfBones: 'Int', BoneMatrices: 'Matrix4Array' },
  defines: { NUM_BONES: 'NumberOfBones' },
  vertex: `#import "Common/ShaderLib/Skinning.glsllib"
    uniform mat4 g_WorldViewProjectionMatrix; in vec3 inPosition; in vec2 inOffset; out vec2 at;
    void main() {
      vec4 position = vec4(inPosition + vec3(inOffset, 0.0), 1.0);
      #ifdef NUM_BONES
      Skinning_Compute(position);
      #endif
      at = inPosition.xy;
      gl_Position = g_WorldViewProjectionMatrix * position;
    }`,
  fragment: `uniform float m_Mean, m_Height; in vec2 at; out vec4 color;
    void main() { color = vec4(vec3(m_Mean + m_Height * sin(1.3 * at.x) * sin(1.1 * at.y)), 1.0); }`,
});

export async function measure(backend) {
  const stage = await createStage(backend, SIZE);
  const { engine } = stage;
  engine.camera = new ParallelCamera().setFrustum({ left: 0, right: SIZE, bottom: 0, top: SIZE, near: 1, far: 20 });
  engine.on('warning', () => {});
  const add = (width, height, mean, waves) => {
    const material = new Material(WAVES).set('Mean', mean).set('Height', waves);
    const geometry = new Geometry('quad', new Quad(width, height), material);
    engine.rootNode.attachChild(geometry);
    return geometry;
  };
  const taa = new TemporalAAFilter({ enabled: false });
  const blur = new MotionBlurFilter({ enabled: false, shutter: 1 });
  engine.viewPort.addProcessor(new FilterPostProcessor({ filters: [taa, blur] }));
  const parts = { stage, add, taa, blur };
  const results = {};
  for (const part of [stillView, fineTexture, ghosts, smear]) {
    engine.rootNode.detachAllChildren();
    taa.enabled = false;
    taa.renderScale = 1;
    results[part.name] = await part(parts);
  }
  return results;
}

/** Slanted edges, wires thinner than a pixel, and fine waves, against 256 samples for each pixel. */
async function stillView({ stage, add, taa }) {
  add(20, 20, 0.5, 0.5).move(30, 4, 0).rotate(0, 0, 0.4);
  add(14, 14, 1, 0).move(8, 2, 0).rotate(0, 0, 0.1);
  for (let i = 0; i < 4; i++)
    add(40, 0.2 + 0.2 * i, 1, 0)
      .move(2, 24 + 4 * i, 1)
      .rotate(0, 0, 0.07 * (i + 1));
  const truth = await stage.supersampled(16);
  const sixteen = difference(await stage.supersampled(4), truth);
  const plain = difference(await stage.after(1), truth);
  taa.enabled = true;
  const early = difference(await stage.after(12), truth);
  const settled = await stage.after(56);
  const drift = difference(await stage.after(5), settled).worst;
  taa.renderScale = 0.5;
  taa.reset();
  const upscaled = difference(await stage.after(100), truth);
  return { plain, sixteen, early, settled: difference(settled, truth), drift, upscaled };
}

/** Stripes two pixels wide, which the mipmap for half the size has lost. */
async function fineTexture({ stage, taa }) {
  const data = new Uint8Array(4 * 64 * 64).map((_, i) => (i % 4 === 3 || ((i >> 2) + 1) & 2 ? 255 : 0));
  const quad = await stage.addQuad(64, 64, [1, 1, 1]);
  quad.material.set('ColorMap', new Texture2D({ width: 64, height: 64, data, minFilter: 'Trilinear' }));
  const truth = await stage.supersampled(4);
  taa.enabled = true;
  taa.renderScale = 0.5;
  return difference(await stage.after(100), truth).mean;
}

/** Bright squares cross a busy background, whose colours would let a trail pass for its own. One lane for each way to move. */
async function ghosts({ stage, add, taa }) {
  add(SIZE, SIZE, 0.5, 0.5).move(0, 0, -3);
  const [moved, batched, skinned, instanced] = [0, 1, 2, 3].map((lane) =>
    add(12, 10, 0.8, 0.2).move(0, 37 - 12 * lane, 0),
  );
  batched.mesh = moved.mesh;
  batched.material = moved.material;
  skinned.mesh.setBuffer('HWBoneIndex', 4, new Float32Array(16));
  skinned.mesh.setBuffer(
    'HWBoneWeight',
    4,
    new Float32Array(16).map((_, i) => Number(i % 4 === 0)),
  );
  const offsets = new VertexBuffer(InputRate.Instance, Struct.define({ offset: 'vec2' }), 1);
  instanced.mesh.addVertexBuffer(offsets);
  skinned.cullHint = instanced.cullHint = 'Never';
  const place = (frame) => {
    const x = 1.6 * frame;
    for (const each of [moved, batched]) each.setLocalTranslation(x, each.localTranslation[1], 0);
    skinned.material.set('NumberOfBones', 1).set('BoneMatrices', mat4.fromTranslation(mat4.create(), [x, 0, 0]));
    const mapping = offsets.map();
    mapping.get().offset.set([x, 0]);
    mapping.close();
  };
  place(20);
  const truth = await stage.supersampled(8);
  taa.enabled = true;
  const picture = await stage.after(21, place);
  const lanes = ['moved', 'batched', 'skinned', 'instanced'].map((name, lane) => {
    const within = (from, to) => (pixel) => {
      const [x, row] = [pixel % SIZE, Math.floor(pixel / SIZE) - 12 * lane];
      return x >= from && x < to && row > 1 && row < 10;
    };
    // The square is now at 32 to 44.
    const inTrail = within(22, 31);
    const excess = picture.flatMap((value, i) => (i % 4 === 0 && inTrail(i >> 2) ? [255 * (value - truth[i])] : []));
    const trail = excess.reduce((sum, value) => sum + value) / excess.length;
    return [name, { trail, body: difference(picture, truth, within(34, 42)).mean }];
  });
  return Object.fromEntries(lanes);
}

/** A square that moves 10 pixels in a frame, against the mean of 20 pictures along its way. A still one is in front. */
async function smear({ stage, add, blur }) {
  const square = add(16, 40, 1, 0);
  add(40, 8, 0.4, 0).move(4, 8, 3);
  const truth = new Array(4 * SIZE ** 2).fill(0);
  for (let i = 0; i < 20; i++) {
    square.setLocalTranslation(11.25 + i / 2, 4, 0);
    for (const [at, value] of (await stage.after(1)).entries()) truth[at] += value / 20;
  }
  const pass = (frame) => square.setLocalTranslation(6 + 10 * frame, 4, 0);
  const sharp = await stage.after(2, pass);
  blur.enabled = true;
  const blurred = await stage.after(2, pass);
  const atRest = difference(await stage.after(1), sharp).worst;
  return { sharp: difference(sharp, truth), blurred: difference(blurred, truth), atRest };
}
