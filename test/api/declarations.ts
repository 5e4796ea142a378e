import { readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { parseSync, Visitor } from 'vite';

/** A top-level name of a declaration file. Overloads, and a value and type of one name, make one. */
export interface Declaration {
  readonly name: string;
  /** With its doc comment. */
  text: string;
  readonly file: string;
  readonly mentions: Set<string>;
}

/** Where a name comes from: another name, in this module if there is no `source`. */
interface Link {
  readonly name: string;
  readonly source?: string;
}

interface Module {
  readonly declared: Map<string, Declaration>;
  readonly imported: Map<string, Link>;
  readonly exported: Map<string, Link>;
  readonly stars: string[];
}

const modules = new Map<string, Module>();

function readModule(file: string): Module {
  const known = modules.get(file);
  if (known) return known;
  const text = readFileSync(file, 'utf8');
  const { program, comments } = parseSync(file, text);
  const module: Module = { declared: new Map(), imported: new Map(), exported: new Map(), stars: [] };
  modules.set(file, module);

  for (const statement of program.body) {
    const source = statement.source?.value;
    if (statement.type === 'ExportAllDeclaration') module.stars.push(source);
    for (const { local, imported, exported } of statement.specifiers ?? []) {
      if (exported) module.exported.set(exported.name, { name: local.name, source });
      else module.imported.set(local.name, { name: imported?.name ?? 'default', source });
    }
    const node = statement.declaration ?? statement;
    const name = (node.declarations?.[0] ?? node).id?.name;
    if (!name) continue;
    if (statement.declaration) module.exported.set(name, { name });

    const comment = comments.findLast(({ end }) => end <= statement.start && !text.slice(end, statement.start).trim());
    const lead = comment ? `${text.slice(comment.start, comment.end)}\n` : '';
    const declaration = module.declared.get(name) ?? { name, text: '', file, mentions: new Set() };
    declaration.text += `${lead}${text.slice(node.start, node.end).replace(/^declare /, '')}\n`;
    const mention = (reference) => {
      if (reference) declaration.mentions.add(reference.name ?? reference.left?.name);
    };
    new Visitor({
      TSTypeReference: ({ typeName }) => mention(typeName),
      TSTypeQuery: ({ exprName }) => mention(exprName),
      TSInterfaceHeritage: ({ expression }) => mention(expression),
      TSClassImplements: ({ expression }) => mention(expression),
      ClassDeclaration: ({ superClass }) => mention(superClass),
    }).visit({ ...program, body: [statement] });
    module.declared.set(name, declaration);
  }
  return module;
}

function sibling(file: string, specifier: string): string {
  return resolve(dirname(file), specifier.replace(/\.js$/, '.d.ts'));
}

/** Follows a name to its declaration. A name from another package gives that package's specifier. */
export function follow(file: string, { name, source }: Link): Declaration | string | undefined {
  if (source?.startsWith('.')) {
    const target = exportsOf(sibling(file, source)).get(name);
    // `stripInternal` removes a declaration but not what refers to it, which then silently becomes `any`.
    if (!target) throw new Error(`${file} refers to ${name}, which ${source} does not declare. Is it @internal?`);
    return target();
  }
  if (source) return source;
  const { declared, imported } = readModule(file);
  const link = imported.get(name);
  return link ? follow(file, link) : declared.get(name);
}

/** Each exported name, and a function that finds what it stands for. */
export function exportsOf(file: string): Map<string, () => ReturnType<typeof follow>> {
  const { exported, stars } = readModule(file);
  return new Map([
    ...stars.flatMap((source) => [...exportsOf(sibling(file, source))]),
    ...[...exported].map(([name, link]) => [name, () => follow(file, link)] as const),
  ]);
}
