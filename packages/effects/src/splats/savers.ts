import { type InputCapsule, InvalidArgumentError, Mesh, type Saver, type Savers } from '@engine/core';
import { BLOCK_WORDS, HARMONIC_BYTES, type PackedSplats } from './packing.js';
import { SplatCloud } from './splat-cloud.js';
import { MAX_SPLATS, SplatData } from './splat-data.js';

const noSplats = (): SplatData => new SplatData(0, () => {});

function readPacked(input: InputCapsule): PackedSplats {
  const [places, shapes, harmonics] = ['places', 'shapes', 'harmonics'].map((name) =>
    input.has(name) ? input.read(name) : undefined,
  );
  if (places instanceof Uint32Array && shapes instanceof Uint32Array && places.length === shapes.length) {
    const count = places.length / BLOCK_WORDS;
    // A float whose exponent has every bit set is not finite.
    const isFloat = (word: number): boolean => (word & 0x7f800000) !== 0x7f800000;
    const isSound =
      Number.isInteger(count) &&
      count <= MAX_SPLATS &&
      places.every((word, i) => isFloat(i % BLOCK_WORDS < 3 ? word : shapes[i]));
    if (isSound && harmonics === undefined) return { places, shapes, harmonics };
    if (isSound && harmonics instanceof Uint8Array && harmonics.length === count * HARMONIC_BYTES) {
      return { places, shapes, harmonics };
    }
  }
  throw new InvalidArgumentError('Its splats are damaged.');
}

const data: Saver<SplatData> = {
  sample: noSplats,
  write({ packed }, output) {
    output.write('places', packed.places);
    output.write('shapes', packed.shapes);
    if (packed.harmonics) output.write('harmonics', packed.harmonics);
  },
  create: (input) => Object.assign(noSplats(), { packed: readPacked(input) }),
};

const cloud: Saver<SplatCloud> = {
  sample: () => new SplatCloud('', noSplats()),
  write(cloud, output) {
    // The centres are made again from the data.
    output.substitute(cloud.data.mesh, new Mesh());
    if (cloud.mesh !== cloud.data.mesh) output.write('otherMesh', cloud.mesh);
    output.write('data', cloud.data);
    output.write('color', [...cloud.color]);
  },
  create: () => new SplatCloud('', noSplats()),
  read(cloud, input) {
    cloud.data = input.readSavable('data', SplatData) ?? cloud.data;
    cloud.mesh = input.readSavable('otherMesh', Mesh) ?? cloud.mesh;
    cloud.color = input.readNumbers('color');
  },
};

export const savers: Savers = { '@engine/effects/SplatCloud': cloud, '@engine/effects/SplatData': data };
