import { existsSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { FolderLocator } from '../../src/index.js';
import { createAssets } from './loading.js';

const repository = fileURLToPath(new URL('../../../..', import.meta.url));
export const corpus = resolve(repository, process.env.ENGINE_CORPUS || '../shared/corpus');
export const hasCorpus = existsSync(join(corpus, 'manifest.json'));
export const manifest = hasCorpus ? JSON.parse(readFileSync(join(corpus, 'manifest.json'), 'utf8')) : [];

/** An asset manager for a file of the corpus, and the file's path in it: jME's paths start at `assets` or `resources`. */
export function openCorpusFile(fullPath) {
  const [, root = '', path] = /^(.*\/(?:assets|resources)\/)?(.*)$/.exec(fullPath);
  return { ...createAssets(new FolderLocator(join(corpus, root))), path };
}
