import { posix } from 'node:path';
import { parseSync, Visitor } from 'vite';

const ABOVE_CORE = ['core', 'shader'];
/** The packages that each may import. Any other package stands directly on core. */
const MAY_IMPORT: Record<string, string[]> = {
  shader: [],
  core: ['shader'],
  loaders: [...ABOVE_CORE, 'animation', 'effects'],
};

interface Import {
  readonly specifier: string;
  /** Whether it is evaluated before the importing module, as types and `import()` are not. */
  readonly eager: boolean;
}

function scan(path: string, text: string): { imports: Import[]; names: Set<string>; comparands: unknown[] } {
  const imports: Import[] = [];
  const names = new Set<string>();
  const comparands: unknown[] = [];
  const add = (source: object | null, eager: boolean) => {
    if (source && 'value' in source) imports.push({ specifier: String(source.value), eager });
  };
  const compare = (node: object | null) => node && 'value' in node && comparands.push(node.value);
  new Visitor({
    ImportDeclaration: (node) => add(node.source, node.importKind !== 'type'),
    ExportNamedDeclaration: (node) => add(node.source, node.exportKind !== 'type'),
    ExportAllDeclaration: (node) => add(node.source, node.exportKind !== 'type'),
    ImportExpression: (node) => add(node.source, false),
    TSImportType: (node) => add(node.source, false),
    Identifier: (node) => names.add(node.name),
    BinaryExpression: (node) => [node.left, node.right].forEach(compare),
    SwitchCase: (node) => compare(node.test),
  }).visit(parseSync(path, text).program);
  return { imports, names, comparands };
}

function cyclesIn(graph: Map<string, string[]>): string[] {
  const cycles: string[] = [];
  const done = new Set<string>();
  const visit = (path: string, trail: string[]) => {
    if (trail.includes(path)) cycles.push(`cycle: ${[...trail.slice(trail.indexOf(path)), path].join(' → ')}`);
    else if (!done.has(path)) {
      for (const next of graph.get(path) ?? []) visit(next, [...trail, path]);
      done.add(path);
    }
  };
  for (const path of graph.keys()) visit(path, []);
  return cycles;
}

/** Every breach of the import rules in these sources, whose paths start with the package's folder. */
export function breachesIn(sources: Record<string, string>): string[] {
  const breaches: string[] = [];
  const graph = new Map<string, string[]>();
  for (const [path, text] of Object.entries(sources)) {
    const [owner] = path.split('/');
    const { imports, names, comparands } = scan(path, text);
    const eagerFiles: string[] = [];
    for (const { specifier, eager } of imports) {
      if (specifier.startsWith('.')) {
        const file = posix.join(posix.dirname(path), specifier).replace(/\.js$/, '.ts');
        if (!file.startsWith(`${owner}/`)) breaches.push(`${path} reaches out of its package for ${specifier}`);
        if (eager) eagerFiles.push(file);
      } else if (specifier.startsWith('@engine/')) {
        const allowed = MAY_IMPORT[owner] ?? ABOVE_CORE;
        if (!allowed.includes(specifier.split('/')[1])) breaches.push(`${path} may not import ${specifier}`);
      }
    }
    graph.set(path, eagerFiles);
    if (owner !== 'core') continue;
    for (const name of names) {
      if (/^(WebGL[A-Z2]|GPU([A-Z][a-z]|$))/.test(name)) breaches.push(`${path} names ${name}`);
    }
    for (const value of comparands) {
      if (value === 'webgl2' || value === 'webgpu') breaches.push(`${path} branches on '${value}'`);
    }
  }
  return [...breaches, ...cyclesIn(graph)];
}
