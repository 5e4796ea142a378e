import type { MaterialDef } from '../../data/material/material-def.js';
import type { ShaderFiles } from '../../data/material/shader-files.js';
import type { GeneratedShaders, TechniqueDef } from '../../data/material/technique-def.js';

/** The files that a technique sees: those made from its nodes, then its definition's own, then the assets. */
export interface TechniqueFiles {
  /** @internal */
  readonly generated: GeneratedShaders | undefined;
  /** The text of a file that is no asset. */
  inline(path: string): string | undefined;
  read(path: string): Promise<string>;
}

export async function openFiles(
  def: MaterialDef,
  technique: TechniqueDef,
  assets: ShaderFiles,
): Promise<TechniqueFiles> {
  const generated = await technique.generate?.(async (path) => def.inlineFiles?.get(path) ?? assets.loadText(path));
  const inline = (path: string): string | undefined => generated?.files.get(path) ?? def.inlineFiles?.get(path);
  return { generated, inline, read: async (path: string): Promise<string> => inline(path) ?? assets.loadText(path) };
}
