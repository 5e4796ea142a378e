import { InvalidArgumentError } from '../base/errors.js';
import type { ExpressionSource, VariableSource } from '../material-files/nodes/graph.js';

type Letter = 'x' | 'y' | 'z' | 'w' | 'r' | 'g' | 'b' | 'a';
type LettersOf<Type> = Type extends 'float'
  ? 'x' | 'r'
  : Type extends 'vec2'
    ? 'x' | 'y' | 'r' | 'g'
    : Type extends 'vec3'
      ? Exclude<Letter, 'w' | 'a'>
      : Type extends 'vec4'
        ? Letter
        : never;

/** The type of a swizzle of these letters, or `never`. */
type Swizzled<Text, Letters extends string, Widths = ['float', 'vec2', 'vec3', 'vec4']> = Widths extends [
  infer Width,
  ...infer Wider,
]
  ? Text extends Letters
    ? Width
    : Text extends `${infer First}${infer Rest}`
      ? First extends Letters
        ? Swizzled<Rest, Letters, Wider>
        : never
      : never
  : never;

/** A value of a GLSL type that can be given to a node's input. */
export interface Wire<Type = string> {
  /** Only for the type checker. */
  readonly type: Type;
  /** Picks components, as in GLSL: `wire.swizzle('rgb')`. */
  swizzle<const Text extends string>(
    letters: [Swizzled<Text, LettersOf<Type>>] extends [never] ? never : Text,
  ): Wire<Swizzled<Text, LettersOf<Type>>>;
  /** The same value, mapped only while a condition on parameters holds: `wire.when('ColorMap && !Plain')`. */
  when(condition: string): Wire<Type>;
}

/** A wire as its builder sees it: where the value comes from, and which builder made it. */
export class SourcedWire<Type = string> implements Wire<Type> {
  declare readonly type: Type;
  readonly owner: object;
  readonly from: VariableSource | ExpressionSource;
  readonly condition: string | undefined;

  constructor(owner: object, from: VariableSource | ExpressionSource, condition?: string) {
    this.owner = owner;
    this.from = from;
    this.condition = condition;
  }

  swizzle<Picked>(letters: string): Wire<Picked> {
    const { owner, from, condition } = this;
    if ('expression' in from) {
      return new SourcedWire(owner, { expression: `(${from.expression}).${letters}` }, condition);
    }
    const earlier = from.swizzle;
    const pick = (letter: string): string =>
      earlier?.['xyzwrgba'.indexOf(letter) % 4] ?? refuse(`.${earlier} has no component "${letter}".`);
    const swizzle = earlier ? [...letters].map(pick).join('') : letters;
    return new SourcedWire(owner, { ...from, swizzle }, condition);
  }

  when(condition: string): Wire<Type> {
    return new SourcedWire(this.owner, this.from, condition);
  }
}

/** A constant that can be given to a node's input in place of a wire. */
export type Literal = boolean | number | readonly number[];

/** A number, a flag or a vector as a GLSL expression. */
export function writeLiteral(value: Literal, type = 'float'): string {
  if (typeof value === 'boolean') return String(value);
  const numbers = [value].flat();
  if (numbers.length < 1 || numbers.length > 4 || !numbers.every(Number.isFinite)) {
    refuse(`An input takes a wire, a flag, or one to four finite numbers, not ${String(value)}.`);
  }
  const whole = /^(u?int|[iu]vec)/.test(type);
  const words = numbers.map((number) => (whole || /[.e]/.test(String(number)) ? String(number) : `${number}.0`));
  return numbers.length === 1 ? words[0] : `${whole ? type : `vec${numbers.length}`}(${words.join(', ')})`;
}

function refuse(message: string): never {
  throw new InvalidArgumentError(message);
}
