import { parseSync, Visitor } from 'vite';
import { entryOf, pathsByName } from './support.js';

/** A use of something that MDN lists. */
export interface Use {
  readonly path: string;
  readonly position: number;
}

/** The questions that only a type checker can answer, about the name at a position. */
export interface Types {
  /** Whether the project or a library declares it, and not the platform. */
  isOwn(position: number): boolean;
  /** The names of the interface that declares a member, and of the type that it is read from. */
  ownersOf(position: number, objectPosition: number): string[];
}

const PATTERNS = {
  'regular_expressions.lookbehind_assertion': /\(\?<[=!]/,
  'regular_expressions.modifier': /\(\?(?:[ims]+|[ims]*-[ims]+):/,
};

/** TypeScript's name for a type, as MDN has it. */
const mdnName = (type: string) =>
  type
    .replace(/^Readonly|Constructor$/g, '')
    .replace(/^(Big)?(Int|Uint|Float)\d+(Clamped)?Array$/, 'TypedArray')
    .replace(/^IteratorObject$/, 'Iterator');

/** Finds what a file uses. `matters` picks the features that are worth asking the type checker about. */
export function usesIn(file: string, text: string, types: Types, matters: (path: string) => boolean): Use[] {
  const uses: Use[] = [];
  const add = (path, { start }) => entryOf(path) && matters(path) && uses.push({ path, position: start });
  const syntax = (name, node) => add(`javascript.${name}`, node);
  const pattern = (source, flags, node) => {
    for (const [name, sign] of Object.entries(PATTERNS)) if (sign.test(source)) syntax(name, node);
    if (flags.includes('v')) syntax('builtins.RegExp.unicodeSets', node);
  };
  const member = (name, node, object, declared = node) => {
    const paths = pathsByName.get(name) ?? [];
    if (!paths.some(matters) || types.isOwn(declared.start)) return;
    const owners = [(object.callee ?? object).name, ...types.ownersOf(node.start, object.end - 1)].filter(Boolean);
    const [exact] = [...owners, ...owners.map(mdnName)].flatMap((owner) =>
      paths.filter((path) => path.split('.').at(-2) === owner),
    );
    // Without a type to go by, only a call counts, for JSON has fields of any name, and only if all methods of that name are too new.
    if (exact ?? (declared === node && text[node.end] === '(' && paths.every(matters))) add(exact ?? paths[0], node);
  };
  /** Names that are no value, or that are only asked after. */
  const harmless = new Set<object>();
  const call = ({ callee, arguments: args }) => {
    const name = callee.name ?? callee.property?.name;
    if (name === 'RegExp' && args[0]) pattern(text.slice(args[0].start, args[0].end), args[1]?.value ?? '', callee);
    const keys = args.flatMap(({ properties = [] }) => properties.map(({ key }) => key?.name));
    for (const path of pathsByName.get(name) ?? []) {
      if (name === 'createImageBitmap') for (const key of keys) add(`${path}.options_${key}_parameter`, callee);
    }
  };
  const typeNames: { start: number; end: number }[] = [];
  const skip = (node) => typeNames.push(node);

  new Visitor({
    TSTypeAnnotation: skip,
    TSTypeReference: skip,
    TSTypeAliasDeclaration: skip,
    TSInterfaceDeclaration: skip,
    TSClassImplements: skip,
    UnaryExpression: ({ operator, argument }) => operator === 'typeof' && harmless.add(argument),
    LogicalExpression: ({ operator, left }) => operator === '??' && harmless.add(left),
    Property: ({ key, computed, shorthand }) => computed || shorthand || harmless.add(key),
    Identifier(node) {
      const globals = (pathsByName.get(node.name) ?? []).filter((path) =>
        /^(api|api\.Window|javascript\.builtins)\.\w+$/.test(path),
      );
      if (!harmless.has(node) && globals.some(matters) && !types.isOwn(node.start)) add(globals[0], node);
    },
    MemberExpression(node) {
      if (node.optional) harmless.add(node.object);
      if (node.computed) return;
      harmless.add(node.property);
      if (!harmless.has(node)) member(node.property.name, node.property, node.object);
    },
    VariableDeclarator({ id, init }) {
      for (const { key, computed } of (init && id.properties) ?? [])
        if (key && !computed) member(key.name, key, init, init);
    },
    CallExpression(node) {
      if (node.optional) harmless.add(node.callee);
      call(node);
    },
    NewExpression: call,
    Literal: (node) => node.regex && pattern(node.regex.pattern, node.regex.flags, node),
    StaticBlock: (node) => syntax('classes.static.initialization_blocks', node),
    VariableDeclaration: (node) =>
      node.kind.endsWith('using') && syntax(`statements.${node.kind.replace(' ', '_')}`, node),
    ImportAttribute: (node) => syntax('statements.import.import_attributes', node),
    MetaProperty: (node) =>
      text.startsWith('import.meta.resolve', node.start) && syntax('operators.import_meta.resolve', node),
    ForOfStatement: (node) =>
      node.await &&
      types.ownersOf(node.start, node.right.end - 1).includes('ReadableStream') &&
      add('api.ReadableStream.@@asyncIterator', node),
  }).visit(parseSync(file, text).program);
  return uses.filter(({ position }) => !typeNames.some(({ start, end }) => position >= start && position < end));
}
