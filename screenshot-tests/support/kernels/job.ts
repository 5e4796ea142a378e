import type { TextureFormat } from '@engine/core';

export interface TextureSpec<Data> {
  readonly format: TextureFormat;
  readonly width: number;
  readonly height: number;
  readonly layers?: number;
  readonly depth?: number;
  readonly data?: Data;
}

/** Kernels to run in a page, one after another, as JSON. Each is given those of the values that it declares. */
export interface KernelJob {
  readonly steps: readonly { readonly source: string; readonly groups: readonly number[] }[];
  /** As 32-bit words. */
  readonly buffers: Readonly<Record<string, number[]>>;
  readonly uniforms?: Readonly<Record<string, number | boolean | number[]>>;
  /** Of 8-bit or 32-bit integers. */
  readonly textures?: Readonly<Record<string, TextureSpec<number[]>>>;
}

/** The words of each buffer afterwards, or the error that was thrown. */
export type KernelOutcome =
  { readonly words: Record<string, number[]>; readonly portable: boolean } | { readonly error: string };

/** Calls `invocation` with each global id of a dispatch. */
export function forEachId(
  [width, height = 1, depth = 1]: readonly number[],
  invocation: (x: number, y: number, z: number) => void,
): void {
  for (let z = 0; z < depth; z++) for (let y = 0; y < height; y++) for (let x = 0; x < width; x++) invocation(x, y, z);
}
