import type { MacroUse } from '../../data/material/macro-use.js';
import { type MaterialDef, requireParameter } from '../../data/material/material-def.js';
import type { ParameterValue } from '../../data/material/parameter-types.js';
import type { RenderState } from '../../data/material/render-state.js';
import type { TechniqueDef } from '../../data/material/technique-def.js';
import type { WorldParameters } from '../../data/material/world-parameters.js';
import type { HostOptions } from './host-options.js';

/** By the parameters' indices. */
export type Values = readonly (ParameterValue | undefined)[];
export type Defines = Record<string, string>;

/**
 * Chooses the macros of a technique's variants. Those that cannot alter the shader are left out or reduced to 1, so that
 * materials share a variant wherever they can, and a number behind an `#ifdef` changes without a recompile.
 */
export class MacroChooser {
  readonly #def: MaterialDef;
  readonly #technique: TechniqueDef;
  readonly #readsValue: ReadonlyMap<string, boolean>;
  readonly #asks: readonly string[];

  constructor(def: MaterialDef, technique: TechniqueDef, { readsValue, asks }: MacroUse) {
    this.#def = def;
    this.#technique = technique;
    this.#readsValue = new Map(readsValue);
    this.#asks = asks;
  }

  definesFor(
    values: Values,
    world: readonly WorldParameters[],
    blend?: RenderState['blend'],
    host?: HostOptions,
  ): Defines {
    const defines: Defines = {};
    const asks = this.#asks;
    if (blend === 'PremultAlpha' && asks.includes('BLEND_PREMULTIPLIED')) defines.BLEND_PREMULTIPLIED = '1';
    if (host?.showsThrough && asks.includes('SHOWS_THROUGH')) defines.SHOWS_THROUGH = '1';
    for (const { macro, parameter: name } of this.#technique.defines) {
      const parameter = name ? requireParameter(this.#def, name) : undefined;
      const value = parameter ? values[parameter.index] : true;
      const readsValue = this.#readsValue.get(macro);
      if (value === undefined || value === false || readsValue === undefined) continue;
      if (!readsValue || typeof value !== 'number') defines[macro] = '1';
      else defines[macro] = parameter?.type === 'Float' && Number.isInteger(value) ? value.toFixed(1) : String(value);
    }
    for (const macro of asks) {
      if (macro.startsWith('HAS_') && world.some((parameters) => parameters.get(macro.slice('HAS_'.length))))
        defines[macro] = '1';
    }
    return defines;
  }
}
