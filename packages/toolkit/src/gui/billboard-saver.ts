import type { Saver, Savers } from '@engine/core';
import { type BillboardAlignment, BillboardControl } from './billboard-control.js';

const billboard: Saver<BillboardControl> = {
  sample: () => new BillboardControl(),
  write: (control, output) => output.write('alignment', control.alignment),
  create: () => new BillboardControl(),
  read(control, input) {
    control.alignment = input.readString('alignment') as BillboardAlignment;
  },
};

export const savers: Savers = { '@engine/toolkit/BillboardControl': billboard };
