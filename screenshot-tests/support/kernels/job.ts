import type { TextureFormat } from '@engine/core';

export type Numbers = Uint32Array | Int32Array | Float32Array;

/** Kernels to run in a page, one after another. Each is given those of the values that it declares. */
export interface KernelJob {
  readonly steps: readonly { readonly source: string; readonly groups: readonly number[] }[];
  readonly buffers: Readonly<Record<string, Numbers>>;
  readonly uniforms?: Readonly<Record<string, number | boolean | number[]>>;
  readonly textures?: Readonly<
    Record<
      string,
      {
        format: TextureFormat;
        width: number;
        height: number;
        layers?: number;
        depth?: number;
        data?: Uint8Array | Numbers;
      }
    >
  >;
}

/** The words of each buffer afterwards, or the error that was thrown. */
export type KernelOutcome =
  { readonly words: Record<string, Uint32Array>; readonly portable: boolean } | { readonly error: string };

/** Calls `invocation` with each global id of a dispatch. */
export function forEachId(
  [width, height = 1, depth = 1]: readonly number[],
  invocation: (x: number, y: number, z: number) => void,
): void {
  for (let z = 0; z < depth; z++) for (let y = 0; y < height; y++) for (let x = 0; x < width; x++) invocation(x, y, z);
}
