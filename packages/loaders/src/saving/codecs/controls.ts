import {
  AbstractControl,
  Camera,
  CameraControl,
  Light,
  LightControl,
  LodControl,
  PerspectiveCamera,
  PointLight,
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
function controlCodec<T extends AbstractControl>(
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

export const controlCodecs: Codecs = {
  'engine.AbstractControl': abstractControl,
  'engine.LodControl': controlCodec(
    LodControl,
    () => new LodControl({ distances: [1] }),
    ['distances', 'hysteresis'],
    (input) =>
      new LodControl({ distances: input.readNumbers('distances'), hysteresis: input.readNumber('hysteresis') }),
  ),
  // What these move may be of a class that was left out, with a warning.
  'engine.LightControl': controlCodec(
    LightControl,
    () => new LightControl(new PointLight()),
    ['light'],
    (input) => {
      const light = input.readSavable('light', Light);
      return light && new LightControl(light);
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
