import { statSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { parseArgs } from 'node:util';
import { AssetManager, InvalidArgumentError, type MaterialDef } from '@engine/core';
import { compileTechnique } from '@engine/core/authoring';
import { loadSources } from '@engine/shader';
import { emitGlsl } from '@engine/shader/glsl';
import { compileKernel } from '@engine/shader/kernel';
import { emitWgsl } from '@engine/shader/wgsl';
import { AssetFolder } from './asset-folder.js';
import { allDefines, checkTechnique, defaultDefines, usableTechniques } from './check-technique.js';
import { declareTypes } from './declare-types.js';

const USAGE = `engine-materials <command> <folder> ...     The folder is the root of asset paths.

  check <folder> [path ...]    Loads each .j3md and .j3m, and compiles each technique with no defines and with all.
                               Compiles each .comp kernel, and warns if WebGL2 cannot run it
    --portable                   Makes that an error
  print <folder> <path.j3md>   Prints the GLSL and WGSL that the engine gives to the browser
    --technique <name>           Default, unless given
    --set <Name[=number]>        Sets a parameter, besides the defaults; may be repeated
    --all                        Sets every parameter that drives a define
    --language glsl|wgsl         Only this one
  types <folder>               Prints TypeScript types for the parameters of each .j3md
    --out <file.d.ts>            Writes them there instead

  --assets <folder>            Another root to read from, such as that of a library; may be repeated`;

const OPTIONS = {
  assets: { type: 'string', multiple: true },
  technique: { type: 'string' },
  set: { type: 'string', multiple: true },
  portable: { type: 'boolean' },
  all: { type: 'boolean' },
  language: { type: 'string' },
  out: { type: 'string' },
  help: { type: 'boolean', short: 'h' },
} as const;

const CANNOT_DRAW = 'has no technique that can draw. One needs a vertex and a fragment shader, or shader nodes.';

type Output = Pick<Console, 'log' | 'error'>;

interface Invocation {
  readonly folder: AssetFolder;
  readonly assets: AssetManager;
  readonly paths: readonly string[];
  readonly options: ReturnType<typeof parseArgs<{ options: typeof OPTIONS }>>['values'];
  readonly output: Output;
}

/** Returns the exit code. */
export async function runCommand(args: string[], output: Output): Promise<number> {
  try {
    const { values: options, positionals } = parseArgs({ args, options: OPTIONS, allowPositionals: true });
    const [name, root, ...paths] = positionals;
    if (options.help) {
      output.log(USAGE);
      return 0;
    }
    const command = new Map(Object.entries({ check, print, types })).get(name);
    if (!command || root === undefined) throw new InvalidArgumentError(USAGE);
    const folder = openFolder(root);
    const assets = new AssetManager().registerLocator(folder);
    for (const other of options.assets ?? []) assets.registerLocator(openFolder(other));
    assets.on('warning', (message) => output.error(`warning: ${message}`));
    return await command({ folder, assets, paths, options, output });
  } catch (error) {
    output.error((error as Error).message);
    return 1;
  }
}

function openFolder(root: string): AssetFolder {
  if (statSync(root, { throwIfNoEntry: false })?.isDirectory()) return new AssetFolder(root);
  throw new InvalidArgumentError(`${root} is not a folder. Give the folder at which asset paths start.`);
}

async function check({ folder, assets, paths, options, output }: Invocation): Promise<number> {
  const files = paths.length > 0 ? paths : folder.list('j3md', 'j3m', 'comp');
  if (files.length === 0)
    throw new InvalidArgumentError(`${folder.root} holds no .j3md or .j3m file, and no .comp kernel.`);
  let failed = 0;
  for (const path of files) {
    const checked = /\.comp$/i.test(path) ? errorsInKernel(path, assets, options.portable) : errorsIn(path, assets);
    const errors = await checked.catch((error: Error) => [error.message]);
    for (const error of errors) output.error(`error: ${error}`);
    output.log(`${errors.length > 0 ? 'FAILED' : 'ok    '} ${path}`);
    if (errors.length > 0) failed++;
  }
  output.log(`${files.length - failed} of ${files.length} passed.`);
  return failed > 0 ? 1 : 0;
}

async function errorsInKernel(path: string, assets: AssetManager, mustBePortable = false): Promise<string[]> {
  const { obstacle } = compileKernel({ path, files: await loadSources([path], (file) => assets.loadText(file)) });
  if (obstacle && mustBePortable) return [obstacle.message];
  if (obstacle) assets.warn(obstacle.message);
  return [];
}

async function errorsIn(path: string, assets: AssetManager): Promise<string[]> {
  if (/\.j3m$/i.test(path)) {
    const { def } = await assets.loadMaterial(path);
    return usableTechniques(def).length > 0 ? [] : [`${path}: its definition ${def.path} ${CANNOT_DRAW}`];
  }
  const def = await assets.loadMaterialDef(path);
  const errors: string[] = [];
  let variants = 0;
  for (const technique of usableTechniques(def)) {
    const report = await checkTechnique(def, technique);
    const place = `${path}, technique ${technique.name}`;
    for (const warning of report.warnings) assets.warn(`${place}: ${warning}`);
    errors.push(...report.errors.map((error) => `${place}, ${error}`));
    variants += report.variants.length;
  }
  if (variants === 0 && errors.length === 0) return [`${path} ${CANNOT_DRAW}`];
  if (!def.getTechnique('Default')) {
    assets.warn(`${path} has no default technique, so it draws only where one of its others is forced.`);
  }
  return errors;
}

async function print({ assets, paths, options, output }: Invocation): Promise<number> {
  if (paths.length !== 1) throw new InvalidArgumentError('print takes a folder, then the path of one .j3md in it.');
  const { technique: name = 'Default', language } = options;
  const emitters = Object.entries({ glsl: emitGlsl, wgsl: emitWgsl }).filter(([each]) => each === (language ?? each));
  if (emitters.length === 0) throw new InvalidArgumentError(`--language is glsl or wgsl, not "${language}".`);
  const def = await assets.loadMaterialDef(paths[0]);
  const technique = def.getTechnique(name);
  if (!technique) {
    const names = [...new Set(def.techniques.map((each) => each.name))].join(', ') || 'none';
    throw new InvalidArgumentError(`${def.path} has no technique "${name}". It has: ${names}.`);
  }
  const chosen = Object.fromEntries((options.set ?? []).map((setting) => parseSetting(def, setting)));
  const { program } = await compileTechnique(def, technique, {
    ...(options.all ? allDefines : defaultDefines)(def, technique),
    ...chosen,
  });
  for (const [each, emit] of emitters) {
    const { vertex, fragment } = emit(program);
    output.log(`// ${each.toUpperCase()}, vertex\n${vertex}\n// ${each.toUpperCase()}, fragment\n${fragment}`);
  }
  return 0;
}

function parseSetting(def: MaterialDef, setting: string): [string, number | true] {
  const [name, text] = setting.split('=');
  const type = def.parameters.get(name)?.type;
  if (type !== 'Int' && type !== 'Float') {
    if (type && text !== undefined) throw new InvalidArgumentError(`${name} is a ${type}. Write just: --set ${name}`);
    return [name, true];
  }
  const value = Number(text || Number.NaN);
  if (type === 'Int' ? Number.isInteger(value) : Number.isFinite(value)) return [name, value];
  throw new InvalidArgumentError(`The ${type} ${name} needs a value, as in: --set ${name}=1`);
}

async function types({ folder, assets, options, output }: Invocation): Promise<number> {
  const text = declareTypes(await Promise.all(folder.list('j3md').map((path) => assets.loadMaterialDef(path))));
  if (options.out) await writeFile(options.out, text);
  else output.log(text);
  return 0;
}
