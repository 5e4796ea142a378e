import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const repository = fileURLToPath(new URL('..', import.meta.url));
const folder = join(repository, 'packages');

export const packages = readdirSync(folder, { withFileTypes: true })
  .filter((entry) => entry.isDirectory())
  .map(({ name }) => ({
    name,
    folder: join(folder, name),
    manifest: JSON.parse(readFileSync(join(folder, name, 'package.json'), 'utf8')),
  }));

/** Every package's entry points. */
export const entries = packages.flatMap(({ folder, manifest }) =>
  Object.keys(manifest.exports).map((entry) => ({
    specifier: manifest.name + entry.slice(1),
    types: join(folder, manifest.exports[entry].types),
    folder,
  })),
);

/** The text of every source file, by a path such as `core/src/engine.ts`. */
export function readSources(): Record<string, string> {
  const paths = packages.flatMap(({ name }) =>
    readdirSync(join(folder, name, 'src'), { recursive: true, encoding: 'utf8' })
      .filter((file) => file.endsWith('.ts'))
      .map((file) => `${name}/src/${file.replaceAll('\\', '/')}`),
  );
  return Object.fromEntries(paths.map((path) => [path, readFileSync(join(folder, path), 'utf8')]));
}
