import { emitGlsl } from '@engine/shader/glsl';
import { emitWgsl } from '@engine/shader/wgsl';
import { MaterialDef } from '../../data/material/material-def.js';
import type { TechniqueDef } from '../../data/material/technique-def.js';
import type { HostOptions } from '../../gpu/compiler/host-options.js';
import type { TechniqueRecord, VariantRecord } from '../../gpu/compiler/record-variant.js';
import { TechniqueText } from '../../gpu/compiler/technique-text.js';
import { digest, techniqueKey, variantKey } from '../../gpu/precompiled/keys.js';
import { parseMaterialDef } from '../../material-files/j3md.js';
import type { MaterialAssets } from '../../material-files/material-assets.js';
import type { PackedTechnique, ParsedDefinition, ProgramPack } from '../../stock/precompiled/format.js';
import { readStockAsset } from '../../stock/stock-assets.js';
import { compileNow } from './compile-now.js';
import { toPrinted, writePack } from './pack-writer.js';
import { toParsedDefinition } from './parsed-definition.js';

export interface CompiledMaterial {
  /** Only a stock definition is parsed ahead of time, for no other is sure to stay as it is. */
  readonly definition: ParsedDefinition | undefined;
  readonly glsl: ProgramPack;
  readonly wgsl: ProgramPack;
}

/** Compiles the records of one definition from today's files. `skip` is told why a technique or variant is left out. */
export async function compileMaterial(
  label: string,
  records: readonly TechniqueRecord[],
  assets: MaterialAssets,
  skip: (record: TechniqueRecord, error: unknown) => void,
): Promise<CompiledMaterial> {
  const parse = async (): Promise<MaterialDef> => parseMaterialDef(await assets.loadText(label), label, assets);
  let parsing: Promise<MaterialDef> | undefined;
  const techniques: PackedTechnique[] = [];
  /** Variants that come out the same share a program. */
  const programs: { glsl: string; wgsl: string }[] = [];

  for (const record of records) {
    try {
      if (!record.macros) parsing ??= parse();
      const technique = record.macros
        ? recordedTechnique(record)
        : findTechnique(await (parsing as Promise<MaterialDef>), record);
      const inlineFiles = new Map(Object.entries(record.files ?? {}));
      const def = new MaterialDef({ name: label, parameters: [], techniques: [], inlineFiles });
      const text = await TechniqueText.load(def, technique, assets);
      const variants: Record<string, number> = {};
      for (const variant of record.variants) {
        try {
          const [key, printed] = compileVariant(text, variant);
          const known = programs.findIndex(({ glsl, wgsl }) => glsl === printed.glsl && wgsl === printed.wgsl);
          variants[key] = known >= 0 ? known : programs.push(printed) - 1;
        } catch (error) {
          skip(record, error);
        }
      }
      const files: [path: string, digest?: string][] = [];
      for (const [path, glsl] of text.files)
        files.push(glsl === (await readStockAsset(path)) ? [path] : [path, digest(glsl)]);
      techniques.push({ key: techniqueKey(technique), files, use: text.use, variants });
    } catch (error) {
      skip(record, error);
    }
  }

  const stock = await readStockAsset(label);
  return {
    definition: stock === undefined ? undefined : toParsedDefinition(await parseMaterialDef(stock, label, assets)),
    glsl: writePack(techniques, programs, 'glsl'),
    wgsl: writePack(techniques, programs, 'wgsl'),
  };
}

function compileVariant(
  text: TechniqueText,
  { defines, host, rewritten }: VariantRecord,
): [key: string, printed: { glsl: string; wgsl: string }] {
  let job = text.jobFor(defines, { ...(host as unknown as HostOptions), rewrite: undefined });
  let key = variantKey(defines, host);
  if (rewritten) {
    const { firstGroup, ...made } = rewritten;
    const groupOf = (name: string): number => (firstGroup.includes(name) ? 0 : 1);
    job = { ...job, source: { ...job.source, host: { ...made, groupOf } } };
    key = variantKey(defines, host, made);
  }
  const { program, dropped } = compileNow(text, job);
  if (dropped.length > 0) throw new Error(text.describeDropped(dropped));
  return [
    key,
    { glsl: toPrinted(program, { glsl: emitGlsl(program) }), wgsl: toPrinted(program, { wgsl: emitWgsl(program) }) },
  ];
}

function findTechnique(def: MaterialDef, { technique, vertex, fragment }: TechniqueRecord): TechniqueDef {
  const found = def.techniques.find(
    ({ name, shaders }) => name === technique && shaders?.vertex === vertex && shaders.fragment === fragment,
  );
  if (!found) throw new Error(`It no longer has such a technique with ${vertex} and ${fragment}.`);
  return found;
}

/** Only what compiling reads of a technique was recorded. */
function recordedTechnique({ technique, vertex, fragment, macros = [] }: TechniqueRecord): TechniqueDef {
  return {
    name: technique,
    shaders: { vertex, fragment },
    defines: macros.map((macro) => ({ macro, parameter: macro })),
    languageVersion: 300,
    lightMode: 'Disable',
    renderState: {},
    forcedRenderState: undefined,
  };
}
