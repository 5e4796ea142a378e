import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

/** Collects until `done`, letting finalizers run in between. Gives up after a few rounds. */
export async function collectGarbage(done: () => boolean) {
  setFlagsFromString('--expose-gc');
  const gc = runInNewContext('gc');
  for (let round = 0; round < 20 && !done(); round++) {
    // A `WeakRef` keeps its target until the end of the task in which it was read.
    await new Promise((resolve) => setTimeout(resolve));
    gc();
    await new Promise((resolve) => setTimeout(resolve));
  }
}
