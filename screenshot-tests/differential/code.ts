/** The text of an expression, with what is needed to combine it safely. */
export interface Code {
  readonly text: string;
  /** How tightly its outermost operator binds. */
  readonly precedence: number;
  /** Every float in a program is a whole number, so arithmetic is exact. This one's are at most so large. */
  readonly bound: number;
}

/** The largest float that a variable, an argument or a result may hold. */
export const STORED = 8;

const LEVELS = [
  ',',
  '= += -= *= &= |= ^= <<= >>= /= %=',
  '?',
  '||',
  '^^',
  '&&',
  '|',
  '^',
  '&',
  '== !=',
  '< > <= >=',
  '<< >>',
  '+ -',
  '* / %',
];
const UNARY = LEVELS.length;

function levelOf(operator: string): number {
  return LEVELS.findIndex((level) => level.split(' ').includes(operator));
}

export function atom(text: string, bound = STORED): Code {
  return { text, precedence: UNARY + 1, bound };
}

/** Brackets go only where the grammar needs them, so that precedence is tested too. */
function at(level: number, code: Code): string {
  return code.precedence < level ? `(${code.text})` : code.text;
}

export function argument(code: Code): string {
  return at(levelOf('='), code);
}

export function call(name: string, args: readonly Code[], bound = Math.max(0, ...args.map((arg) => arg.bound))): Code {
  return atom(`${name}(${args.map(argument).join(', ')})`, bound);
}

export function postfix(base: Code, access: string): Code {
  return atom(at(UNARY + 1, base) + access, base.bound);
}

export function prefix(operator: string, operand: Code): Code {
  return { text: operator + at(UNARY + 1, operand), precedence: UNARY, bound: operand.bound };
}

export function infix(left: Code, operator: string, right: Code, bound = STORED): Code {
  const precedence = levelOf(operator);
  const rightLevel = precedence === levelOf('=') ? precedence : precedence + 1;
  return { text: `${at(precedence, left)} ${operator} ${at(rightLevel, right)}`, precedence, bound };
}

export function choice(condition: Code, first: Code, second: Code): Code {
  const precedence = levelOf('?');
  const text = `${at(precedence + 1, condition)} ? ${first.text} : ${argument(second)}`;
  return { text, precedence, bound: Math.max(first.bound, second.bound) };
}
