import { existsSync, readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { repository } from './folders.js';

function namesIn(folder: string, extension: string): string[] {
  const path = join(repository, folder);
  const files = existsSync(path) ? readdirSync(path) : [];
  return files.filter((file) => file.endsWith(extension)).map((file) => basename(file, extension));
}

/** Every scene that has a reference picture. `url` is its module's, from the repository's root. */
export const scenes = ['apps/gallery/src/examples', 'screenshot-tests/scenes'].flatMap((folder) =>
  namesIn(folder, '.ts').map((name) => ({ name, url: `/${folder}/${name}.ts` })),
);
