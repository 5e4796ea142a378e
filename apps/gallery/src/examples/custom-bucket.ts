import {
  Box,
  type Engine,
  Geometry,
  GeometryBucket,
  type RenderSettings,
  Sphere,
  type ViewPort,
  ViewPortArea,
} from '@engine/core';
import type { Example } from '../example.js';
import { addStillLife, matte, unlit } from './shared/still-life.js';

/** Squeezes its geometries into the nearest part of the depth range: they hide each other, but nothing hides them. */
class InFrontBucket extends GeometryBucket {
  override setupRender(_viewPort: ViewPort, settings: RenderSettings): void {
    settings.pushViewPort(new ViewPortArea({ ...settings.viewPort, maxDepth: 0.1 }));
  }

  override cleanupRender(_viewPort: ViewPort, settings: RenderSettings): void {
    settings.popViewPort();
  }
}

export default {
  title: 'Custom bucket',
  description: 'The white marker is inside the red box, yet in front. The sky is a small ball, yet behind everything.',
  async setup(engine: Engine): Promise<void> {
    await addStillLife(engine);
    engine.viewPort.addGeometryBucket(new InFrontBucket('InFront'), { before: 'Transparent' });
    const white = await matte(engine, [1, 1, 1]);
    for (const bar of [new Box(0.5, 0.08, 0.08), new Box(0.08, 0.5, 0.08), new Box(0.08, 0.08, 0.5)]) {
      const marker = new Geometry('marker', bar, white).setLocalTranslation(-1.5, 0.6, 1.5);
      marker.queueBucket = 'InFront';
      engine.rootNode.attachChild(marker);
    }

    const sky = new Geometry('sky', new Sphere(24, 48, 1), await unlit(engine, [0.25, 0.4, 0.65]));
    sky.queueBucket = 'Sky';
    engine.rootNode.attachChild(sky.setLocalTranslation(3, 4, 6));
  },
} satisfies Example;
