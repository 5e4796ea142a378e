import type { ParameterDef } from '../../data/material/material-def.js';
import { type ParameterType, shapeOf } from '../../data/material/parameter-types.js';
import { refuse, type Statement } from './statements.js';

/** `<Type> <Name> [(<binding>)] [-LINEAR]`. The binding is a fixed-function leftover. */
const DECLARATION = /^(\w+)\s+(\w+)\s*(?:\([^)]*\))?\s*(-LINEAR)?$/;

export function parseDeclaration(statement: Statement, text: string): ParameterDef {
  const [, type, name, linear] =
    DECLARATION.exec(text) ?? refuse(statement, `"${text}" is not a parameter. Write a type and a name: Color Tint.`);
  if (!shapeOf(type)) refuse(statement, `"${type}" is not a parameter type, such as Float, Color or Texture2D.`);
  return { name, type: type as ParameterType, linear: linear !== undefined, line: statement.line };
}
