// The water, styles and decals of fixtures/format-4.j3o. Neither that file nor this may change.

import { Box, Geometry, Node, Plane, Quad } from '@engine/core';
import * as effects from '@engine/effects';

export function buildWaterAndStyles() {
  const crate = new Geometry('crate', new Box(1, 1, 1));
  const sticker = new effects.DecalControl(crate);
  const scene = new Node('yard')
    .attachChild(crate)
    .attachChild(new Geometry('decal', new Quad(1, 1)).addControl(sticker));
  sticker.afterUpdate();
  const pond = new effects.SimpleWaterProcessor({ plane: new Plane([0, 1, 0], -2), reflectionScene: scene });
  scene.attachChild(pond.createWaterGeometry(3, 4));
  const table = { title: 'Negative', curves: { size: 2, values: Float32Array.of(1, 1, 1, 0, 0, 0) } };
  const filters = [
    new effects.WaterFilter({ waterHeight: -1, center: [1, 0, 2], shapeType: 'Square', reflectionScene: scene }),
    new effects.CartoonEdgeFilter({ edgeWidth: 2 }),
    new effects.CrossHatchFilter({ lineDistance: 5 }),
    new effects.LightScatteringFilter({ lightPosition: [1, 2, 3] }),
    new effects.RadialBlurFilter({ sampleDistance: 2 }),
    new effects.AutoExposureFilter({ key: 0.25 }),
    new effects.ColorTableFilter({ table }),
    new effects.PosterizationFilter({ numColors: 3 }),
    new effects.FadeFilter({ value: 0.5, direction: -1 }),
    new effects.DitherFilter({ bits: 5 }),
  ];
  return { scene, pond, filters };
}
