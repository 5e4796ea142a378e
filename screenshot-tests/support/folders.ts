import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

export const repository = fileURLToPath(new URL('../..', import.meta.url));
export const corpus = resolve(repository, process.env.ENGINE_CORPUS || '../shared/corpus');
export const results = join(repository, 'test-results');

// Set once and inherited by the workers, so that simultaneous runs share no folder.
process.env.ENGINE_TEST_RUN ??= `${new Date().toISOString().slice(0, 19).replaceAll(':', '-')}-${process.pid}`;
export const runFolder = join(results, process.env.ENGINE_TEST_RUN);
