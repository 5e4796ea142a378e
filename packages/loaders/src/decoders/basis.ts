import instantiate from '../../dist/codecs/basis.js';
import { WasmCodec } from './wasm-codec.js';

/** The transcoder's numbers for the formats that it can make. */
const TARGETS = {
  'etc2-rgba8unorm': 1,
  'bc7-rgba-unorm': 7,
  'astc-4x4-unorm': 10,
  rgba8unorm: 13,
  rgba16float: 25,
};

export type BasisTarget = keyof typeof TARGETS;

interface Ktx2File {
  isValid(): boolean;
  startTranscoding(): number;
  getLevels(): number;
  getLayers(): number;
  getFaces(): number;
  getImageTranscodedSizeInBytes(level: number, layer: number, face: number, target: number): number;
  transcodeImage(
    out: Uint8Array,
    level: number,
    layer: number,
    face: number,
    target: number,
    ...flags: number[]
  ): number;
  close(): void;
  delete(): void;
}

interface Basis {
  readonly KTX2File: new (bytes: Uint8Array) => Ktx2File;
  initializeBasis(): void;
}

const codec = new WasmCodec<Basis>(instantiate, new URL('../../dist/codecs/basis.wasm', import.meta.url));

/** Each level of a KTX2 file, with all its layers and faces. */
export function transcodeBasis({ bytes, format }: { bytes: Uint8Array; format: BasisTarget }): Promise<Uint8Array[]> {
  return codec.use((basis) => {
    const corrupt = new Error('The Basis Universal data is corrupt, or of a kind that the transcoder lacks.');
    basis.initializeBasis();
    const file = new basis.KTX2File(bytes);
    if (!file.isValid() || !file.startTranscoding()) throw corrupt;
    const faces = file.getFaces();
    const images = Math.max(file.getLayers(), 1) * faces;
    const levels = Array.from({ length: file.getLevels() }, (_, level) => {
      const size = file.getImageTranscodedSizeInBytes(level, 0, 0, TARGETS[format]);
      const texels = new Uint8Array(size * images);
      for (let i = 0; i < images; i++) {
        const out = texels.subarray(i * size, (i + 1) * size);
        if (!file.transcodeImage(out, level, Math.floor(i / faces), i % faces, TARGETS[format], 0, -1, -1))
          throw corrupt;
      }
      return texels;
    });
    file.close();
    file.delete();
    return levels;
  });
}
