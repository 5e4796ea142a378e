import { type Location, ShaderError } from './error.js';

/** Each limit either stops runaway input early, or is the lower of what WebGL2 and WebGPU guarantee. */
export const LIMITS = {
  'nested imports': 64,
  'nested #for loops': 16,
  'characters produced by #for': 4_000_000,
  'tokens produced by macros': 500_000,
  'levels of nesting': 128,
  'levels of nested statements': 56,
  'operators in a chain': 512,
  'nested calls': 64,
  'levels of nested structs': 4,
  'members in a struct': 1023,
  'characters in the definition of a struct': 100_000,
  parameters: 255,
  'cases in a switch': 1023,
  'components in a variable': 16_384,
  'components in a type': 1 << 24,
  'bytes in a uniform block': 65_536,
  'attribute locations': 16,
  'varying vectors': 15,
  'colour outputs': 8,
  'samplers and storage blocks in a stage': 16,
  'uniform blocks in a stage': 12,
  'storage blocks in a stage': 8,
} as const;

/** The shader is valid, but exceeds one of the compiler's limits, which `limit` names. */
export class ShaderLimitError extends ShaderError {
  declare readonly limit: keyof typeof LIMITS;

  constructor(limit: keyof typeof LIMITS, at: Location) {
    super(`more than ${LIMITS[limit]} ${limit}`, at);
    this.limit = limit;
  }
}

export function checkLimit(at: Location, limit: keyof typeof LIMITS, count: number): void {
  if (count > LIMITS[limit]) throw new ShaderLimitError(limit, at);
}
