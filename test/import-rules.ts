import { posix } from 'node:path';
import { parseSync, Visitor } from 'vite';
import { type FileImport, layerBreaches } from './core-layers.js';
import { cyclesIn } from './cycles.js';

const ABOVE_CORE = ['core', 'shader'];
/** The packages that each may import. Any other package stands directly on core. */
const MAY_IMPORT: Record<string, string[]> = {
  shader: [],
  core: ['shader'],
  effects: [...ABOVE_CORE, 'compute'],
  loaders: [...ABOVE_CORE, 'animation', 'effects', 'physics', 'toolkit'],
  node: [...ABOVE_CORE, 'loaders', 'testing', 'toolkit', 'viewer', 'webgpu'],
  physics: [...ABOVE_CORE, 'animation'],
  react: [...ABOVE_CORE, 'toolkit', 'loaders'],
  viewer: [...ABOVE_CORE, 'animation', 'effects', 'loaders', 'toolkit', 'webgl2', 'webgpu', 'xr'],
  xr: [...ABOVE_CORE, 'toolkit', 'webgl2'],
};

interface Import {
  readonly specifier: string;
  /** Only an `eager` one is evaluated before the importing module. `dynamic` is `import()`. */
  readonly kind: 'eager' | 'dynamic' | 'type';
}

function scan(path: string, text: string): { imports: Import[]; names: Set<string>; comparands: unknown[] } {
  const imports: Import[] = [];
  const names = new Set<string>();
  const comparands: unknown[] = [];
  const add = (source: object | null, kind: Import['kind']) => {
    if (source && 'value' in source) imports.push({ specifier: String(source.value), kind });
  };
  const compare = (node: object | null) => node && 'value' in node && comparands.push(node.value);
  new Visitor({
    ImportDeclaration: (node) => add(node.source, node.importKind === 'type' ? 'type' : 'eager'),
    ExportNamedDeclaration: (node) => add(node.source, node.exportKind === 'type' ? 'type' : 'eager'),
    ExportAllDeclaration: (node) => add(node.source, node.exportKind === 'type' ? 'type' : 'eager'),
    ImportExpression: (node) => add(node.source, 'dynamic'),
    TSImportType: (node) => add(node.source, 'type'),
    Identifier: (node) => names.add(node.name),
    BinaryExpression: (node) => [node.left, node.right].forEach(compare),
    SwitchCase: (node) => compare(node.test),
  }).visit(parseSync(path, text).program);
  return { imports, names, comparands };
}

/** Every breach of the import rules in these sources, whose paths start with the package's folder. */
export function breachesIn(sources: Record<string, string>): string[] {
  const breaches: string[] = [];
  const graph = new Map<string, string[]>();
  const coreFiles = new Map<string, FileImport[]>();
  for (const [path, text] of Object.entries(sources)) {
    const [owner] = path.split('/');
    const { imports, names, comparands } = scan(path, text);
    const eagerFiles: string[] = [];
    const files: FileImport[] = [];
    for (const { specifier, kind } of imports) {
      if (specifier.startsWith('.')) {
        const file = posix.join(posix.dirname(path), specifier).replace(/\.js$/, '.ts');
        if (!file.startsWith(`${owner}/`)) breaches.push(`${path} reaches out of its package for ${specifier}`);
        if (kind === 'eager') eagerFiles.push(file);
        files.push({ file: posix.relative(`${owner}/src`, file), typeOnly: kind === 'type' });
      } else if (specifier.startsWith('@engine/')) {
        const allowed = MAY_IMPORT[owner] ?? ABOVE_CORE;
        if (!allowed.includes(specifier.split('/')[1])) breaches.push(`${path} may not import ${specifier}`);
      }
    }
    graph.set(path, eagerFiles);
    if (owner !== 'core') continue;
    coreFiles.set(posix.relative('core/src', path), files);
    for (const name of names) {
      if (/^(WebGL[A-Z2]|GPU([A-Z][a-z]|$))/.test(name)) breaches.push(`${path} names ${name}`);
    }
    for (const value of comparands) {
      if (value === 'webgl2' || value === 'webgpu') breaches.push(`${path} branches on '${value}'`);
    }
  }
  return [...breaches, ...layerBreaches(coreFiles), ...cyclesIn(graph).map((cycle) => `cycle: ${cycle}`)];
}
