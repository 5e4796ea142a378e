import { resolveImport } from './resolve-import.js';

const sources = import.meta.glob<string>('./**/*.ts', { base: '../examples', import: 'default', query: '?raw' });

/** A file and all that it imports from `examples/`, by path. An edited text takes the place of a file's own. */
export async function loadWithImports(
  entry: string,
  edited: (path: string) => string | undefined,
): Promise<Map<string, string>> {
  const files = new Map<string, string>();
  const load = async (path: string): Promise<void> => {
    const fetchText = sources[`./${path}`];
    if (files.has(path) || !fetchText) return;
    files.set(path, '');
    const text =
      edited(path) ??
      (await fetchText().catch(() => {
        throw new Error(`${path} could not be fetched. Check your connection, and reload the page.`);
      }));
    files.set(path, text);
    const specifiers = [...text.matchAll(/(?:from |import\()['"](\.[^'"]+)['"]/g)].map(([, specifier]) => specifier);
    await Promise.all(specifiers.map((specifier) => load(resolveImport(specifier, path))));
  };
  await load(entry);
  return files;
}
