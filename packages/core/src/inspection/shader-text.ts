import type { Program } from '@engine/shader';
import { emitGlsl } from '@engine/shader/glsl';
import { emitWgsl } from '@engine/shader/wgsl';
import type { AssetManager } from '../assets/asset-manager.js';
import { compileNow } from '../authoring/precompile/compile-now.js';
import { TechniqueText } from '../gpu/compiler/technique-text.js';
import type { TechniqueSources } from '../gpu/shading/technique-sources.js';
import type { Variant } from '../gpu/shading/variant.js';

/** What the compiler made of a geometry's material, for each backend. */
export interface ShaderText {
  /** The macros that it was compiled with. */
  readonly defines: Readonly<Record<string, string>>;
  readonly glsl: { readonly vertex: string; readonly fragment: string };
  readonly wgsl: { readonly vertex: string; readonly fragment: string };
}

const printed = /* @__PURE__ */ new WeakMap<Variant, Promise<ShaderText>>();

/** The language in use is the very text that the driver got. The other may take compiling the variant again, once. */
export function printVariant(variant: Variant, sources: TechniqueSources, assets: AssetManager): Promise<ShaderText> {
  const text = printed.get(variant) ?? print(variant, sources, assets);
  printed.set(variant, text);
  return text;
}

async function print(
  { program, defines, host }: Variant,
  { def, technique }: TechniqueSources,
  assets: AssetManager,
): Promise<ShaderText> {
  const emitted: Partial<Program['emitted']> = program?.emitted;
  let whole = program as Program;
  if (emitted && !(emitted.glsl && emitted.wgsl)) {
    const text = await TechniqueText.load(def, technique, def.assets ?? assets);
    whole = compileNow(text, text.jobFor(defines, host)).program;
  }
  return { defines, glsl: emitted?.glsl ?? emitGlsl(whole), wgsl: emitted?.wgsl ?? emitWgsl(whole) };
}
