import type { Program } from '@engine/shader';
import type { ShaderLanguage } from '../../driver/driver.js';
import type { PackedTechnique, ProgramPack } from '../../stock/precompiled/format.js';

/** What the emitters printed, without the trees. Nothing reads the members of the engine's own blocks. */
export function toPrinted(program: Program, emitted: Partial<Program['emitted']>): string {
  const resources = program.resources.map((each) => (each.group === 0 ? { ...each, members: [] } : each));
  const json = JSON.stringify({ ...program, resources, code: undefined, emitted });
  return json.replace(/(\\.)((?:\\n| )*)/g, (all, escaped) => (escaped === '\\n' ? escaped : all));
}

/** Takes each program's JSON in one language, and cuts it into lines and members. */
export function writePack(
  techniques: readonly PackedTechnique[],
  printed: readonly Readonly<Record<ShaderLanguage, string>>[],
  language: ShaderLanguage,
): ProgramPack {
  const cut = printed.map((each) => each[language].replace(/\\n|\},(?=\{"name")/g, '$&\n').split('\n'));
  const indices = new Map([...new Set(cut.flat())].map((piece, index) => [piece, index]));
  const programs = cut.map((pieces) =>
    pieces.map((piece) => indices.get(piece) as number).map((index, at, all) => index - (all[at - 1] ?? 0)),
  );
  return { techniques, pieces: [...indices.keys()], programs };
}
