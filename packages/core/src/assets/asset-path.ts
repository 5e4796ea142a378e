import { InvalidArgumentError } from '../base/errors.js';

// A path in normal form is an absolute URL, or has forward slashes, no dot segments except leading `..`, and no
// percent-escapes except `%25`, which stays so that normalising twice changes nothing. A `?query` is left as it is.

/** One letter before the colon is a Windows drive, not a scheme. */
export function isUrl(path: string): boolean {
  return /^([a-z][a-z\d+.-]+:\/\/|blob:|data:|file:)/i.test(path);
}

/** True for an address that has no folder and no file name. */
export function isOpaque(path: string): boolean {
  return /^(blob|data):/i.test(path);
}

export function splitQuery(path: string): [file: string, query: string] {
  const start = path.indexOf('?');
  return start < 0 ? [path, ''] : [path.slice(0, start), path.slice(start)];
}

export function normalizePath(path: string): string {
  if (typeof path !== 'string' || path.trim() === '') {
    throw new InvalidArgumentError(`An asset's path must be a string that is not empty, but is "${path}".`);
  }
  const trimmed = path.trim();
  if (isUrl(trimmed)) return parseUrl(trimmed).href;
  const [file, query] = splitQuery(trimmed);
  const plain = file.replace(/(%(?!25)[\da-f]{2})+/gi, decodeEscapes).replaceAll('\\', '/');
  const rooted = plain.startsWith('/');
  const segments: string[] = [];
  for (const segment of plain.split('/')) {
    if (segment === '..' && segments.length > 0 && segments.at(-1) !== '..') segments.pop();
    else if (segment !== '' && segment !== '.') segments.push(segment);
  }
  return (rooted ? '/' : '') + segments.join('/') + query;
}

/** The path that a reference inside the file `base` stands for. */
export function resolvePath(base: string, reference: string): string {
  const path = normalizePath(reference);
  if (isUrl(path) || isOpaque(base)) return path;
  if (isUrl(base)) return parseUrl(encodePath(toLiteralPath(path)), base).href;
  if (path.startsWith('/')) return path;
  const [file] = splitQuery(base);
  return normalizePath(file.slice(0, file.lastIndexOf('/') + 1) + path);
}

/** What locators are given: the file's real name, without any escapes. */
export function toLiteralPath(path: string): string {
  const [file, query] = splitQuery(path);
  return file.replaceAll('%25', '%') + query;
}

export function encodePath(literal: string): string {
  const [file, query] = splitQuery(literal);
  return file.split('/').map(encodeURIComponent).join('/') + query;
}

export function fileNameOf(path: string): string {
  if (isOpaque(path)) return '';
  const [file] = splitQuery(isUrl(path) ? path.split('#')[0] : path);
  return file.slice(file.lastIndexOf('/') + 1);
}

function parseUrl(url: string, base?: string): URL {
  try {
    return new URL(url, base);
  } catch (cause) {
    throw new InvalidArgumentError(`"${url}" is not a valid URL${base ? ` beside "${base}"` : ''}.`, { cause });
  }
}

function decodeEscapes(escapes: string): string {
  try {
    return decodeURIComponent(escapes);
  } catch {
    return escapes.replace(/%(..)/g, (_, hex: string) => String.fromCharCode(Number.parseInt(hex, 16)));
  }
}
