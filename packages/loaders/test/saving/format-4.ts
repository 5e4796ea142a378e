// What fixtures/format-4.j3o holds beside all that the earlier ones do. Neither that file nor this may change.

import { AnimClip, AnimComposer, PropertyTrack } from '@engine/animation';
import {
  Geometry,
  LightControl,
  Material,
  MaterialDef,
  MaterialVariants,
  Node,
  PointLight,
  Quad,
  RectAreaLight,
  ScreenLodControl,
  SpotLight,
} from '@engine/core';
import * as effects from '@engine/effects';
import { buildWaterAndStyles } from './format-4-effects.js';

function buildLamp() {
  const def = MaterialDef.define({
    name: 'Shade',
    parameters: { Glow: 'Float' },
    vertex: 'void main() { gl_Position = vec4(0.0); }',
    fragment: 'out vec4 color; void main() { color = vec4(1.0); }',
  });
  const [plain, bright] = [1, 2].map((glow) => new Material(def).set('Glow', glow));
  const light = new PointLight({ color: [2, 1, 0] });
  const control = Object.assign(new LightControl(light), { hidesWithSpatial: true });
  const shade = new Geometry('shade', new Quad(1, 1), plain).addControl(control);
  const mapping = { geometry: shade, material: plain, variants: new Map([['Bright', bright]]) };
  const variants = new MaterialVariants(['Unused', 'Bright'], [mapping]);
  const flicker = new AnimClip('Flicker', [
    new PropertyTrack(shade, 'material.Glow', { times: [0, 1], values: [3, 5], variant: 'Bright' }),
    new PropertyTrack(shade, 'light.intensity', { times: [0, 1], values: [0, 8], base: [1, 0.5, 0, 2] }),
  ]);
  const composer = new AnimComposer([flicker]);
  const lamp = new Node('lamp').attachChild(shade).addLight(light).addControl(variants).addControl(composer);
  variants.selected = 'Bright';
  composer.setCurrentAction('Flicker');
  composer.update(0.5);
  return lamp;
}

function buildLevels() {
  const mesh = new Quad(1, 1);
  mesh.setLodLevels([mesh.indices, [0, 1, 2]]).lodErrors = [0, 0.7];
  return new Geometry('levels', mesh).addControl(new ScreenLodControl({ pixelError: 2, hysteresis: 0.3 }));
}

export function buildFormat4() {
  return {
    lights: [new PointLight({ physical: true, radius: 3 }), new SpotLight({ physical: true, spotRange: 0 })],
    lamp: buildLamp(),
    levels: buildLevels(),
    softLight: [
      new effects.RectAreaLightShadowRenderer(new RectAreaLight({ width: 2, up: [1, 0, 0], radius: 9 })),
      new effects.SpotLightShadowRenderer(new SpotLight(), { sourceRadius: 0.2 }),
      new effects.HeightFogFilter({ density: 0.1, color: [1, 0.5, 0, 1] }),
    ],
    sky: new effects.PhysicalSky({ timeOfDay: 17, haze: 0.3, groundColor: [0, 0.1, 0.2, 1] }),
    waterAndStyles: buildWaterAndStyles(),
    screenEffects: [
      new effects.TemporalAAFilter({ renderScale: 0.5 }),
      new effects.MotionBlurFilter({ shutter: 1 }),
      new effects.OrderIndependentTransparency({ enabled: false, bucket: 'Glass', layers: 6 }),
      new effects.AmbientOcclusion({ radius: 2, intensity: 3, resolution: 1, slices: 5 }),
      new effects.ScreenSpaceReflections({ resolution: 0.5, maxRoughness: 0.25, thickness: 2 }),
    ],
  };
}
