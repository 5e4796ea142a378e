import { AssetLoadError } from '../../base/asset-errors.js';

/** Where a `ShaderNodeError` is. */
export interface NodePlace {
  readonly file: string;
  readonly line?: number;
  readonly node?: string;
  readonly port?: string;
}

/** A fault in a graph, in a node definition, or in a node's GLSL. The message starts with file, line, node and port. */
export class ShaderNodeError extends AssetLoadError {
  override name = 'ShaderNodeError';
  readonly node: string | undefined;
  readonly port: string | undefined;
  /** The message without any of those. */
  readonly problem: string;

  constructor({ file, line, node, port }: NodePlace, problem: string, cause?: unknown) {
    const place = [node && `node "${node}"`, port && `port "${port}"`].filter(Boolean).join(', ');
    super(file, place ? `${place}: ${problem}` : problem, { line, cause });
    this.node = node;
    this.port = port;
    this.problem = problem;
  }
}

export function fail(place: NodePlace, problem: string, cause?: unknown): never {
  throw new ShaderNodeError(place, problem, cause);
}

/** The end of a message about a name that is not among these. */
export function suggest(name: string, names: Iterable<string>): string {
  const all = [...names];
  const alike = all.find((other) => other.toLowerCase() === name.toLowerCase());
  if (alike) return `Did you mean "${alike}"?`;
  if (all.length === 0) return 'There are none.';
  return `There are: ${all.slice(0, 16).join(', ')}${all.length > 16 ? ' and more' : ''}.`;
}
