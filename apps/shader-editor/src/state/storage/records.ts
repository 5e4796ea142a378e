// The stored form. Text is in `localStorage`, which is written at once, so closing the tab straight after an edit
// loses nothing. Files are in IndexedDB, under ids that are never used again.
import { createStore, type UseStore } from 'idb-keyval';
import type { NodeText } from '../store.js';

export const PREFIX = 'shader-editor:';
const WORK = `${PREFIX}work:`;
const PAST = `${PREFIX}past:`;
/** In `sessionStorage`: the id of the work that this tab had last. */
export const TAB = `${PREFIX}tab`;

export interface StoredStep {
  readonly name: string;
  readonly text: string;
  readonly files: readonly (readonly [path: string, id: string])[];
}

/** All that one tab has open. Its history is stored apart, for a drag does not change that. */
export interface StoredWork {
  readonly format: 2;
  readonly savedAt: number;
  readonly present: StoredStep;
  readonly unopened?: StoredStep & { readonly error: string };
  readonly writing?: NodeText;
}

let store: UseStore | undefined;

export function fileStore(): UseStore {
  store ??= createStore('shader-editor-files', 'files');
  return store;
}

export function readJson(storage: Storage, key: string): unknown {
  try {
    return JSON.parse(storage.getItem(key) ?? 'null');
  } catch {
    return null;
  }
}

/** By id, the latest first. */
export function readWorks(): Map<string, StoredWork> {
  const keys = Array.from({ length: localStorage.length }, (_, index) => localStorage.key(index) ?? '');
  const works = keys.flatMap((key): [string, StoredWork][] => {
    const work = key.startsWith(WORK) ? (readJson(localStorage, key) as StoredWork | null) : null;
    return work?.format === 2 ? [[key.slice(WORK.length), work]] : [];
  });
  return new Map(works.sort(([, a], [, b]) => b.savedAt - a.savedAt));
}

export function readPast(id: string): StoredStep[] {
  const past = readJson(localStorage, PAST + id);
  return Array.isArray(past) ? past : [];
}

/** Where room is short, the history gives way to the graph. Throws if there is none for that either. */
export function writeWork(id: string, work: StoredWork): void {
  try {
    localStorage.setItem(WORK + id, JSON.stringify(work));
  } catch {
    localStorage.removeItem(PAST + id);
    localStorage.setItem(WORK + id, JSON.stringify(work));
  }
}

/** Keeps as many of the latest steps as there is room for. */
export function writePast(id: string, past: readonly StoredStep[]): void {
  try {
    localStorage.setItem(PAST + id, JSON.stringify(past));
  } catch {
    if (past.length > 0) writePast(id, past.slice(Math.ceil(past.length / 2)));
  }
}

export function removeWork(id: string): void {
  for (const key of [WORK, PAST]) localStorage.removeItem(key + id);
}
