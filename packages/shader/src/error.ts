import type { SourcePosition } from './program.js';

/** A position together with the text of its line. */
export interface Location extends SourcePosition {
  readonly sourceLine: string;
}

const QUOTED_LENGTH = 240;

/** A fault in shader source. The message is `file:line:column: reason`, followed by the line itself. */
export class ShaderError extends Error implements SourcePosition {
  // Spelled out because minifiers rename classes.
  override name = 'ShaderError';
  declare readonly reason: string;
  declare readonly file: string;
  declare readonly line: number;
  declare readonly column: number;
  declare readonly sourceLine: string;

  constructor(reason: string, at: Location, options?: ErrorOptions) {
    const start = Math.max(0, at.column - QUOTED_LENGTH / 2);
    const quoted = at.sourceLine.slice(start, start + QUOTED_LENGTH);
    const indent = quoted.slice(0, at.column - 1 - start).replace(/[^\t]/g, ' ');
    super(`${at.file}:${at.line}:${at.column}: ${reason}\n${quoted}\n${indent}^`, options);
    this.reason = reason;
    this.file = at.file;
    this.line = at.line;
    this.column = at.column;
    this.sourceLine = at.sourceLine;
  }
}

export function fail(at: Location, reason: string): never {
  throw new ShaderError(reason, at);
}

export function positionOf({ file, line, column }: SourcePosition): SourcePosition {
  return { file, line, column };
}

export function startOf(file: string): Location {
  return { file, line: 1, column: 1, sourceLine: '' };
}
