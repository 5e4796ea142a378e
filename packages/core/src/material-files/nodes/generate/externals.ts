import { allOf, macroOf } from '../check/conditions.js';
import type { Scope } from '../check/sources.js';
import { parameterType, reachOf, usualAttributeType, type ValueType, vectorOf, widthOf } from '../check/types.js';
import type { VariableSource } from '../graph.js';
import { Code } from './code.js';

/** The parameter that gives an array its length, if one does. */
export function sizeParameter({ size }: ValueType): string | undefined {
  return size === undefined || /^\d/.test(size) ? undefined : size;
}

export function declaration({ type, size }: ValueType, name: string): string {
  return `${type} ${name}${size === undefined ? '' : `[${macroOf(size)}]`}`;
}

/** The uniforms and attributes of one stage. Reading one declares it. */
export class Externals {
  readonly #scope: Pick<Scope, 'parameters' | 'world'>;
  readonly #uniforms = new Map<string, ValueType>();
  readonly #attributes = new Map<string, string>();

  constructor(scope: Pick<Scope, 'parameters' | 'world'>) {
    this.#scope = scope;
  }

  /** `wanted` is the type of the input, which picks a sampler's type and an array's length. */
  uniform({ namespace, name }: VariableSource, wanted?: ValueType): { text: string; type: string } | undefined {
    const parameter = namespace === 'MatParam' ? this.#scope.parameters.get(name) : undefined;
    const worldType = namespace === 'WorldParam' ? this.#scope.world.get(name) : undefined;
    let value = parameter ? parameterType(parameter.type) : worldType === undefined ? undefined : { type: worldType };
    if (!value) return undefined;
    const text = `${parameter ? 'm' : 'g'}_${name}`;
    if (value.size || value.type.includes('|')) {
      value = wanted ?? this.#uniforms.get(text) ?? (value.size ? undefined : { type: value.type.split('|')[0] });
    }
    if (value) this.#uniforms.set(text, value);
    return value && { text, type: value.type };
  }

  /** Declares the parameters that an expression names, such as `m_Tint` or `g_Time`. */
  mention(expression: string): void {
    for (const [, prefix, name] of expression.matchAll(/\b([mg])_(\w+)/g)) {
      this.uniform({ namespace: prefix === 'm' ? 'MatParam' : 'WorldParam', name });
    }
  }

  /** An attribute is declared as wide as its widest reader, so every read of a vector narrows it if need be. */
  attribute({ name, swizzle }: VariableSource, wanted: ValueType): string {
    const needed = swizzle ? Math.max(2, reachOf(swizzle)) : widthOf(wanted);
    if (needed === 0) {
      this.#attributes.set(name, wanted.type);
      return name;
    }
    const known = this.#attributes.get(name) ?? usualAttributeType(name) ?? 'float';
    this.#attributes.set(name, vectorOf(Math.max(widthOf({ type: known }), needed)));
    if (swizzle) return `${name}.${swizzle}`;
    return needed === 4 || name === 'inPosition' ? name : `${wanted.type}(${name})`;
  }

  write(): Code {
    const code = new Code();
    for (const [name, type] of this.#uniforms) {
      code.when(allOf(sizeParameter(type)), () => code.add(`uniform ${declaration(type, name)};`));
    }
    for (const [name, type] of this.#attributes) code.add(`in ${type} ${name};`);
    return code;
  }
}
