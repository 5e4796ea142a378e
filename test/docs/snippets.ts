import { parseSync } from 'vite';
import { exportsOf } from '../api/declarations.js';
import { entries } from '../workspace.js';

/** What a snippet may use without an import: gl-matrix, and the main entry of the packages for applications. */
function implicitImports(): Map<string, string> {
  const main = entries.filter(({ specifier }) => /^@engine\/(?!shader|testing|material-tools)[^/]+$/.test(specifier));
  return new Map([
    ...['vec2', 'vec3', 'vec4', 'quat', 'mat3', 'mat4'].map((name) => [name, 'gl-matrix'] as const),
    ...main.flatMap(({ specifier, types }) => [...exportsOf(types).keys()].map((name) => [name, specifier] as const)),
  ]);
}

/**
 * A page's `ts` blocks as modules, with every line where it is in the page. A block that exports or names its file is a
 * module of its own. The others make one, in which each sees the variables of those before it, and any in a
 * comment such as `<!-- declare const hero: Node -->`.
 */
export function modulesOf(markdown: string): string[] {
  const lines = markdown.split('\n');
  const blocks = [...markdown.matchAll(/^ *```ts\n(.*?)^ *```$/gms)].map(({ index, 1: code }) => ({
    code,
    line: markdown.slice(0, index).split('\n').length,
    alone: /^export |^\/\/ \S+\.ts\n/m.test(code),
  }));
  const given = [...markdown.matchAll(/^<!-- (declare .*) -->$/gm)].map(([, declaration]) => declaration).join(';');
  const groups = [blocks.filter(({ alone }) => !alone), ...blocks.filter(({ alone }) => alone).map((block) => [block])];

  return groups.flatMap((group) => {
    if (group.length === 0) return [];
    const out = lines.map(() => '');
    const imports = new Map<string, string>();
    const importAs = (local: string, clause: string, source: string) =>
      imports.set(local, `import ${clause} from '${source}';`);
    const words = new Set(group[0].alone ? [] : [given, ...group.map(({ code }) => code)].join().match(/\w+/g));
    for (const [name, source] of implicitImports()) if (words.has(name)) importAs(name, `{ ${name} }`, source);

    for (const { code, line, alone } of group) {
      let body = code;
      for (const node of alone ? [] : parseSync('snippet.ts', code).program.body) {
        if (node.type !== 'ImportDeclaration') continue;
        for (const { local, imported, start, end } of node.specifiers) {
          importAs(
            local.name,
            imported ? `{ ${imported.name} as ${local.name} }` : code.slice(start, end),
            node.source.value,
          );
        }
        body = body.slice(0, node.start) + body.slice(node.start, node.end).replace(/./g, ' ') + body.slice(node.end);
      }
      out[line - 1] = alone ? '' : ';{';
      out.splice(line, body.split('\n').length, ...body.split('\n'));
    }
    return [...out, group[0].alone ? '' : '}'.repeat(group.length) + given, ...imports.values(), 'export {};'].join(
      '\n',
    );
  });
}
