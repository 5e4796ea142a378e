import { EngineError } from '@engine/core';
import { fontSetup } from './font-platform.js';

const loads = new Set<Promise<void>>();
let failure: EngineError | undefined;

/** Lays all text out again when the load ends. Until then, text is drawn without it. */
export function track(what: string, load: Promise<unknown>): void {
  const tracked = load
    .then(
      () => void fontSetup.revision++,
      (cause) => {
        failure = new EngineError(`Text could not load ${what}: ${cause?.message ?? cause}`, { cause });
      },
    )
    .finally(() => loads.delete(tracked));
  loads.add(tracked);
}

/** Throws, once, if a load has failed. */
export function reportFailure(): void {
  const error = failure;
  failure = undefined;
  if (error) throw error;
}

/**
 * Repeats the layout until it requests no more loads. A font that arrives may make a line wrap, which needs more code.
 */
export async function untilLoaded(layOut: () => void): Promise<void> {
  for (layOut(); loads.size > 0; layOut()) {
    await Promise.all(loads);
    reportFailure();
  }
}

/** A function that gives the library once it has arrived. The first call asks for it, as does the next after a failure. */
export function lazyLibrary<T>(name: string, load: () => Promise<T>): () => T | undefined {
  let library: T | undefined;
  let isAsked = false;
  const ask = async (): Promise<void> => {
    isAsked = true;
    try {
      library = await load();
    } finally {
      isAsked = false;
    }
  };
  return () => {
    if (!library && !isAsked) track(`the package "${name}"`, ask());
    return library;
  };
}
