import { startOf } from '../error.js';
import { type Unit, UnitParser } from '../parse/unit-parser.js';
import type { ShaderStage } from '../program.js';
import { splitLines } from '../source/lines.js';
import { Preprocessor } from '../source/preprocessor.js';
import type { Expression } from '../tree/nodes.js';

const FILE = '<prelude>';
const CACHED_PRELUDES = 64;
const cache = new Map<string, Prelude>();

/** A host's prelude, checked once for all the programs that use it. Nothing changes its trees afterwards. */
export class Prelude {
  readonly unit: Unit;
  readonly #preprocessor: Preprocessor;
  readonly #parser: UnitParser;
  readonly #expressions = new Map<string, Expression>();

  static of(stage: ShaderStage, source: string): Prelude {
    const key = stage + source;
    const prelude = cache.get(key) ?? new Prelude(stage, source);
    if (cache.size >= CACHED_PRELUDES) cache.clear();
    cache.set(key, prelude);
    return prelude;
  }

  private constructor(stage: ShaderStage, source: string) {
    this.#preprocessor = new Preprocessor(stage);
    this.#parser = new UnitParser(stage);
    this.unit = this.#parser.parseUnit(this.#preprocessor.run(splitLines(FILE, source)), startOf(FILE));
  }

  /** One of the host's expressions, parsed when a shader first needs it. `name` labels its errors. */
  expression(name: string, source: string): Expression {
    const file = `<value of ${name}>`;
    const value =
      this.#expressions.get(source) ??
      this.#parser.parseExpression(this.#preprocessor.run(splitLines(file, source)), startOf(file));
    this.#expressions.set(source, value);
    return value;
  }
}
