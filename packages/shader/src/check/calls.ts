import { fail } from '../error.js';
import type { ShaderStage } from '../program.js';
import type { Token } from '../source/lexer.js';
import { toScalar } from '../tree/arithmetic.js';
import {
  binaryOf,
  builtinOf,
  callOf,
  constant,
  type Expression,
  isAccess,
  isConstant,
  type Routine,
  type Signature,
} from '../tree/nodes.js';
import { FLOAT, isInteger, vectorOf } from '../tree/types.js';
import { type BuiltinSignature, builtinOverloads } from './builtin-functions.js';
import { construct, convert, converts } from './conversions.js';
import { markWritten } from './operators.js';
import { textureOverloads } from './texture-functions.js';

export interface CallSite {
  readonly stage: ShaderStage;
  /** The shader's own functions of the called name. */
  readonly declared: readonly Routine[];
  readonly caller: Routine | undefined;
  readonly textureBias: number;
}

export function call(name: Token, args: readonly Expression[], site: CallSite): Expression {
  const sampler = args[0]?.type.kind === 'sampler' && args[0].type;
  const builtins = sampler ? textureOverloads(name.text, sampler) : builtinOverloads(name.text);
  const chosen = choose(name, args, [...site.declared, ...builtins]);
  const operands = chosen.parameters.map(({ type, storage }, index) => {
    if (storage === 'reference') markWritten(name, args[index], site.caller);
    if (type.samplers) checkSamplerPath(name, args[index]);
    return convert(name, args[index], type);
  });
  if ('callees' in chosen) {
    site.caller?.callees.set(chosen, name);
    return callOf(chosen, operands);
  }

  const { returns, fold } = chosen;
  if (chosen.fragmentOnly && site.stage === 'vertex') {
    fail(name, `${name.text}${sampler ? ' with a bias' : ''} is only for fragment shaders`);
  }
  if (fold && operands.every(isConstant)) {
    const values = fold(
      operands.map((operand) => operand.values),
      returns,
    );
    return constant(
      returns,
      values.map((value) => toScalar(value, returns.scalar)),
    );
  }
  if (sampler) checkSampling(name, chosen.name, operands);
  if (site.textureBias && chosen.name === 'texture' && returns === vectorOf('float', 4)) {
    const bias = constant(FLOAT, [site.textureBias]);
    operands[2] = operands[2] ? binaryOf('+', operands[2], bias) : bias;
  }
  const result = builtinOf(chosen.name, returns, ...operands);
  // The legacy shadow lookups return a vector.
  return name.text.startsWith('shadow') && returns === FLOAT ? construct(name, vectorOf('float', 4), [result]) : result;
}

/** The overload that needs the fewest conversions. Among equals, the shader's own function beats a built-in one. */
function choose(
  name: Token,
  args: readonly Expression[],
  candidates: (Routine | BuiltinSignature)[],
): Routine | BuiltinSignature {
  let best: Routine | BuiltinSignature | undefined;
  let fewest = Number.POSITIVE_INFINITY;
  let ambiguous = false;
  for (const candidate of candidates) {
    const count = countConversions(candidate, args);
    if (count === 0) return candidate;
    if (count < fewest) [best, fewest, ambiguous] = [candidate, count, false];
    else if (count === fewest && 'callees' in candidate) ambiguous = true;
  }
  if (best && !ambiguous) return best;
  const written = `${name.text}(${args.map((arg) => arg.type.name).join(', ')})`;
  return fail(name, best ? `the call ${written} is ambiguous` : `there is no function ${written}`);
}

function countConversions({ parameters }: Signature, args: readonly Expression[]): number {
  if (parameters.length !== args.length) return Number.POSITIVE_INFINITY;
  let count = 0;
  for (let index = 0; index < args.length; index++) {
    const { type, storage } = parameters[index];
    if (args[index].type === type) continue;
    if (storage === 'reference' || !converts(args[index].type, type)) return Number.POSITIVE_INFINITY;
    // Older desktop versions convert only to float, so that conversion wins a tie.
    count += type.scalar === 'float' ? 1 : 1.001;
  }
  return count;
}

function checkSamplerPath(at: Token, path: Expression): void {
  if (!isAccess(path)) return;
  if (path.kind === 'index' && !isConstant(path.operands[1])) fail(at, 'the index of a sampler must be constant');
  checkSamplerPath(at, path.operands[0]);
}

function checkSampling(at: Token, name: string, operands: readonly Expression[]): void {
  const { dimension, scalar } = operands[0].type;
  if (dimension === 'cube' && scalar !== 'float' && name !== 'textureSize') {
    fail(at, 'integer cube maps cannot be sampled; use a 2D array');
  }
  if (!name.endsWith('Offset')) return;
  const offset = operands.findLast((operand) => isInteger(operand.type)) as Expression;
  if (!isConstant(offset) || offset.values.some((value) => value < -8 || value > 7)) {
    fail(at, 'a texel offset must be a constant from -8 to 7');
  }
}
