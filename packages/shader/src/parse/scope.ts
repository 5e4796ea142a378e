import { fail, type Location } from '../error.js';
import type { Expression, Variable } from '../tree/nodes.js';
import type { Type } from '../tree/types.js';

/** What a name can stand for: a variable, a struct, or a member of a block that has no instance name. */
export type Meaning = { readonly variable: Variable } | { readonly struct: Type } | { readonly member: Expression };

export class Scope {
  readonly #meanings = new Map<string, Meaning>();

  constructor(readonly parent?: Scope) {}

  own(name: string): Meaning | undefined {
    return this.#meanings.get(name);
  }

  find(name: string): Meaning | undefined {
    return this.#meanings.get(name) ?? this.parent?.find(name);
  }

  declare(at: Location, name: string, meaning: Meaning): void {
    if (this.#meanings.has(name)) fail(at, `'${name}' is already declared`);
    this.#meanings.set(name, meaning);
  }
}
