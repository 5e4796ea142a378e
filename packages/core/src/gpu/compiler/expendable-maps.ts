import { type Program, ShaderError } from '@engine/shader';
import type { TechniqueDef } from '../../data/material/technique-def.js';
import type { Defines } from './macros.js';

/** A macro of the technique, and the texture parameter that sets it. */
type Define = TechniqueDef['defines'][number];

/** The macros that `#pragma expendable` lists, in its order. */
export function expendableIn(text: string, { defines }: TechniqueDef): Define[] {
  const macros = [...text.matchAll(/^[ \t]*#pragma expendable (.*)/gm)].flatMap(([, list]) => list.split(/\s+/));
  return macros.flatMap((name) => defines.filter(({ macro }) => macro === name));
}

/** Leaves out one expendable map after another, until the program fits the texture units. */
export function compileToFit(
  compile: (defines: Defines) => Program,
  defines: Defines,
  expendable: readonly Define[],
): { program: Program; dropped: Define[] } {
  const kept = { ...defines };
  const dropped: Define[] = [];
  for (;;) {
    try {
      return { program: compile(kept), dropped };
    } catch (error) {
      const next = expendable.find(({ macro }) => macro in kept);
      if (!next || !(error instanceof ShaderError && error.reason.includes('samplers and storage blocks'))) throw error;
      delete kept[next.macro];
      dropped.push(next);
    }
  }
}
