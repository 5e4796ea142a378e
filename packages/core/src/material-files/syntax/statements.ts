import { type ShaderError, unrollLoops } from '@engine/shader';
import { AssetLoadError } from '../../base/asset-errors.js';
import type { MaterialAssets } from '../material-assets.js';

/** A line of a jME block file, with the lines between the braces after it. */
export interface Statement {
  readonly file: string;
  readonly line: number;
  readonly text: string;
  readonly children: Statement[];
}

export function refuse(statement: Statement, reason: string, cause?: unknown): never {
  throw new AssetLoadError(statement.file, reason, { line: statement.line, cause });
}

export type Warn = (statement: Pick<Statement, 'file' | 'line'>, message: string) => void;

/** Warns through an asset manager, with the statement's place. */
export function warnerFor(assets: MaterialAssets): Warn {
  return ({ file, line }, message) => assets.warn(`${file}:${line}: ${message}`);
}

/** Runs `action`, and places any error that it throws at the statement. */
export function at<T>(statement: Statement, action: () => T): T {
  try {
    return action();
  } catch (error) {
    if (error instanceof AssetLoadError) throw error;
    return refuse(statement, (error as Error).message, error);
  }
}

/** The first word, and the rest. */
export function splitKeyword({ text }: Statement): [keyword: string, rest: string] {
  const [, keyword, rest] = /^([^\s:]*)\s*(.*)$/s.exec(text) as RegExpExecArray;
  return [keyword, rest];
}

/** The trimmed text on each side of the first colon. */
export function splitAtColon(text: string): [before: string, after: string | undefined] {
  const colon = text.indexOf(':');
  return colon < 0 ? [text.trim(), undefined] : [text.slice(0, colon).trim(), text.slice(colon + 1).trim()];
}

/** Parses a file that has one root statement, which begins with `keyword`. */
export function parseRoot(text: string, file: string, keyword: string, warn: Warn): Statement {
  const [root, extra] = parseStatements(text, file, warn);
  if (!root) throw new AssetLoadError(file, `The file is empty. It should begin with "${keyword}".`, { line: 1 });
  const [first, rest] = splitKeyword(root);
  if (first === 'Exception' && extra) refuse(root, rest);
  if (first !== keyword) refuse(root, `The file should begin with "${keyword}", not "${first.slice(0, 40)}".`);
  if (extra) refuse(extra, `"${extra.text}" stands outside the ${keyword} block. Is there a "}" too many above it?`);
  return root;
}

/** Material files have the `#for` loops of shaders. */
function readLines(text: string, file: string): readonly { line: number; text: string }[] {
  try {
    return unrollLoops(file, text);
  } catch (cause) {
    const { reason, line } = cause as ShaderError;
    throw new AssetLoadError(file, `${reason}.`, { line, cause });
  }
}

function parseStatements(text: string, file: string, warn: Warn): Statement[] {
  const top: Statement = { file, line: 1, text: '', children: [] };
  const open = [top];
  for (const { line, text: source } of readLines(text, file)) {
    for (const piece of source.split('//')[0].split(/([{}])|;/)) {
      const { children } = open[open.length - 1];
      const token = piece?.trim();
      if (token === '{') {
        open.push(children.at(-1) ?? refuse({ ...top, line }, 'This "{" follows no statement.'));
      } else if (token === '}') {
        if (open.length > 1) open.pop();
        else warn({ file, line }, 'this "}" closes nothing, and is ignored.');
      } else if (token) {
        children.push({ file, line, text: token, children: [] });
      }
    }
  }
  const unclosed = open[open.length - 1];
  if (unclosed !== top) warn(unclosed, `the block of "${unclosed.text}" is never closed.`);
  return top.children;
}
