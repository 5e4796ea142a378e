import { AmbientLight, type Engine, RectAreaLight } from '@engine/core';
import {
  DirectionalLightShadowRenderer,
  HeightFogFilter,
  PhysicalSky,
  RectAreaLightShadowRenderer,
  setQuality,
} from '@engine/effects';
import type { Example } from '../example.js';
import { buildLounge, buildWoods, CEILING } from './shared/lounge.js';

export default {
  title: 'A sunlit lounge',
  description:
    'Area lights stand for the windows, the cove and the sunlit floor. The sun draws shafts in the air, and the floor reflects the room.',
  inputs: [
    {
      label: 'Hour',
      min: 15,
      max: 18,
      value: 16.8,
      apply: ({ rootNode }: Engine, hour: number) =>
        void Object.assign(rootNode.getChild('Sky') as PhysicalSky, { timeOfDay: hour }),
    },
  ],
  size: [224, 126],
  async setup(engine: Engine): Promise<void> {
    const { rootNode, viewPort, camera } = engine;
    const pbr = await engine.assets.loadMaterialDef('Common/MatDefs/Light/PBRLighting.j3md');
    const room = buildLounge(pbr);
    room.shadowMode = 'CastAndReceive';

    // Indoors only the sky's sun is wanted, so its probe is left out. The fog is lit by the root's lights alone.
    const sky = new PhysicalSky({ timeOfDay: 16.8, haze: 0.3, brightness: 2 }).rotate(0, 0.3, 0);
    rootNode.attachChild(buildWoods(pbr)).attachChild(room).attachChild(sky).addLight(sky.sun);
    viewPort.addProcessor(
      new DirectionalLightShadowRenderer(sky.sun, {
        sourceAngle: 0.015,
        splits: 1,
        shadowZExtend: 10,
        edgesThickness: 2,
      }),
    );

    const windows = new RectAreaLight({
      position: [-3.9, 1.8, -1],
      direction: [1, 0, 0],
      width: 7,
      height: 3.2,
      color: [0.75, 0.9, 1.15],
    });
    const cove = new RectAreaLight({
      position: [0.8, CEILING - 0.03, -4.55],
      direction: [0, -1, -0.4],
      width: 6.4,
      height: 0.1,
      color: [17, 10.5, 5],
    });
    const bounce = new RectAreaLight({
      position: [-1, -0.01, 0],
      direction: [0, 1, 0],
      width: 6,
      height: 7,
      color: [0.4, 0.27, 0.16],
    });
    room
      .addLight(windows)
      .addLight(cove)
      .addLight(bounce)
      .addLight(new AmbientLight({ color: [0.1, 0.09, 0.085] }));
    viewPort.addProcessor(new RectAreaLightShadowRenderer(windows, { near: 0.3, shadowMapSize: 256 }));

    const { filters, antialiasing, bloom, toneMap, ambientOcclusion, reflections, transparency } = setQuality(
      viewPort,
      'high',
    );
    filters.addFilter(
      new HeightFogFilter({ density: 0.026, falloffHeight: 4.5, shaftDistance: 12, forwardness: 0.2 }),
      { before: antialiasing },
    );
    ambientOcclusion.radius = 0.7;
    reflections.resolution = 0.5;
    reflections.thickness = 0.25;
    transparency.enabled = false;
    toneMap.operator = 'ACES';
    bloom.bloomIntensity = 0.15;
    camera.setLocation(2.3, 1.2, 1.7).lookAt([-0.9, 1.2, -4]);
  },
} satisfies Example;
