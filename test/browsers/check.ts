import { readFileSync } from 'node:fs';
import { relative } from 'node:path';
import { API } from 'typescript/sync';
import { repository } from '../workspace.js';
import { type Types, usesIn } from './features.js';
import { type Browsers, lacking } from './support.js';

const OPTIONS = {
  lib: ['esnext', 'dom'],
  types: [],
  strict: true,
  paths: { '@engine/*': ['./packages/*/src/index.ts'] },
};

/** `// compat OffscreenCanvas: the reason` allows a feature, or a list of them, with its members, in that file. */
const ALLOWANCE = /\/\/ compat ([\w.@, ]+): \S/g;

/** Allowed anywhere. */
const HARMLESS = [
  // A phone has no folders to pick or drop.
  'File.webkitRelativePath',
  'DataTransferItem.webkitGetAsEntry',
  // Safari has it on each subclass.
  'GPUError.message',
];

const shortName = (path: string) => path.replace(/^(api|javascript(\.builtins)?)\.|_static$/g, '');

/** Every use, in these files, of something that one of their browsers lacks. */
export function tooNewIn(files: string[], browsersOf: (file: string) => Browsers): string[] {
  const api = new API({ cwd: repository });
  try {
    const { options } = api.parseJsonConfigFileContent(
      { compilerOptions: OPTIONS, files },
      { configDirectory: repository },
    );
    const { checker } = api.createProgram(files, options).getProject();
    const verdicts = new Map<Browsers, Map<string, string[]>>();
    return files.flatMap((file) => {
      const browsers = browsersOf(file);
      const known = verdicts.get(browsers) ?? new Map();
      verdicts.set(browsers, known);
      const without = (path) => known.get(path) ?? known.set(path, lacking(path, browsers)).get(path);
      const text = readFileSync(file, 'utf8');
      const allowed = [...text.matchAll(ALLOWANCE)].flatMap(([, names]) => names.split(', '));
      const covers = (name, path) => `${shortName(path)}.`.startsWith(`${name}.`);
      const uses = usesIn(file, text, typesIn(checker, file), (path) => without(path).length > 0);
      const name = relative(repository, file);
      const faults = uses
        .filter(({ path }) => ![...allowed, ...HARMLESS].some((feature) => covers(feature, path)))
        .map(({ path, position }) => {
          const line = text.slice(0, position).split('\n').length;
          return `${name}:${line}: ${shortName(path)} is not in ${without(path).join(', ')}`;
        });
      const idle = allowed.filter((feature) => !uses.some(({ path }) => covers(feature, path)));
      return [...new Set(faults), ...idle.map((feature) => `${name}: "compat ${feature}" allows nothing`)];
    });
  } finally {
    api.close();
  }
}

function typesIn(checker, file: string): Types {
  const symbolAt = (position) => checker.getSymbolAtPosition(file, position);
  return {
    isOwn: (position) => {
      const declarations = symbolAt(position)?.declarations ?? [];
      return declarations.length > 0 && !declarations.some(({ path }) => /\/lib\.[\w.]+\.d\.ts$/.test(path));
    },
    ownersOf: (position, objectPosition) =>
      [checker.getTypeAtPosition(file, objectPosition)?.getSymbol(), symbolAt(position)?.getParent()].map(
        (symbol) => symbol?.name,
      ),
  };
}
