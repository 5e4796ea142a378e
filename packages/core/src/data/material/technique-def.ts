import type { RenderState } from './render-state.js';

/** The values of `LightMode`. */
export const LIGHT_MODES = ['Disable', 'SinglePass', 'MultiPass', 'SinglePassAndImageBased'] as const;
/** How jME's light uniforms are fed. A shader that uses `Common/ShaderLib/Lights.glsllib` needs none of them. */
export type LightMode = (typeof LIGHT_MODES)[number];

/** A macro of a technique. It follows a parameter or, without one, is always 1. */
export interface DefineDef {
  readonly macro: string;
  readonly parameter: string | undefined;
}

/** @internal */
export interface GeneratedShaders {
  /** The text of the two stages, by path. */
  readonly files: ReadonlyMap<string, string>;
  /** Maps a compiler error in the generated text back to its source. */
  explain(error: unknown): unknown;
}

/** One way to draw a material. */
export interface TechniqueDef {
  /** `Default` is the one used unless a viewport forces another. */
  readonly name: string;
  /** The paths of the two stages. A technique without them draws nothing. */
  readonly shaders: { readonly vertex: string; readonly fragment: string } | undefined;
  /** @internal Makes the shaders of a technique that has nodes. */
  readonly generate?: (read: (path: string) => Promise<string>) => Promise<GeneratedShaders>;
  /** The highest GLSL version that it names. Among techniques of one name, the highest wins. */
  readonly languageVersion: number;
  readonly lightMode: LightMode;
  /** A macro that is listed twice is defined if either parameter is set. */
  readonly defines: readonly DefineDef[];
  readonly renderState: RenderState;
  /** Replaces the whole render state while this technique is the forced one. */
  readonly forcedRenderState: RenderState | undefined;
}
