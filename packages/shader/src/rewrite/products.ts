import { binaryOf, type Expression, isAccess, rootOf, type Variable, withOperands } from '../tree/nodes.js';

/** The matrices whose product a host supplies as a uniform, or nothing if the host does not supply it. */
export type FactorsOf = (uniform: Variable) => readonly Expression[] | undefined;

/** What is known of the matrices that a host supplies as uniforms. */
export interface HostMatrices {
  readonly factorsOf?: FactorsOf;
  readonly sourceOf?: (uniform: Variable) => Expression | undefined;
}

/** Takes one number of a host's matrix from its block, so that a shader that needs no more does not copy all 16. */
export function readInPlace(element: Expression, { sourceOf }: HostMatrices): Expression {
  const [column, ...row] = element.operands;
  if (!sourceOf || !isAccess(element) || element.type.kind !== 'scalar' || column.kind !== 'index') return element;
  const [matrix, index] = column.operands;
  const source = matrix.kind === 'variable' && matrix.type.kind === 'matrix' && sourceOf(matrix.variable);
  if (!source || !rootOf(source)?.block || source.type !== matrix.type) return element;
  return withOperands(element, [withOperands(column, [source, index]), ...row]);
}

const isProduct = (value: Expression): boolean => value.kind === 'binary' && value.operator === '*';
const isMat4 = ({ type }: Expression): boolean => type.kind === 'matrix' && type.components === 16;

/** `a * b * c` as its three matrices. Anything else is its own one factor. */
export function splitProduct(value: Expression): Expression[] {
  return isProduct(value) && value.operands.every(isMat4) ? value.operands.flatMap(splitProduct) : [value];
}

/**
 * Turns `(a * b) * v` into `a * (b * v)`, where the host supplies the matrices or their product. The two round
 * differently, so two shaders that spell one transform in these two ways would not agree on depth. It is less work too.
 */
export function applyInTurn(expression: Expression, factorsOf: FactorsOf): Expression | undefined {
  const [matrix, vector] = expression.operands;
  if (!isProduct(expression) || !isMat4(matrix) || vector.type.kind !== 'vector') return undefined;
  const factors = splitProduct(matrix).flatMap(
    (part) => (part.kind === 'variable' && factorsOf(part.variable)) || null,
  );
  if (factors.length < 2 || factors.includes(null)) return undefined;
  return factors.reduceRight<Expression>(
    (value, factor) => binaryOf('*', factor as Expression, value, value.type),
    vector,
  );
}
