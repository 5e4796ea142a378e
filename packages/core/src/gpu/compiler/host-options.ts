import type { ShaderHost } from '@engine/shader';
import type { RenderState } from '../../data/material/render-state.js';
import type { LightMode } from '../../data/material/technique-def.js';
import type { DrawKind } from '../../data/mesh/mesh.js';
import type { SectionShaders } from '../../scene/spatial/section.js';

/** The engine's blocks, which make up bind group 0. A shader may declare `g_Lights` itself. */
export const ENGINE_BLOCKS = {
  g_EngineCamera: 'camera',
  g_EngineTimer: 'timer',
  g_EngineObjects: 'objects',
  g_EngineMaterials: 'materials',
  g_EngineLights: 'lights',
  g_Lights: 'lights',
} as const;

/** A change to any material's shaders, such as one that has them put out normals, or discard some fragments. */
export interface ShaderRewrite {
  /** Shaders are shared by this name, so no other rewrite may have it. */
  readonly name: string;
  /** Applied on top of the material's own render state. */
  readonly renderState: RenderState;
  /** @internal How many times in a row each instance is drawn. */
  readonly repeats?: number;
  /** Takes the GLSL and bindings that the engine adds to a shader, and returns a changed version. */
  extend(host: ShaderHost): ShaderHost;
}

/** What the engine's side of a shader depends on. */
export interface HostOptions {
  readonly drawKind: DrawKind;
  readonly lightMode: LightMode;
  readonly lightBatchSize: number;
  /** Set where the mesh is drawn as a `WireMesh`. */
  readonly wireframe?: boolean;
  readonly rewrite?: ShaderRewrite;
  readonly section?: SectionShaders;
  /** Whether the page or the background shows through the picture that it is drawn in. */
  readonly showsThrough?: boolean;
  /** Set where positions are measured from the viewport's origin. It tells how the target stores depth. */
  readonly largeWorld?: 'usual depth' | 'reversed depth';
}

/** The macros that jME sets for gamma correction and for a light mode, and ours for points and large worlds. */
export function hostDefines(
  { drawKind, lightMode, lightBatchSize, largeWorld }: HostOptions,
  gammaCorrection: boolean,
): Record<string, string> {
  const common = {
    ...(gammaCorrection && { SRGB: '1' }),
    ...(drawKind === 'points' && { POINT_MESH: '1' }),
    ...(largeWorld && { LARGE_WORLD: '1' }),
    ...(largeWorld === 'reversed depth' && { REVERSED_DEPTH: '1' }),
  };
  if (!lightMode.startsWith('SinglePass')) return common;
  const imageBased = lightMode === 'SinglePassAndImageBased' && { NB_PROBES: '0', USE_AMBIENT_LIGHT: '1' };
  return { ...common, SINGLE_PASS_LIGHTING: '1', NB_LIGHTS: String(3 * lightBatchSize), ...imageBased };
}
