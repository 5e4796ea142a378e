import { Mesh, type Saver, type Savers } from '@engine/core';
import { savers as fontSavers } from '../fonts/font-saver.js';
import { VectorFont } from '../fonts/vector-font.js';
import type { LabelOptions, LabelSettings } from './label.js';
import { createLabelMaterial } from './label-material.js';
import type { LabelSheet } from './label-sheet.js';
import { Labels } from './labels.js';

const SETTINGS = ['units', 'hideOverlaps', 'padding', 'fadeTime', 'depthTest'] as const;

type SavedLabel = LabelOptions & { readonly userData?: object };

const labels: Saver<Labels> = {
  sample: () => new Labels(),
  write(labels, output) {
    const { set, style } = labels.parts;
    const ownOf = (settings: LabelSettings): [string, unknown][] =>
      Object.entries(settings).filter(([key, value]) => value !== style[key as keyof LabelSettings]);
    if (labels.font) output.write('font', labels.font);
    for (const name of SETTINGS) output.write(name, labels[name]);
    output.write('style', style);
    const saved = Array.from(set.entries, ([{ userData }, { settings }]) => ({
      ...Object.fromEntries(ownOf(settings)),
      ...(Reflect.ownKeys(userData).length > 0 && { userData }),
    }));
    output.write('labels', saved);
  },
  create: () => new Labels(),
  read(labels, input) {
    labels.font = input.readSavable('font', VectorFont);
    for (const name of SETTINGS) Object.assign(labels, { [name]: input.read(name) });
    labels.restore(input.readSavable('style', Object) as LabelOptions);
    labels.clear();
    for (const saved of input.readList('labels', Object) as SavedLabel[]) {
      const label = labels.add(saved);
      input.afterRead(() => Object.assign(label.userData, saved.userData));
    }
  },
  // A label's `userData` may point at other parts of the model.
  isCloneable: (labels) => labels.all.every(({ userData }) => Object.values(userData).every((v) => v !== Object(v))),
};

/** All of it is derived, and the loaded `Labels` has one of its own. */
const sheet: Saver<LabelSheet> = {
  sample: () => new Labels().children[0] as LabelSheet,
  write({ mesh, material }, output) {
    output.substitute(mesh, new Mesh());
    if (material) output.substitute(material, createLabelMaterial());
  },
  create: () => undefined,
};

export const savers: Savers = {
  ...fontSavers,
  '@engine/toolkit/Labels': labels,
  '@engine/toolkit/Labels/Sheet': sheet,
};
