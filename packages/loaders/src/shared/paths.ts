/** A `blob:` or `data:` address has none. */
export function foldersOf(path: string): string[] {
  return /^(blob|data):/.test(path) ? [] : path.split('?')[0].split('/').slice(0, -1);
}

/** A model's library names files relative to itself. This gives the same path relative to the model. */
export function rebase(reference: string, library: string, model: string): string {
  if (/^([/\\]|\w+:)/.test(reference)) return reference;
  const [from, to] = [model, library].map(foldersOf);
  let common = 0;
  while (common < from.length && from[common] === to[common]) common++;
  const isAbsolute = common === 0 && /^(\/|\w+:)/.test(library);
  const up = isAbsolute ? [] : from.slice(common).map(() => '..');
  return [...up, ...to.slice(common), reference].join('/');
}
