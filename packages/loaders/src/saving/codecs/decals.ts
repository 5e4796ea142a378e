import { Geometry, Mesh } from '@engine/core';
import { DecalControl } from '@engine/effects';
import type { Codecs } from '../codec.js';
import { controlCodec } from './controls.js';

export const decalCodecs: Codecs = {
  'engine.effects.DecalControl': controlCodec(
    DecalControl,
    () => new DecalControl(new Geometry('surface', new Mesh())),
    ['surface'],
    (input) => {
      const surface = input.readSavable('surface', Geometry);
      const control = surface && new DecalControl(surface);
      input.afterRead(() => control?.afterUpdate());
      return control;
    },
  ),
};
