import {
  AbstractControl,
  Camera,
  CameraControl,
  Geometry,
  Light,
  LightControl,
  LodControl,
  Material,
  MaterialVariants,
  PerspectiveCamera,
  PointLight,
  ScreenLodControl,
} from '@engine/core';
import type { Input } from '../../j3o/input.js';
import type { Class } from '../../j3o/savable.js';
import { type Codec, type Codecs, readProperties, writeProperties } from '../codec.js';

const abstractControl: Codec<AbstractControl> = {
  type: AbstractControl,
  samples: () => [],
  write: (control, output) => writeProperties(control, ['enabled'], output),
  create: () => undefined,
  fill: (control, input) => readProperties(control, ['enabled'], input),
};

/** For one whose constructor takes all its state. */
export function controlCodec<T extends AbstractControl>(
  type: Class<T>,
  sample: () => T,
  names: readonly (keyof T & string)[],
  make: (input: Input) => T | undefined,
): Codec<T> {
  return {
    type,
    samples: () => [sample()],
    write: (control, output) => writeProperties(control, ['enabled', ...names], output),
    create(input) {
      const control = make(input);
      if (control) control.enabled = input.readBoolean('enabled');
      return control;
    },
  };
}

/** `materials` has a row for each geometry: its default material, then that of each variant if it has one. */
const materialVariants: Codec<MaterialVariants> = {
  type: MaterialVariants,
  samples: () => [new MaterialVariants(['Red'], [])],
  write({ names, mappings, selected }, output) {
    output.writeList('names', names);
    output.writeUnless('selected', selected, null);
    output.writeList(
      'geometries',
      mappings.map(({ geometry }) => geometry),
    );
    output.writeList(
      'materials',
      mappings.flatMap(({ material, variants }) => [material, ...names.map((name) => variants.get(name))]),
    );
  },
  create(input) {
    const [names, materials] = [input.readStrings('names'), input.readArray('materials')];
    const mappings = input.readArray('geometries').flatMap((geometry, i) => {
      const [material, ...row] = materials.slice(i * (names.length + 1), (i + 1) * (names.length + 1));
      const variants = new Map(row.flatMap((each, n) => (each instanceof Material ? [[names[n], each] as const] : [])));
      return geometry instanceof Geometry && material instanceof Material ? { geometry, material, variants } : [];
    });
    return new MaterialVariants(names, mappings, input.has('selected') ? input.readString('selected') : null);
  },
};

export const controlCodecs: Codecs = {
  'engine.MaterialVariants': materialVariants,
  'engine.AbstractControl': abstractControl,
  'engine.LodControl': controlCodec(
    LodControl,
    () => new LodControl({ distances: [1] }),
    ['distances', 'hysteresis'],
    (input) =>
      new LodControl({ distances: input.readNumbers('distances'), hysteresis: input.readNumber('hysteresis') }),
  ),
  'engine.ScreenLodControl': controlCodec(
    ScreenLodControl,
    () => new ScreenLodControl(),
    ['pixelError', 'hysteresis'],
    (input) =>
      new ScreenLodControl({ pixelError: input.readNumber('pixelError'), hysteresis: input.readNumber('hysteresis') }),
  ),
  // What these move may be of a class that was left out, with a warning.
  'engine.LightControl': controlCodec(
    LightControl,
    () => new LightControl(new PointLight()),
    ['light', 'hidesWithSpatial'],
    (input) => {
      const light = input.readSavable('light', Light);
      const control = light && new LightControl(light);
      if (!control || !input.readBoolean('hidesWithSpatial', false)) return control;
      control.hidesWithSpatial = true;
      // Update it once, so that it records being hidden, and can later be shown again.
      input.afterRead(() => control.update());
      return control;
    },
  ),
  'engine.CameraControl': controlCodec(
    CameraControl,
    () => new CameraControl(new PerspectiveCamera()),
    ['camera'],
    (input) => {
      const camera = input.readSavable('camera', Camera);
      return camera && new CameraControl(camera);
    },
  ),
};
