import { EngineError } from './errors.js';

/** A `data:` address holds a whole file, which has no place in a message or a name. */
export function briefPath(path: string): string {
  return path.length > 64 && path.startsWith('data:') ? `${path.slice(0, 63)}…` : path;
}

/** No locator has the asset. */
export class AssetNotFoundError extends EngineError {
  override name = 'AssetNotFoundError';
  readonly path: string;
  /** The places where it was looked for, in order. */
  readonly searched: readonly string[];

  constructor(path: string, searched: readonly string[], remedy = 'Check the path, or register a locator that has it') {
    const places = searched.length > 0 ? ` Looked in: ${searched.join('; ')}.` : '';
    super(`The asset "${path}" was not found.${places} ${remedy}.`);
    this.path = path;
    this.searched = searched;
  }
}

/** Details for an `AssetLoadError`: where in the file, what caused it, and which files needed it. */
export interface AssetLoadErrorOptions {
  readonly line?: number;
  readonly cause?: unknown;
  /** The files that led to this one, outermost first. */
  readonly neededBy?: readonly string[];
}

/** An asset could not be read, is malformed, or needs another that is missing. */
export class AssetLoadError extends EngineError {
  override name = 'AssetLoadError';
  /** The file at fault. */
  readonly file: string;
  readonly line: number | undefined;
  /** The message without the file and line. */
  readonly reason: string;
  /** From the file that was asked for down to `file`. */
  readonly chain: readonly string[];

  constructor(file: string, reason: string, { line, cause, neededBy = [] }: AssetLoadErrorOptions = {}) {
    file = briefPath(file);
    neededBy = neededBy.map(briefPath);
    const place = line === undefined ? file : `${file}:${line}`;
    const users = neededBy.length > 0 ? ` (needed by ${neededBy.toReversed().join(', needed by ')})` : '';
    super(`${place}: ${reason}${users}`, cause === undefined ? undefined : { cause });
    this.file = file;
    this.line = line;
    this.reason = reason;
    this.chain = [...neededBy, file];
  }
}

/** Turns whatever was thrown while `path` loaded into an error that names it. */
export function toLoadError(path: string, error: unknown): AssetLoadError {
  if (error instanceof AssetLoadError) {
    if (error.chain[0] === briefPath(path)) return error;
    const { file, reason, line, cause, chain } = error;
    return new AssetLoadError(file, reason, { line, cause, neededBy: [path, ...chain.slice(0, -1)] });
  }
  return new AssetLoadError(path, error instanceof Error ? error.message : String(error), { cause: error });
}
