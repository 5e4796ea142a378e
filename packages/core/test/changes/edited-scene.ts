import {
  BoundingBox,
  Box,
  FrameBuffer,
  Geometry,
  Material,
  MatParamOverride,
  Node,
  PerspectiveCamera,
  PointLight,
  Struct,
  Texture2D,
  UniformBufferObject,
} from '../../src/index.js';
import { Dice } from '../support/dice.js';
import { createEngine, defineTint, UNSHADED } from '../support/headless-engine.js';

const FAR_AWAY = 5000;
const Glow = Struct.define({ glow: 'vec4' });

const tinted = (declarations, factor, parameters = {}) =>
  new Material(
    defineTint({
      parameters: { Tint: 'Color', ...parameters },
      fragment: `uniform vec4 m_Tint; ${declarations} out vec4 color; void main() { color = m_Tint * ${factor}; }`,
    }),
  );

/** A small scene with one of everything, random edits to it, and a description of its picture by brute force. */
export async function createEditedScene(seed: number) {
  const rig = await createEngine({ samples: 1 });
  const { engine } = rig;
  const dice = new Dice(seed);
  const color = () => [dice.number(), dice.number(), dice.number(), 1];
  const texels = () => Uint8Array.from({ length: 4 }, () => dice.below(256));

  const texture = new Texture2D({ width: 1, height: 1, data: texels(), minFilter: 'BilinearNoMipMaps' });
  const target = new FrameBuffer({ width: 2, height: 2 });
  const mirror = engine.renderManager.createPreView('mirror', new PerspectiveCamera());
  mirror.output = target;
  const buffer = new UniformBufferObject(Glow.bind('std140'));
  const glow = buffer.mapStructs(Glow.bind('std140')).get().glow;
  const unshaded = async () => (await engine.createMaterial(UNSHADED)).set('Color', color());
  const lit = await engine.createMaterial('Common/MatDefs/Light/Lighting.j3md');
  const timed = tinted('uniform float g_Time;', 'g_Time');
  const tints = [
    tinted('', '1.0'),
    tinted('', '1.0'),
    timed,
    tinted('layout(std140) uniform m_Glow { vec4 glow; };', 'glow', { Glow: 'UniformBufferObject' }).set(
      'Glow',
      buffer,
    ),
  ];
  tints[1].transparent = true;
  const materials = [
    ...tints,
    lit,
    (await unshaded()).set('ColorMap', texture),
    (await unshaded()).set('ColorMap', target.colors[0].texture),
  ];
  const meshes = [new Box(0.5, 0.5, 0.5), new Box(0.2, 0.2, 0.2), new Box(0.3, 0.3, 0.3)];
  const corner = meshes[2].getAttribute('Position').vertexBuffer.map().get().Position;
  const override = new MatParamOverride('Tint', Float32Array.from(color()));
  const lights = [0, 1].map(() => new PointLight({ radius: 10, color: color() }));
  const nodes = [engine.rootNode, new Node(), new Node().addMatParamOverride(override)];
  engine.rootNode.attachChild(nodes[1]).attachChild(nodes[2]);
  const geometries = Array.from({ length: 7 }, (_, i) => new Geometry(`${i}`, dice.pick(meshes), materials[i]));
  geometries[0].deformer = { overrides: [], bound: new BoundingBox([0, 0, 0], [1, 1, 1]), mesh: meshes[0] };
  for (const geometry of geometries) dice.pick(nodes).attachChild(geometry.setLocalTranslation(dice.point(2)));
  /** What changes the picture without a trace in the recording. */
  const counts = { deformations: 0, mirrorings: 0 };
  const picked = [];
  const any = () => picked[picked.push(dice.pick(geometries)) - 1];
  const toggle = (had, add, remove) => (had ? remove() : add());

  const edits = {
    nothing: () => {},
    move: () => any().setLocalTranslation(dice.point(2)),
    'move away': () => any().setLocalTranslation(FAR_AWAY + dice.number(), 0, 0),
    'set the same place': (geometry = dice.pick(geometries.slice(1))) =>
      geometry.setLocalTranslation(geometry.localTranslation),
    turn: () => any().setLocalRotation(dice.rotation()),
    scale: () => any().setLocalScale(dice.scale()),
    'move a node': () => dice.pick(nodes).setLocalTranslation(dice.point(0.5)),
    detach: () => any().removeFromParent(),
    attach: () => dice.pick(nodes).attachChild(any()),
    hide: () => Object.assign(any(), { cullHint: dice.pick(['Always', 'Inherit', 'Inherit']) }),
    'choose a bucket': () => Object.assign(any(), { queueBucket: dice.pick(['Sky', 'Inherit', 'Inherit']) }),
    'swap a mesh': () => Object.assign(any(), { mesh: dice.pick(meshes) }),
    'swap a material': () => any().setMaterial(dice.pick(materials)),
    deform: () => {
      counts.deformations++;
      geometries[0].markDeformed();
    },
    tint: () => dice.pick(tints).set('Tint', color()),
    'set the same tint': (material = dice.pick(tints)) =>
      material.get('Tint') && material.set('Tint', [...material.get('Tint')]),
    'edit an override': () => {
      override.value.set(color());
      Object.assign(override, { value: override.value });
    },
    'switch an override': () => Object.assign(override, { enabled: !override.enabled }),
    'change a render state': (state = dice.pick(materials).additionalRenderState) => {
      state.set({ depthWrite: state.values.depthWrite === false });
    },
    'write texels': () => texture.image.write(texels()),
    'change the wrap': () => texture.setWrap(texture.wrapS === 'Repeat' ? 'EdgeClamp' : 'Repeat'),
    'draw to a texture': () => Object.assign(mirror, { enabled: true }),
    'write a mapped buffer': () => glow.set(color()),
    'replace positions': () =>
      meshes[0].setBuffer('Position', 3, new Box(dice.number(0.3, 0.6), 0.5, 0.5).readPositions()),
    'write a mapped vertex': () => corner.set(dice.point(0.3)),
    'move the camera': () => engine.camera.location.splice(0, 2, dice.number(), dice.number()),
    'move the camera and back': ({ camera } = engine) => {
      const location = [...camera.location];
      camera.location.fill(9);
      camera.getWorldCoordinates([0, 0], 0);
      Object.assign(camera.location, location);
    },
    'add or remove a light': (light = dice.pick(lights), node = nodes[lights.indexOf(light)]) =>
      toggle(
        node.localLights.includes(light),
        () => node.addLight(light),
        () => node.removeLight(light),
      ),
    'edit a light in place': () => Object.assign(dice.pick(lights).position, dice.point(3)),
    'switch a light': (light = dice.pick(lights)) => Object.assign(light, { enabled: !light.enabled }),
  };

  const describeInstance = ({ draw, geometry, worldRows, row }) => {
    const { pipeline, vertexInput, bindGroups, viewport } = draw;
    const { material } = geometry;
    const own = bindGroups[1];
    const shining = geometry.worldLights.filter((light) => light.enabled);
    return JSON.stringify([
      [geometry.name, materials.indexOf(material), worldRows, pipeline.state, viewport, draw.count],
      material === lit ? shining.map((light) => [light.id, light.position]) : row,
      [...vertexInput.buffers[0].buffer.bytes].join(),
      [...bindGroups[0].buffers.g_EngineCamera.bytes].join(),
      [...(bindGroups[0].buffers.g_EngineTimer?.bytes ?? [])],
      geometry.deformer && counts.deformations,
      Object.values(own?.buffers ?? {}).map(({ bytes }) => [...bytes]),
      Object.values(own?.textures ?? {}).map(({ texture, sampler }) => [
        texture.descriptor.width === target.width ? counts.mirrorings : [...texture.level(0)],
        sampler.descriptor,
      ]),
    ]);
  };

  /** Draws a frame, and describes all that went into the main view's picture. */
  const drawAndDescribe = (seconds) => {
    if (mirror.enabled) counts.mirrorings++;
    engine.renderFrame(seconds);
    mirror.enabled = false;
    const drawn = rig.instances();
    const inBucket = (name) => drawn.filter(({ geometry }) => geometry.queueBucket === name).map(describeInstance);
    return [inBucket('Opaque').sort(), inBucket('Sky'), inBucket('Transparent')].join('|');
  };

  const showsTime = () => rig.instances().some(({ geometry }) => geometry.material === timed);
  return { ...rig, dice, edits, picked, drawAndDescribe, showsTime };
}
