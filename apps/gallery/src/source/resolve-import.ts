/** The path of the file that another imports. Both count from `examples/`, as in `shared/paint.ts`. */
export function resolveImport(specifier: string, importer: string): string {
  return new URL(specifier, `file:///examples/${importer}`).pathname
    .replace(/^\/examples\//, '')
    .replace(/\.js$/, '.ts');
}
