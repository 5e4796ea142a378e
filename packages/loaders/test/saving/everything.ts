// What fixtures/format-1.j3o holds. That file stands for what users have saved, so neither it nor this may change.

import * as animation from '@engine/animation';
import * as core from '@engine/core';
import * as effects from '@engine/effects';
import { registerSavable } from '../../src/index.js';

export class Door extends core.Node {
  savedKeys = ['locked', 'key'];
  locked = false;
  key = undefined;

  write(output) {
    output.write('locked', this.locked);
    output.write('key', this.key);
  }

  read(input) {
    this.locked = input.readBoolean('locked');
    this.key = input.readSavable('key', core.Spatial);
  }
}

export class Spin extends core.AbstractControl {
  savedKeys = ['axis'];
  axis = [0, 1, 0];

  write(output) {
    output.write('axis', this.axis);
  }

  read(input) {
    this.axis = input.readNumbers('axis');
  }
}

export class Tint extends effects.Filter {
  write() {}
  read() {}
}

registerSavable(Door, { name: 'test.Door', version: 2 });
registerSavable(Spin, { name: 'test.Spin' });
registerSavable(Tint, { name: 'test.Tint', create: () => new Tint('') });

/** One pixel. */
const GIF = Uint8Array.from(atob('R0lGODlhAQABAIAAAP8AAAAAACwAAAAAAQABAAACAkQBADs='), (each) => each.charCodeAt(0));
const ramp = (length, Type = Uint8Array) => Type.from({ length }, (_, i) => (i * 37 + 1) % 251);
const set = Object.assign;

function values() {
  const views = [
    Int8Array,
    Uint8Array,
    Uint8ClampedArray,
    Int16Array,
    Uint16Array,
    Int32Array,
    Uint32Array,
    Float32Array,
    Float64Array,
  ];
  return {
    primitives: [
      0,
      -0,
      -1,
      -2,
      300,
      2 ** 40,
      0.1,
      Number.NaN,
      -Infinity,
      true,
      '',
      'Grüße 🌍',
      '\ud800',
      10n ** 20n,
      null,
      undefined,
    ],
    collections: [
      new Map([[1, 'one']]),
      new Set(['a']),
      [[1, 2], []],
      new Date(86_400_000),
      ramp(3).buffer,
      new Blob(['abc'], { type: 'text/plain' }),
    ],
    views: [...views.map((Type) => ramp(3, Type)), BigInt64Array.of(-1n), BigUint64Array.of(1n)],
    math: [
      new core.BoundingBox([1, 2, 3], [4, 5, Infinity]),
      new core.BoundingSphere([1, 2, 3], 4),
      new core.Plane([0, 0, 1], 2),
      new core.Ray([1, 2, 3], [1, 0, 0], 5),
      new core.Triangle([1, 0, 0], [0, 2, 0], [0, 0, 3]),
    ],
  };
}

function cameras() {
  const lens = new core.PerspectiveCamera({ fovDegrees: 60, near: 0.5, far: Infinity })
    .setLocation(1, 2, 3)
    .lookAt([0, 1, 0]);
  lens.resize(640, 480);
  lens.setClipPlane(new core.Plane([0, 1, 0], -2), 'Negative');
  const plan = new core.ParallelCamera(lens).setFrustum({ left: -1, right: 3, bottom: -2, top: 5, near: -4, far: 9 });
  return [
    set(lens, { name: 'lens' }),
    plan,
    new core.GuiCamera().setProjectionMatrix([2, 0, 0, 0, 0, 3, 0, 0, 0, 0, 4, 0, 0, 0, 0, 1]),
  ];
}

async function textures(assets) {
  const sampling = {
    wrapS: 'Repeat',
    wrapT: 'MirroredRepeat',
    wrapR: 'Repeat',
    magFilter: 'Nearest',
    anisotropicFilter: 4,
  };
  const flat = new core.Texture2D({
    name: 'flat',
    width: 2,
    height: 2,
    data: ramp(16),
    mipmaps: [ramp(4)],
    colorSpace: 'Linear',
    ...sampling,
  });
  return [
    flat,
    flat.clone().setSampling({ minFilter: 'NearestNoMipMaps' }),
    new core.Texture3D({ width: 1, height: 1, depth: 2, format: 'r32float', data: ramp(2, Float32Array) }),
    new core.TextureArray({ width: 4, height: 4, layers: 2, format: 'bc1-rgba-unorm', data: ramp(16) }),
    new core.TextureCubeMap({ width: 1, format: 'rg16float', data: ramp(12, Uint16Array) }),
    new core.Texture2D({ width: 64, height: 64, format: 'depth24plus', shadowCompareMode: 'Greater' }),
    await assets.loadAssetFromBytes(new core.TextureKey('red.gif', { flipY: false }), GIF),
  ];
}

async function materials(assets, [map]) {
  const stages = {
    vertex: 'in vec3 inPosition; void main() { gl_Position = vec4(inPosition, 1.0); }',
    fragment: 'void main() { gl_FragColor = vec4(1.0); }',
  };
  const def = core.MaterialDef.define({
    name: 'Inline',
    parameters: {
      Tint: 'Color',
      Gain: 'Float',
      On: 'Boolean',
      Map: 'Texture2D',
      Bones: 'Matrix4Array',
      Block: 'UniformBufferObject',
      Table: 'ShaderStorageBufferObject',
    },
    defaults: { Tint: [1, 0, 0, 1], Gain: 2, Map: map },
    linear: ['Map'],
    defines: { ON: 'On', ALWAYS: true },
    renderState: { faceCull: 'Off' },
    lightMode: 'SinglePass',
    techniques: { Glow: { ...stages, forcedRenderState: { depthWrite: false } } },
    ...stages,
  });
  const inline = new core.Material(def).set('Gain', null).set('On', false).set('Bones', ramp(16));
  inline
    .set('Block', new core.UniformBufferObject(ramp(16)))
    .set('Table', new core.ShaderStorageBufferObject(ramp(16)));
  inline.additionalRenderState.set({
    blend: 'Custom',
    blendFactors: ['One', 'Zero'],
    polyOffset: [1, 2],
    stencil: { pass: 'Replace', reference: 3 },
  });
  const stock = new core.Material(await assets.loadMaterialDef('Common/MatDefs/Misc/Unshaded.j3md'));
  const text = new TextEncoder().encode('MaterialDef Made { MaterialParameters { Float Level : 3 } }');
  const made = await assets.loadAssetFromBytes(new core.AssetKey('Made.j3md', 'material definition'), text);
  return [
    set(inline, { name: 'inline', transparent: true, receivesShadows: true }),
    stock.set('ColorMap', map).set('Color', [0.1, 0.2, 0.3, 1]),
    new core.Material(made),
  ];
}

function meshes() {
  const struct = core.Struct.define(
    { position: 'vec3', color: 'unorm8x4', texCoord: 'float16x2' },
    { name: 'Corner', defaults: { color: [1, 0, 1, 1] } },
  );
  const interleaved = new core.VertexBuffer(core.InputRate.Vertex, struct, 4, {
    offset: 4,
    stride: 24,
    updateHint: core.UpdateHint.native(7),
  });
  interleaved.getAttribute('Position').setComponent(1, 0, 2);
  const strip = new core.Mesh('TriangleStrip')
    .addVertexBuffer(interleaved)
    .setBuffer('Color', 3, ramp(12, Float32Array));
  strip.setBuffer('Offset', 2, ramp(4, Int16Array), { instanceSpan: 2, normalized: true }).clearBuffer('TexCoord');
  strip.setLodLevels([Uint8Array.of(0, 1, 2, 3), Uint16Array.of(0, 1, 2), Uint32Array.of(1, 2, 3)]);
  return [
    set(strip, { instanceCount: 3, bound: new core.BoundingSphere([0, 1, 0], 9) }),
    strip.clone(),
    new core.Quad(1, 2),
  ];
}

function scene([strip, twin, quad], [inline, stock]) {
  const glow = { color: [1, 2, 3], name: 'glow' };
  const lamp = new core.PointLight({ ...glow, position: [1, 2, 3], radius: 4 });
  const root = new core.Node('root').addLight(lamp).addLight(set(new core.AmbientLight(glow), { enabled: false }));
  root.addLight(new core.DirectionalLight({ ...glow, direction: [1, -2, 3] }));
  root.addLight(
    new core.SpotLight({
      ...glow,
      position: [1, 0, 0],
      direction: [0, 0, 1],
      spotRange: 7,
      spotInnerAngle: 0.1,
      spotOuterAngle: 0.2,
    }),
  );
  root
    .addMatParamOverride(new core.MatParamOverride('Color', [1, 0, 0, 1]))
    .addMatParamOverride(set(new core.MatParamOverride('Gain', null), { enabled: false }));

  const hints = { cullHint: 'Never', batchHint: 'Never', shadowMode: 'Cast', queueBucket: 'Outlines' };
  const far = set(new core.Geometry('far', strip, inline), { lodLevel: 2, ...hints })
    .move(1, 2, 3)
    .rotate(0.1, 0.2, 0.3)
    .scale(2, -3, 4);
  far.addLight(lamp).addControl(set(new core.LodControl({ distances: [5, 9], hysteresis: 0.2 }), { enabled: false }));
  const door = set(new Door('door'), { locked: true, key: far })
    .move(0, 1, 0)
    .attachChild(set(new core.Geometry('bare', twin), { ignoreTransform: true }));
  door.addControl(set(new Spin(), { axis: [1, 0, 0], enabled: false }));
  door.userData = { leadsTo: root, hits: 3 };
  door.addControl(new core.LightControl(lamp)).addControl(new core.CameraControl(new core.PerspectiveCamera()));
  const batch = new core.BatchNode('batch');
  for (const x of [0, 2]) batch.attachChild(new core.Geometry(`tile ${x}`, quad, stock).move(x, 0, 0));
  return root.attachChild(far).attachChild(door).attachChild(batch.batch());
}

function character([, stock]) {
  const { Joint, TransformTrack, Tweens } = animation;
  const [hip, knee] = [new Joint('hip', { scale: [2, 2, 2] }), new Joint('knee', { translation: [0, 1, 0] })];
  const armature = new animation.Armature([knee, hip.addChild(knee)]);
  knee.setLocalRotation([0, 0, 0.6, 0.8]);
  const mesh = new core.Quad(1, 2);
  animation.setJointWeights(mesh, { indices: [1, 1, 0, 0], weights: [1, 1, 1, 1] });
  const skin = new core.Geometry('skin', mesh, stock);
  const offsets = ramp(12, Float32Array);
  skin.addControl(
    new animation.MorphControl(
      [new animation.MorphTarget('smile', { positions: offsets, normals: offsets, tangents: offsets })],
      [0.25],
    ),
  );
  const skinning = new animation.SkinningControl(armature);
  const model = new core.Node('character').attachChild(skin).addControl(skinning);
  skinning.getAttachmentsNode('knee').attachChild(new core.Node('sword'));

  const times = Float32Array.of(0, 2);
  const walk = new animation.AnimClip(
    'walk',
    [
      new TransformTrack(knee, { times, rotations: [0, 0, 0, 1, 0, 0, 1, 0], scales: [1, 1, 1, 2, 2, 2] }),
      new animation.MorphTrack(skin, { times, weights: [0, 1], interpolation: 'Step' }),
    ],
    { length: 3 },
  );
  const hop = new animation.AnimClip('hop', [
    new TransformTrack(skin, { times, translations: ramp(18), interpolation: 'Cubic' }),
  ]);
  const composer = set(new animation.AnimComposer([walk, hop]), { globalSpeed: 1.5 });
  model.addControl(composer);
  set(composer.action('walk'), { speed: 2, transitionLength: 0.1 });
  composer.actionBlended('move', new animation.LinearBlendSpace(1, 5), 'walk', 'hop').blendSpace.setValue(2);
  composer.actionSequence(
    'dance',
    Tweens.parallel(Tweens.stretch(5, composer.action('hop')), Tweens.delay(1)),
    Tweens.invert(composer.action('walk')),
  );
  composer.makeLayer('legs', new animation.ArmatureMask(armature).addJoints('knee')).weight = 0.5;
  composer.setCurrentAction('move');
  composer.setCurrentAction('dance', { layer: 'legs', loop: false });
  composer.getLayer('legs').time = 1.25;
  return [model, new Joint('loose', { translation: [1, 2, 3] })];
}

function emitters([, stock]) {
  const sparks = new effects.ParticleEmitter('sparks', {
    material: stock,
    numParticles: 9,
    seed: 5,
    inWorldSpace: false,
    randomAngle: true,
    facingVelocity: true,
    selectRandomImage: true,
    particlesPerSec: 3,
    lowLife: 4,
    highLife: 5,
    gravity: [1, 2, 3],
    startColor: [1, 0, 0, 1],
    endColor: [0, 1, 0, 0],
    startSize: 6,
    endSize: 7,
    rotateSpeed: 8,
    faceNormal: [0, 1, 0],
    imagesX: 2,
    imagesY: 3,
    particleInfluencer: new effects.RadialParticleInfluencer({
      initialVelocity: [0, 1, 0],
      velocityVariation: 0.5,
      origin: [1, 0, 0],
      radialVelocity: 2,
      horizontal: true,
    }),
  });
  const particles = [{ position: [1, 2, 3], velocity: [4, 5, 6], age: 1, life: 2, angle: 3, spin: 4, image: 0.5 }];
  const quad = new core.Quad(1, 1);
  const shapes = [
    new effects.EmitterPointShape([1, 2, 3]),
    new effects.EmitterSphereShape([1, 2, 3], 4),
    new effects.EmitterBoxShape([1, 2, 3], [4, 5, 6]),
    new effects.EmitterMeshVertexShape(quad),
    new effects.EmitterMeshFaceShape(quad),
  ];
  return [
    set(sparks, { progress: { particles, owed: 0.25, counter: 77 } }),
    new effects.ParticleEmitter('idle', { enabled: false }),
    shapes,
  ];
}

function terrain([inline, stock]) {
  const ground = set(new effects.TerrainQuad('ground', 3, 5, ramp(25)), { pixelError: 5 })
    .scale(2, 1, 2)
    .setMaterial(stock);
  const [first, second] = ground.patches;
  first.removeFromParent();
  set(second, { material: inline, cullHint: 'Always' });
  return ground.attachChildAt(new core.Node('tree'), 0);
}

function filters() {
  const glsl = 'uniform float m_Gain; vec4 filterColor(vec4 color, vec2 uv) { return color * m_Gain; }';
  return new effects.FilterPostProcessor({
    numSamples: 1,
    writeDepth: true,
    filters: [
      new effects.SSAOFilter({ sampleRadius: 2, intensity: 3, bias: 0.2, name: 'creases', enabled: false }),
      new effects.FogFilter({ fogColor: [0, 0.5, 1, 1], fogDensity: 2, fogDistance: 30, coversSky: false }),
      new effects.TranslucentBucketFilter(),
      new effects.DepthOfFieldFilter({ focusDistance: 3, focusRange: 4, blurScale: 2 }),
      new effects.BloomFilter({ glowMode: 'Objects', bloomIntensity: 2, exposureCutOff: 3, spread: 0.1 }),
      new effects.ToneMapFilter({ operator: 'ACES', exposure: 2 }),
      new effects.FXAAFilter({ edgeThreshold: 0.3, softness: 0.1 }),
      new effects.ShaderFilter({ name: 'Gain', glsl, parameters: { Gain: 'Float' }, defaults: { Gain: 2 } }),
      set(new Tint('tint'), { enabled: false }),
    ],
  });
}

export async function buildEverything() {
  const assets = new core.AssetManager();
  const maps = await textures(assets);
  const paints = await materials(assets, maps);
  return {
    values: values(),
    cameras: cameras(),
    probe: new core.LightProbe({ position: [1, 2, 3], radius: 4, extents: [5, 6, 7], map: maps[4] }),
    textures: maps,
    materials: paints,
    scene: scene(meshes(), paints),
    character: character(paints),
    emitters: emitters(paints),
    terrain: terrain(paints),
    filters: filters(),
  };
}
