// A file may order its sections freely, and split one list over several blocks.
import { type Piece, statementsOf } from './pieces.js';

/** Any statement that has no section of its own. */
const OTHER = '';

/** In the order in which they are written. A statement can move between the sections of one family. */
export const FAMILIES: readonly (readonly string[])[] = [
  ['Definition'],
  ['Condition'],
  ['MaterialParameters'],
  ['WorldParameters'],
  [OTHER],
  ['VertexShaderNodes', 'FragmentShaderNodes'],
  ['InputMappings'],
  ['OutputMappings'],
];
export const KINDS: readonly string[] = FAMILIES.flat();

const BLOCK = /^(MaterialParameters\b|(WorldParameters|(Vertex|Fragment)ShaderNodes)$|(In|Out)putMappings?\s*(:|$))/;

export function kindOf({ text }: Piece): string {
  if (BLOCK.test(text)) return (/^\w+/.exec(text) as RegExpExecArray)[0].replace(/Mapping$/, 'Mappings');
  return /^(Definition|Condition)\s*(:|$)/.exec(text)?.[1] ?? OTHER;
}

/** Whether the members of this section stand in blocks of its name, and not in the parent itself. */
export function isBlock(kind: string): boolean {
  return BLOCK.test(kind);
}

export function holdersOf(parent: Piece, kind: string): Piece[] {
  return isBlock(kind) ? statementsOf(parent).filter((child) => kindOf(child) === kind) : [parent];
}

export function membersOf(parent: Piece, kind: string): Piece[] {
  const all = holdersOf(parent, kind).flatMap(statementsOf);
  return isBlock(kind) ? all : all.filter((child) => kindOf(child) === kind);
}
