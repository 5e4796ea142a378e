import type { Program } from '@engine/shader';
import type { ShaderFiles } from '../../data/material/shader-files.js';
import type { TechniqueDef } from '../../data/material/technique-def.js';
import { FILES, MACROS, PIECES, STAGES } from '../../stock/prebuilt/unshaded.generated.js';
import type { HostOptions } from '../compiler/host-options.js';
import type { Defines } from '../compiler/macros.js';

/** Whether the technique's shaders are the ones that were built, with none of their files replaced by the user. */
export async function hasPrebuiltPrograms({ shaders }: TechniqueDef, assets: ShaderFiles): Promise<boolean> {
  if (shaders?.vertex !== STAGES.vertex || shaders.fragment !== STAGES.fragment) return false;
  return (await Promise.all(FILES.map((path) => assets.leavesToStock(path)))).every(Boolean);
}

export function isPrebuilt(defines: Defines, { drawKind, lightMode, rewrite, showsThrough }: HostOptions): boolean {
  return (
    !rewrite &&
    !(showsThrough && defines.HAS_COLORMAP) &&
    drawKind === 'batched' &&
    lightMode === 'Disable' &&
    Object.keys(defines).every((macro) => MACROS.includes(macro))
  );
}

/** The programs only ask whether a macro is defined, and the host's macros make no difference to them. */
export function prebuiltProgram(defines: Defines): Program {
  const number = MACROS.reduce((bits, macro, bit) => (defines[macro] ? bits | (1 << bit) : bits), 0);
  return JSON.parse(PIECES.map(([programs, text]) => (programs & (1 << number) ? text : '')).join(''));
}
