import { type Cap, Material, Node, SectionBox, SectionControl, SectionPlane, Spatial } from '@engine/core';
import { type Codec, type Codecs, readProperties, writeProperties } from '../codec.js';
import { fillSpatial, writeSpatial } from './scene.js';

function cutterCodec<T extends Node>(type: new () => T, names: readonly (keyof T & string)[]): Codec<T> {
  return {
    type,
    samples: () => [new type()],
    write(cutter, output) {
      writeSpatial(cutter, output);
      writeProperties(cutter, names, output);
    },
    create: () => new type(),
    fill(cutter, input) {
      fillSpatial(cutter, input);
      readProperties(cutter, names, input);
    },
  };
}

const control: Codec<SectionControl> = {
  type: SectionControl,
  samples: () => [new SectionControl()],
  write(control, output) {
    writeProperties(control, ['enabled', 'inherit', 'cap'], output);
    output.writeList('cutters', control.cutters);
    const parts = [...(control.spatial ?? [])].filter((part) => control.getCap(part));
    output.writeList('parts', parts);
    output.writeList(
      'caps',
      parts.map((part) => control.getCap(part)),
    );
  },
  create: () => new SectionControl(),
  fill(control, input) {
    readProperties(control, ['enabled', 'inherit'], input);
    // A material may have been left out, with a warning.
    const toCap = (value: unknown): Cap => (value instanceof Material || value === 'None' ? value : 'Own');
    control.cap = toCap(input.read('cap'));
    control.cutters = input
      .readList('cutters', Node)
      .filter((cutter) => cutter instanceof SectionPlane || cutter instanceof SectionBox);
    const caps = input.readArray('caps');
    for (const [i, part] of input.readArray('parts').entries()) {
      if (part instanceof Spatial) control.setCap(part, toCap(caps[i]));
    }
  },
};

export const readers: Codecs = {
  'engine.section.SectionPlane': cutterCodec(SectionPlane, ['enabled']),
  'engine.section.SectionBox': cutterCodec(SectionBox, ['enabled', 'keep']),
  'engine.section.SectionControl': control,
};
