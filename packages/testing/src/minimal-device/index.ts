import { imitateMinimalWebGL2 } from './webgl2.js';
import { imitateMinimalWebGPU } from './webgpu.js';
import { imitateWebKitWgsl } from './wgsl.js';

/** Settings for `imitateMinimalDevice`. */
export interface MinimalDeviceOptions {
  /** WebGL2 extensions and WebGPU features that stay, such as `EXT_color_buffer_float`. */
  readonly keep?: readonly string[];
}

/** Playwright sends each of these to the page as text, so none refers to anything outside itself. */
export const IMITATIONS: readonly ((keep: readonly string[]) => void)[] = [
  imitateMinimalWebGL2,
  imitateMinimalWebGPU,
  imitateWebKitWgsl,
];

/**
 * Has this page or worker, for the rest of its life, offer only the least that WebGL2 and WebGPU guarantee. Call it
 * before an engine is created. What such a device would refuse is logged with `console.error`.
 */
export function imitateMinimalDevice({ keep = [] }: MinimalDeviceOptions = {}): void {
  for (const imitate of IMITATIONS) imitate(keep);
}
