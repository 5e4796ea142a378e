import type { TargetFormat, TargetHandle, TextureHandle } from '../../driver/descriptors.js';

/** The screen or a frame buffer, on one device. */
export interface ResidentTarget {
  readonly target: TargetHandle;
  readonly format: TargetFormat;
  /** Equal for equal formats. */
  readonly formatKey: string;
  readonly colors: readonly TextureHandle[];
  /** Present if depth goes to a texture. */
  readonly depth: TextureHandle | undefined;
  readonly width: number;
  readonly height: number;
}

export function formatKeyOf({ colors, depth, samples }: TargetFormat): string {
  return `${colors}/${depth}/${samples}`;
}
