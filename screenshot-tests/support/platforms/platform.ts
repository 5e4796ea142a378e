import type { Backend } from '@engine/testing/playwright';

/** A running browser with one tab. Each is driven in its own way, and this is all that they have in common. */
export interface Visitor {
  goto(url: string): Promise<unknown>;
  /** Evaluates an expression that gives a promise of a string. */
  evaluate(expression: string): Promise<string>;
  close(): Promise<unknown>;
}

/** A browser and a rasteriser, other than the Chromium on SwiftShader that makes the references. */
export interface Platform {
  readonly name: string;
  /** The Debian packages that it needs. */
  readonly packages: readonly string[];
  /** The backends to try, and how to compare each: strictly where SwiftShader draws it. */
  readonly comparisons: Partial<Record<Backend, 'strict' | 'portable'>>;
  /** How WebGL2 names its rasteriser here. */
  readonly rasteriser: RegExp;
  /** What the conformance suite has to skip. */
  readonly lacks: Partial<Record<Backend, RegExp>>;
  start(): Promise<Visitor>;
}

export const MESA_PACKAGES = ['libegl1', 'libegl-mesa0', 'libgles2', 'libgl1', 'libgl1-mesa-dri'];
/** Keeps Mesa off a GPU, where there is one. */
export const MESA_ENVIRONMENT = { LIBGL_ALWAYS_SOFTWARE: '1', GALLIUM_DRIVER: 'llvmpipe' };
