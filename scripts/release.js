import { cpSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { manifestIn, pnpm, repository } from './workspace.js';

const packages = join(repository, 'packages');
const release = join(repository, 'release');

/** Writes a tarball of each built package to a folder, which it empties first. */
export function pack(destination = release) {
  rmSync(destination, { recursive: true, force: true });
  // pnpm would list every file of every package.
  pnpm(
    ['--filter=./packages/*', '--config.ignore-scripts=true', 'pack', '--pack-destination', destination],
    '.',
    'ignore',
  );
}

/** Copies each built package to `release/<name>`, where the root manifest's dependencies point. */
export function stage() {
  for (const name of readdirSync(packages)) {
    const { devDependencies: _, scripts: __, ...manifest } = manifestIn(join(packages, name));
    for (const path of manifest.files)
      cpSync(join(packages, name, path), join(release, name, path), { recursive: true });
    const text = JSON.stringify(manifest, null, 2).replaceAll('workspace:*', manifest.version);
    writeFileSync(join(release, name, 'package.json'), text);
  }
}
