import { componentSources, withScalar } from '../check/conversions.js';
import { range } from '../tree/arithmetic.js';
import { constructOf, type Expression, isConstant } from '../tree/nodes.js';
import { isInteger, isScalarOrVector, type Type, vectorOf } from '../tree/types.js';
import type { WgslWriter } from './wgsl-writer.js';

/** The names of a helper's parameters. A matrix constructor has up to 16. */
export function parameterName(index: number): string {
  return 'abcdefghijklmnop'[index];
}

/** A scalar repeated to a vector's size, where GLSL mixes the two and WGSL does not. */
export function splat(value: Expression, rows: number): Expression {
  return value.type.rows < rows ? constructOf(vectorOf(value.type.scalar, rows), [value]) : value;
}

/** Builds a matrix column by column. */
export function byColumn(writer: WgslWriter, type: Type, column: (index: number) => string): string {
  return `${writer.typeName(type)}(${range(type.columns).map(column).join(', ')})`;
}

export function unaryOperation(writer: WgslWriter, operator: string, operand: Expression): string {
  const text = writer.operand(operand);
  if (operand.type.kind === 'matrix') return `${text} * -1.0`;
  return operator === '-' && operand.type.scalar === 'uint' ? `0u - ${text}` : operator + text;
}

export function binaryOperation(
  writer: WgslWriter,
  operator: string,
  left: Expression,
  right: Expression,
  type: Type,
): string {
  const [a, b] = [left.type, right.type];
  if ((operator === '==' || operator === '!=') && a.kind !== 'scalar') {
    return (operator === '!=' ? '!' : '') + equality(writer, a, writer.operand(left), writer.operand(right));
  }
  if (type.kind === 'matrix' && operator !== '*' && (a !== b || operator === '/')) {
    const part = (name: string, of: Type, column: number): string => (of === type ? `${name}[${column}]` : name);
    const result = byColumn(writer, type, (column) => `${part('a', a, column)} ${operator} ${part('b', b, column)}`);
    return writer.formula('componentwise', [left, right], type, result);
  }

  const shift = operator === '<<' || operator === '>>';
  const bitwise = shift || /^[&|^]$/.test(operator);
  const converted = shift ? withScalar(right, 'uint') : right;
  const [first, second] = bitwise ? [splat(left, type.rows), splat(converted, type.rows)] : [left, right];
  const divides = isInteger(type) && (operator === '/' || operator === '%');
  if (isConstant(converted) && converted.values.some((value) => (shift ? value > 31 : divides && value === 0))) {
    return `${writer.operand(first)} ${operator} ${writer.atRunTime(writer.expression(second), second.type)}`;
  }
  return writer.infix(operator, first, second);
}

/** Both the operands and the result are safe to use without further brackets. */
function equality(writer: WgslWriter, type: Type, left: string, right: string): string {
  if (isScalarOrVector(type)) return `${type.rows > 1 ? 'all' : ''}(${left} == ${right})`;
  const refuse = (part: Type, path: string): string =>
    `if (!${equality(writer, part, `a${path}`, `b${path}`)}) { return false; }`;
  const tests = type.element
    ? [`for (var i = 0; i < ${type.length}; i++) { ${refuse(type.element, '[i]')} }`]
    : writer.fields(type, (name, field) => refuse(field.type, `.${name}`));
  return `${writer.define('equal', [type, type], 'bool', [...tests, 'return true;'])}(${left}, ${right})`;
}

export function construction(writer: WgslWriter, type: Type, operands: readonly Expression[]): string {
  const name = writer.typeName(type);
  const types = operands.map((operand) => operand.type);
  if (types.length === 1 && types[0] === type) return writer.expression(operands[0]);
  const native =
    type.kind === 'matrix'
      ? types.every((arg) => arg === type.element) || types.length === type.components
      : !type.rows || types.every(isScalarOrVector);
  if (native) return writer.call(name, operands);

  const scalar = vectorOf(type.scalar, 1);
  const components = componentSources(type, types).map((source) => {
    if (typeof source === 'number') return `${source}.0`;
    const [arg, index] = source;
    const { rows, columns } = types[arg];
    const column = columns > 1 ? `[${Math.floor(index / rows)}]` : '';
    const component = parameterName(arg) + column + (rows > 1 ? `[${index % rows}]` : '');
    return types[arg].scalar === type.scalar ? component : `${writer.typeName(scalar)}(${component})`;
  });
  return writer.formula(`to_${type.name}`, operands, type, `${name}(${components.join(', ')})`);
}
