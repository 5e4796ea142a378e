import { samplingOf } from '../check/texture-functions.js';
import { constant, type Expression, node } from '../tree/nodes.js';
import { FLOAT } from '../tree/types.js';

/** A compute shader samples level 0 where it names none, and a fragment shader would choose by its neighbours. */
export function atLevelZero(expression: Expression): Expression {
  const sampling = expression.kind === 'builtin' ? samplingOf(expression.name) : undefined;
  if (!sampling || sampling.level) return expression;
  const [sampler, point, ...offset] = expression.operands;
  // These have no form that takes a level.
  if (sampler.type.shadow && sampler.type.dimension !== '2d') return expression;
  const name = `texture${sampling.projective ? 'Proj' : ''}Lod${sampling.offset ? 'Offset' : ''}`;
  return node({ kind: 'builtin', name }, expression.type, [sampler, point, constant(FLOAT, [0]), ...offset]);
}
