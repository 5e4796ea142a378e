// What survives a reload. Text is written at once, so that closing the tab straight after an edit loses nothing.
import { createStore, entries, setMany, type UseStore } from 'idb-keyval';
import type { UserFiles } from './user-files.js';

type Key = 'text' | 'past' | 'unopened';

const PREFIX = 'shader-editor:';
let database: UseStore | undefined;

function fileStore(): UseStore {
  database ??= createStore('shader-editor', 'files');
  return database;
}

/** Returns whether the browser took it. A tab keeps a copy of its own, so that two tabs do not swap their work. */
export function remember(key: Key, value: unknown): boolean {
  try {
    for (const storage of [sessionStorage, localStorage]) storage.setItem(PREFIX + key, JSON.stringify(value ?? null));
    return true;
  } catch {
    return false;
  }
}

export function recall(key: Key): unknown {
  try {
    return JSON.parse(sessionStorage.getItem(PREFIX + key) ?? localStorage.getItem(PREFIX + key) ?? 'null');
  } catch {
    return null;
  }
}

export async function rememberFiles(files: readonly File[]): Promise<boolean> {
  try {
    await setMany(
      files.map((file) => [file.name, file]),
      fileStore(),
    );
    return true;
  } catch {
    return false;
  }
}

export async function recallFiles(): Promise<UserFiles> {
  try {
    return new Map(await entries<string, File>(fileStore()));
  } catch {
    return new Map();
  }
}
