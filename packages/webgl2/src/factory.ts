import type { Canvas, CanvasOptions, Driver, DriverEvents, DriverFactory } from '@engine/core/driver';
import { createDriver } from './webgl2-driver.js';

/** Options for `webgl2()`. */
export interface WebGL2Options {
  /** Which GPU to ask for where there are two. By default the browser chooses. */
  readonly powerPreference?: 'low-power' | 'high-performance';
}

/**
 * The WebGL2 backend, for `Engine.create`'s `drivers`. Its code is bundled with the page, because unlike WebGPU it has
 * no start-up wait to overlap with a fetch.
 */
export function webgl2(options: WebGL2Options = {}): DriverFactory {
  return {
    backend: 'webgl2',
    language: 'glsl',
    async create(canvas: Canvas, events: DriverEvents, { alpha = false }: CanvasOptions = {}): Promise<Driver> {
      if (typeof WebGL2RenderingContext === 'undefined') throw new Error('This browser has no WebGL2.');
      return createDriver(canvas, events, { ...options, alpha });
    },
  };
}
