import { MeshoptDecoder } from 'meshoptimizer/decoder';

export interface MeshoptInput {
  readonly bytes: Uint8Array;
  readonly count: number;
  readonly stride: number;
  readonly mode: string;
  readonly filter: string;
}

export async function decodeMeshopt({ bytes, count, stride, mode, filter }: MeshoptInput): Promise<Uint8Array> {
  await MeshoptDecoder.ready;
  const decoded = new Uint8Array(count * stride);
  MeshoptDecoder.decodeGltfBuffer(decoded, count, stride, bytes, mode, filter);
  return decoded;
}
