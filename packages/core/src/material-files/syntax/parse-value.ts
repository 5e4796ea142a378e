import type { Parameter } from '../../data/material/material-def.js';
import type { ParameterValue } from '../../data/material/parameter-types.js';
import type { MaterialAssets } from '../material-assets.js';
import { refuse, type Statement, warnerFor } from './statements.js';

const JAVA_FLOAT = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?[fd]?$/i;

/** Reads a parameter's value as `.j3md` and `.j3m` files write it. */
export async function parseValue(
  statement: Statement,
  { name, type, shape }: Parameter,
  text: string,
  assets: MaterialAssets,
): Promise<ParameterValue | null> {
  if (shape.kind === 'boolean') {
    // jME reads any other word as false, and files rely on it.
    if (!/^(true|false)$/i.test(text)) {
      warnerFor(assets)(statement, `"${name}" takes true or false; "${text}" is read as false.`);
    }
    return text.toLowerCase() === 'true';
  }
  if (shape.kind === 'texture') {
    return (await import('./parse-texture.js')).parseTexture(statement, text, shape.dimension, assets);
  }
  if (shape.kind === 'number') {
    if (shape.integer && !/^[+-]?\d+$/.test(text)) refuse(statement, `"${name}" takes a whole number, not "${text}".`);
    const [value] = parseFloats(statement, text, 1);
    if (shape.integer && value !== (value | 0))
      refuse(statement, `"${name}" is an Int, and ${text} needs over 32 bits.`);
    return value;
  }
  if (shape.kind === 'vector' && shape.components <= 4) return parseFloats(statement, text, shape.components);
  return refuse(statement, `"${name}" is a ${type}, which can only be set from code.`);
}

export function parseFloats(statement: Statement, text: string, count: number): number[] {
  const words = text.split(/\s+/);
  if (words.length !== count || !words.every((word) => JAVA_FLOAT.test(word))) {
    refuse(statement, `"${statement.text}" needs ${count === 1 ? 'one number' : `${count} numbers`}, not "${text}".`);
  }
  const numbers = words.map(Number.parseFloat);
  if (!numbers.map(Math.fround).every(Number.isFinite)) refuse(statement, `"${text}" is too large for a float.`);
  return numbers;
}
