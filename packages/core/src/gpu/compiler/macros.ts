import { type MaterialDef, requireParameter } from '../../data/material/material-def.js';
import type { ParameterType, ParameterValue } from '../../data/material/parameter-types.js';
import type { TechniqueDef } from '../../data/material/technique-def.js';

/** By the parameters' indices. */
export type Values = readonly (ParameterValue | undefined)[];
export type Defines = Record<string, string>;

interface SetMacro {
  readonly macro: string;
  readonly value: ParameterValue;
  /** Of the parameter that it follows, if any. */
  readonly type: ParameterType | undefined;
}

/** The technique's macros that these values define, in its own order. */
export function macrosSetBy(def: MaterialDef, technique: TechniqueDef, values: Values): SetMacro[] {
  return technique.defines.flatMap(({ macro, parameter: name }) => {
    const parameter = name ? requireParameter(def, name) : undefined;
    const value = parameter ? values[parameter.index] : true;
    return value === undefined || value === false ? [] : { macro, value, type: parameter?.type };
  });
}
