import { fail, type NodePlace, suggest } from '../errors.js';

export function macroOf(parameter: string): string {
  return parameter.toUpperCase();
}

/** Shaders get every world parameter, listed or not. But a line that names none is usually a misplaced define. */
export function checkCondition(
  condition: string,
  parameters: ReadonlyMap<string, unknown>,
  place: NodePlace,
): string[] {
  const refuse = (fault: string): never =>
    fail(place, `The condition "${condition}" ${fault}. Join parameter names with !, &&, || and brackets.`);
  const names: string[] = [];
  let depth = 0;
  let wantsName = true;
  for (const token of condition.match(/&&|\|\||\w+|\S/g) ?? []) {
    const isName = /^\w/.test(token);
    const allowed = wantsName ? isName || token === '!' || token === '(' : /^(&&|\|\||\))$/.test(token);
    depth += Number(token === '(') - Number(token === ')');
    if (!allowed || depth < 0) refuse(`has an unexpected "${token}"`);
    wantsName = !isName && token !== ')';
    if (isName) names.push(token);
  }
  if (wantsName || depth > 0) refuse('is incomplete');
  const unknown = names.find((name) => !parameters.has(name));
  if (unknown)
    fail(place, `The condition names "${unknown}", which is not a parameter. ${suggest(unknown, parameters.keys())}`);
  return names;
}

/** The preprocessor's expression for all of these holding, or undefined if there are none. */
export function allOf(...conditions: (string | undefined)[]): string | undefined {
  if (conditions.every((condition) => condition === undefined)) return undefined;
  const parts = [...new Set(conditions.filter((condition) => condition !== undefined))];
  const text = parts.map((part) => (parts.length > 1 && part.includes('||') ? `(${part})` : part)).join(' && ');
  return text.replace(/\w+/g, (name) => `defined(${macroOf(name)})`);
}
