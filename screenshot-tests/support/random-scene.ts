import {
  AnimClip,
  AnimComposer,
  Armature,
  Joint,
  MorphControl,
  MorphTarget,
  MorphTrack,
  SkinningControl,
  setJointWeights,
  TransformTrack,
} from '@engine/animation';
import * as core from '@engine/core';
import * as effects from '@engine/effects';
import { Dice } from '../../packages/core/test/support/dice.js';

export interface RandomScene {
  readonly scene: core.Node;
  readonly camera: core.Camera;
  readonly filters: effects.FilterPostProcessor;
}

const STRIPES = core.MaterialDef.define({
  name: 'Stripes',
  parameters: { Color: 'Color', ColorMap: 'Texture2D', Count: 'Float' },
  defaults: { Count: 9 },
  vertex: `uniform mat4 g_WorldViewProjectionMatrix; in vec3 inPosition; in vec2 inTexCoord; out vec2 uv;
    void main() { uv = inTexCoord; gl_Position = g_WorldViewProjectionMatrix * vec4(inPosition, 1.0); }`,
  fragment: `uniform vec4 m_Color; uniform sampler2D m_ColorMap; uniform float m_Count; in vec2 uv;
    void main() { gl_FragColor = m_Color * texture(m_ColorMap, uv * 3.0 - 1.0) * fract(uv.x * m_Count); }`,
});

const colorOf = (dice: Dice): number[] => [dice.number(), dice.number(), dice.number(), dice.number(0.3, 1)];

/** From data, from a canvas, and from a file whose colours differ where it is transparent. */
async function createTextures(dice: Dice, assets: core.AssetManager, png: Uint8Array): Promise<core.Texture[]> {
  const data = Uint8Array.from({ length: 64 }, () => dice.number(0, 256));
  const canvas = new OffscreenCanvas(4, 4);
  const opaque = Uint8ClampedArray.from(data, (value, i) => (i % 4 === 3 ? 255 : value));
  canvas.getContext('2d')?.putImageData(new ImageData(opaque, 4), 0, 0);
  const textures = [
    new core.Texture2D({ width: 4, height: 4, data, colorSpace: dice.pick(['sRGB', 'Linear'] as const) }),
    new core.Texture2D({ source: canvas }),
    await assets.loadAssetFromBytes(new core.TextureKey('a.png', { flipY: dice.chance() }), png),
  ];
  const wraps = ['Repeat', 'MirroredRepeat', 'EdgeClamp'] as const;
  return textures.map((texture) =>
    texture.setSampling({ wrapS: dice.pick(wraps), magFilter: dice.pick(['Nearest', 'Bilinear'] as const) }),
  );
}

async function createMaterials(dice: Dice, assets: core.AssetManager, maps: core.Texture[]): Promise<core.Material[]> {
  const stock = async (name: string): Promise<core.Material> =>
    new core.Material(await assets.loadMaterialDef(`Common/MatDefs/${name}.j3md`));
  const unlit = (await stock('Misc/Unshaded')).set('Color', colorOf(dice)).set('ColorMap', maps[2]);
  const lit = (await stock('Light/PBRLighting'))
    .set('BaseColorMap', dice.pick(maps))
    .set('Metallic', dice.number(0, 0.5));
  const striped = maps.map(
    (map) => new core.Material(STRIPES).set('Color', colorOf(dice)).set('ColorMap', map) as core.Material,
  );
  striped[0].set('Count', dice.number(1, 5)).additionalRenderState.set({ blend: 'Alpha', faceCull: 'Off' });
  striped[0].transparent = true;
  return [unlit, lit.set('Roughness', dice.number()), ...striped];
}

function createCharacter(dice: Dice, material: core.Material): core.Node {
  const [hip, knee] = [new Joint('hip'), new Joint('knee', { translation: [0, 1, 0] })];
  const mesh = new core.Box(0.4, 1.5, 0.4);
  const heights = mesh.readPositions().filter((_, i) => i % 3 === 1);
  setJointWeights(mesh, { indices: heights.map((y) => Number(y > 0)), weights: heights.map(() => 1) });
  const skin = new core.Geometry('skin', mesh, material);
  skin.addControl(new MorphControl([new MorphTarget('swell', { positions: mesh.readPositions() })]));
  const skinning = new SkinningControl(new Armature([hip.addChild(knee), knee]));
  const times = [0, 1];
  const clip = new AnimClip('sway', [
    new TransformTrack(knee, { times, rotations: [...dice.rotation(), ...dice.rotation()] }),
    new MorphTrack(skin, { times, weights: [0, dice.number()] }),
  ]);
  const model = new core.Node('character')
    .attachChild(skin)
    .addControl(skinning)
    .addControl(new AnimComposer([clip]));
  skinning
    .getAttachmentsNode('knee')
    .attachChild(new core.Geometry('hat', new core.Sphere(6, 6, 0.4), material).move(0, 1, 0));
  // As a loaded model is.
  const clone = model.clone();
  clone.getControl(AnimComposer)?.setCurrentAction('sway');
  return clone;
}

function createFilters(dice: Dice): effects.FilterPostProcessor {
  const glsl = 'uniform vec4 m_Lift; vec4 filterColor(vec4 color, vec2 uv) { return color + 0.1 * m_Lift * uv.x; }';
  const filters = [
    new effects.FogFilter({ fogColor: colorOf(dice), fogDistance: dice.number(10, 40) }),
    new effects.ToneMapFilter({ exposure: dice.number(0.5, 2), operator: dice.pick(['ACES', 'Neutral'] as const) }),
    new effects.ShaderFilter({ name: 'Lift', glsl, parameters: { Lift: 'Color' }, defaults: { Lift: colorOf(dice) } }),
  ];
  return new effects.FilterPostProcessor({ filters: filters.filter(() => dice.chance()) });
}

export async function createRandomScene(
  seed: number,
  assets: core.AssetManager,
  png: Uint8Array,
): Promise<RandomScene> {
  const dice = new Dice(seed);
  const maps = await createTextures(dice, assets, png);
  const materials = await createMaterials(dice, assets, maps);
  const meshes = [new core.Box(0.6, 0.4, 0.5), new core.Torus(10, 6, 0.2, 0.6), new core.Sphere(6, 8, 0.6)];
  core.convertToHalf(meshes[2], 'Normal');
  const scene = new core.Node('scene');
  const batch = new core.BatchNode('batch');
  const nodes = [scene.attachChild(batch), batch];
  const place = (spatial: core.Spatial): core.Spatial => {
    dice.pick(nodes).attachChild(spatial);
    return spatial.setLocalTranslation(dice.point(2)).setLocalRotation(dice.rotation()).setLocalScale(dice.scale());
  };
  for (let i = 0; i < 3; i++) nodes.push(place(new core.Node()) as core.Node);
  for (let i = 0; i < 14; i++) {
    const geometry = place(new core.Geometry('part', dice.pick(meshes), materials[i % materials.length]));
    if (dice.chance(0.1)) geometry.cullHint = 'Always';
    if (dice.chance(0.2)) geometry.addMatParamOverride(new core.MatParamOverride('Color', colorOf(dice)));
  }
  batch.batch();
  place(createCharacter(dice, materials[1]));
  const sparks = { seed, startColor: colorOf(dice), endSize: 0.3, initialVelocity: dice.point(4), rotateSpeed: 3 };
  const spark = new core.Material(await assets.loadMaterialDef('Common/MatDefs/Misc/Particle.j3md'));
  place(new effects.ParticleEmitter('sparks', { ...sparks, material: spark, inWorldSpace: dice.chance() }));
  const heights = Array.from({ length: 81 }, () => dice.number());
  scene.attachChild(new effects.TerrainQuad('ground', 5, 9, heights).setMaterial(materials[1]).move(0, -4, 0));
  scene.attachChild((await effects.SkyFactory.createSky(assets, dice.pick(maps))).rotate(dice.rotation()));
  scene.addLight(new core.AmbientLight({ color: colorOf(dice) }));
  scene.addLight(new core.DirectionalLight({ color: colorOf(dice), direction: dice.direction() }));
  dice
    .pick(nodes)
    .addLight(new core.PointLight({ color: colorOf(dice), position: dice.point(4), radius: dice.number(5, 20) }));
  dice.pick(nodes).addLight(new core.SpotLight({ position: [0, 6, 0], spotOuterAngle: dice.number(0.5, 1) }));

  const camera = dice.chance(0.7)
    ? new core.PerspectiveCamera({ fovDegrees: dice.number(40, 70) })
    : new core.ParallelCamera({ frustumHeight: 10 });
  camera.setLocation(dice.number(-4, 4), dice.number(1, 4), 9).lookAt(dice.point());
  return { scene, camera, filters: createFilters(dice) };
}
