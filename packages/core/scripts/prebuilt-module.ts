// Compiles the stock Unshaded material ahead of time. Nothing here imports the result, so a stale one cannot stop it.
import { inspect } from 'node:util';
import type { Program } from '@engine/shader';
import { emitGlsl } from '@engine/shader/glsl';
import { emitWgsl } from '@engine/shader/wgsl';
import { parametersOf } from '../src/data/material/material-def.js';
import { TechniqueText } from '../src/gpu/compiler/technique-text.js';
import { parseMaterialDef } from '../src/material-files/j3md.js';
import type { MaterialAssets } from '../src/material-files/material-assets.js';
import { readStockAsset } from '../src/stock/stock-assets.js';

const UNSHADED = 'Common/MatDefs/Misc/Unshaded.j3md';

/** Each one doubles the number of programs, which every page downloads. */
const MACROS = ['HAS_COLOR', 'HAS_COLORMAP', 'HAS_VERTEXCOLOR'];
const HOST = { drawKind: 'batched', lightMode: 'Disable', lightBatchSize: 1 } as const;

/** What drivers and core read of a program. Nothing reads the members of the engine's own blocks. */
export function withoutTrees(program: Program) {
  const resources = program.resources.map((each) => (each.group === 0 ? { ...each, members: [] } : each));
  const emitted = { glsl: emitGlsl(program), wgsl: emitWgsl(program) };
  return { ...program, resources, code: undefined, emitted };
}

export const withoutIndents = (json: string) => json.replace(/\\n(\\n| )+/g, '\\n');

type Piece = [programs: number, text: string];

/** Adds one program's pieces to those of the others, sharing their longest common subsequence. */
function merge(merged: Piece[], texts: string[], bit: number): Piece[] {
  const common = Array.from({ length: merged.length + 1 }, () => new Array(texts.length + 1).fill(0));
  const same = (i, j) => i < merged.length && merged[i][1] === texts[j];
  for (let i = merged.length - 1; i >= 0; i--) {
    for (let j = texts.length - 1; j >= 0; j--) {
      common[i][j] = same(i, j) ? 1 + common[i + 1][j + 1] : Math.max(common[i + 1][j], common[i][j + 1]);
    }
  }
  const result: Piece[] = [];
  for (let i = 0, j = 0; i < merged.length || j < texts.length; ) {
    if (same(i, j)) result.push([merged[i++][0] | bit, texts[j++]]);
    else if (j === texts.length || common[i + 1]?.[j] >= common[i][j + 1]) result.push(merged[i++]);
    else result.push([bit, texts[j++]]);
  }
  return result;
}

function refuse(what: string): never {
  throw new Error(`Unshaded cannot be prebuilt: ${what}`);
}

const STOCK: MaterialAssets = {
  loadText: async (path) => (await readStockAsset(path)) ?? refuse(`${path} is no stock file.`),
  leavesToStock: async () => true,
  loadMaterialDef: (path) => refuse(`it needs ${path}.`),
  loadTexture: (path) => refuse(`it needs ${path}.`),
  warn: refuse,
};

export async function parseUnshaded() {
  return parseMaterialDef(await STOCK.loadText(UNSHADED), UNSHADED, STOCK);
}

/** As JSON, but with what is undefined. */
const print = (value) => inspect(value, { depth: null, breakLength: 116 });

/** The text of `unshaded.generated.ts`. */
export async function printPrebuiltModule(): Promise<string> {
  const def = await parseUnshaded();
  const technique = def.getTechnique('Default');
  const text = await TechniqueText.load(def, technique, STOCK);
  let merged: Piece[] = [];
  for (let index = 0; index < 2 ** MACROS.length; index++) {
    const macros = MACROS.filter((_, bit) => index & (1 << bit));
    const program = text.compile(Object.fromEntries(macros.map((macro) => [macro, '1'])), HOST);
    const json = withoutIndents(JSON.stringify(withoutTrees(program)));
    merged = merge(
      merged,
      json.split(/(?<=\\n)|(?=,?\{"name"|"(?:location|scalar|offset|members)":|\],"|_v\d|_in\d)/),
      1 << index,
    );
  }
  const runs: Piece[] = [];
  for (const [programs, piece] of merged) {
    if (runs.at(-1)?.[0] === programs) runs.at(-1)[1] += piece;
    else runs.push([programs, piece]);
  }

  const parameters = [...parametersOf(def).values()];
  const defaults = parameters.flatMap(({ name, index }) =>
    def.defaults[index] === undefined ? [] : [[name, def.defaults[index]]],
  );
  return `// Compiled from the stock Unshaded material by \`npm run shaders\`. Do not edit.
import type { ParameterType, ParameterValue } from '../../data/material/parameter-types.js';
import type { TechniqueDef } from '../../data/material/technique-def.js';

export const NAME = ${print(def.name)};
export const PARAMETERS: readonly (readonly [type: ParameterType, name: string, line: number])[] = ${print(parameters.map(({ type, name, line }) => [type, name, line]))};
export const DEFAULTS: Readonly<Record<string, ParameterValue>> = ${print(Object.fromEntries(defaults))};
export const TECHNIQUES: readonly TechniqueDef[] = ${print(def.techniques)};

export const STAGES = ${JSON.stringify(technique.shaders)} as const;
export const FILES: readonly string[] = ${JSON.stringify([...text.files.keys()])};
/** A program's number has a bit for each of these that it defines. */
export const MACROS: readonly string[] = ${JSON.stringify(MACROS)};
/** The JSON of all programs, in pieces, each with a bit for every program that it is part of. */
export const PIECES: readonly (readonly [programs: number, text: string])[] = [
${runs.map(([programs, piece]) => `  [${programs}, '${piece.replace(/[\\']/g, '\\$&')}'],`).join('\n')}
];
`;
}
