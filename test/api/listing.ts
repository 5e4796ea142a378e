import { entries } from '../workspace.js';
import { type Declaration, exportsOf, follow } from './declarations.js';

const byName = ([a]: [string, unknown], [b]: [string, unknown]) => a.localeCompare(b, 'en');

function block({ text }: Declaration): string {
  // Private members are no part of the API, and their names would only make noise.
  const shown = text.replace(/^(?: *\/\*\*(?:(?!\*\/)[\s\S])*\*\/\n)? *(#private|private (?!constructor).*);\n/gm, '');
  return `\`\`\`ts\n${shown.replace(/^( {4})+/gm, (indent) => ' '.repeat(indent.length / 2))}\`\`\`\n`;
}

/** A reference page for each entry point, by file name: all that it exports, and all that those exports expose. */
export function listApi(): Map<string, string> {
  const exported = entries.map(({ types }) => new Map([...exportsOf(types)].map(([name, find]) => [name, find()])));
  const listed = new Set(exported.flatMap((names) => [...names.values()]));
  const pages = new Map<string, string>();
  const index = ['# API reference\n', 'Generated from the declarations by `npm run api`.\n'];

  for (const [i, { specifier }] of entries.entries()) {
    const lines = [`# ${specifier}\n`];
    const reached: Declaration[] = [];
    for (const [name, found] of [...exported[i]].sort(byName)) {
      lines.push(`## ${name}\n`, typeof found === 'object' ? block(found) : `From \`${found}\`.\n`);
      if (typeof found === 'object') reached.push(found);
    }
    const unexported: [string, Declaration][] = [];
    for (const { file, mentions } of reached) {
      for (const found of [...mentions].map((name) => follow(file, { name }))) {
        if (typeof found !== 'object' || listed.has(found)) continue;
        listed.add(found);
        reached.push(found);
        unexported.push([found.name, found]);
      }
    }
    if (unexported.length > 0) lines.push('## Used above, but not exported\n');
    lines.push(...unexported.sort(byName).map(([, declaration]) => block(declaration)));

    const file = `${specifier.replace('@engine/', '').replace('/', '-')}.md`;
    pages.set(file, lines.join('\n'));
    index.push(`- [\`${specifier}\`](${file})`);
  }
  return pages.set('README.md', `${index.join('\n')}\n`);
}
