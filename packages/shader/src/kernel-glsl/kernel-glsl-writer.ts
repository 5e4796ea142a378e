import { samplingOf } from '../check/texture-functions.js';
import { GlslWriter } from '../glsl/glsl-writer.js';
import { holdsNestedArray } from '../kernel/parser.js';
import { constant, constructOf, type Expression, isConstant, node, type Variable } from '../tree/nodes.js';
import { FLOAT, partsOf, type Type } from '../tree/types.js';

const isNested = (type: Type): boolean => type.kind === 'array' && type.element?.kind === 'array';

/** Spells in a GLSL ES 3.00 fragment shader what a compute shader has besides: arrays of arrays, and sampling at level 0. */
export class KernelGlslWriter extends GlslWriter {
  readonly #rows = new Map<string, string>();

  override typeName(type: Type): string {
    return isNested(type) ? `${this.#row(type)}[${type.length}]` : super.typeName(type);
  }

  protected override typed(name: string, type: Type): string {
    return isNested(type) ? `${this.#row(type)} ${name}[${type.length}]` : super.typed(name, type);
  }

  /** An inner array is wrapped in a struct. */
  #row({ element }: Type): string {
    const type = element as Type;
    const { signature } = type;
    const at = this.current?.at as Variable['at'];
    const wrapper = {
      ...type,
      kind: 'struct',
      name: 'row',
      signature: `row ${signature}`,
      fields: [{ name: 'row', type, at }],
    } as Type;
    const name = this.#rows.get(signature) ?? this.structName(wrapper);
    this.#rows.set(signature, name);
    return name;
  }

  protected override declaration(variable: Variable, value: string | undefined): string {
    const { type, storage, values = [] } = variable;
    return super.declaration(variable, storage === 'const' ? this.expression(constant(type, values)) : value);
  }

  protected override zero(type: Type): string {
    return this.expression(constant(type, Array(type.components).fill(0)));
  }

  override expression(expression: Expression): string {
    const { type, operands } = expression;
    if (isConstant(expression) && !expression.variable && holdsNestedArray(type)) {
      let end = 0;
      const parts = partsOf(type).map((part) => {
        end += part.components;
        return constant(part, expression.values.slice(end - part.components, end));
      });
      return this.expression(constructOf(type, parts));
    }
    if (expression.kind === 'construct' && isNested(type)) {
      return `${this.typeName(type)}(${operands.map((row) => `${this.#row(type)}(${this.expression(row)})`).join(', ')})`;
    }
    return super.expression(expression) + (expression.kind === 'index' && isNested(operands[0].type) ? '.row_' : '');
  }

  protected override operation(expression: Expression): string {
    const sampling = expression.kind === 'builtin' ? samplingOf(expression.name) : undefined;
    if (!sampling || sampling.level) return super.operation(expression);
    const [sampler, point, ...offset] = expression.operands;
    if (sampler.type.shadow && sampler.type.dimension !== '2d') return super.operation(expression);
    const name = `texture${sampling.projective ? 'Proj' : ''}Lod${sampling.offset ? 'Offset' : ''}`;
    return super.operation(
      node({ kind: 'builtin', name }, expression.type, [sampler, point, constant(FLOAT, [0]), ...offset]),
    );
  }
}
