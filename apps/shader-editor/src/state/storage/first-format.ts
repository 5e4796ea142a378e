// The first stored form had one graph for the browser and one for each tab, and all shared one set of files, by name.
import { createStore, get, keys, type UseStore } from 'idb-keyval';
import { newId, type UserFile } from '../../model/files/user-files.js';
import { fileNameFor } from '../document.js';
import { PREFIX, readJson, readWorks, type StoredStep, TAB, writePast, writeWork } from './records.js';

/** Starts the id of such a file. They stay where they are, for a tab that has yet to be reloaded may need them. */
export const FIRST_FORMAT = 'first:';
const KEYS = ['text', 'past', 'unopened'].map((key) => PREFIX + key);

let store: UseStore | undefined;

function fileStore(): UseStore {
  store ??= createStore('shader-editor', 'files');
  return store;
}

export async function readFirstFormatFile(id: string): Promise<UserFile | undefined> {
  const name = id.slice(FIRST_FORMAT.length);
  const file = await get<Blob>(name, fileStore());
  // Some browsers keep only a link to a file on the disk, which may be gone by now.
  const bytes = await file?.arrayBuffer().catch(() => undefined);
  return bytes && { id, name, bytes: new Uint8Array(bytes) };
}

export async function migrate(): Promise<void> {
  for (const storage of [localStorage, sessionStorage]) {
    const [text, past, unopened] = KEYS.map((key) => readJson(storage, key));
    if (typeof text !== 'string') continue;
    const names = await keys<string>(fileStore()).catch(() => []);
    const files = names.map((name) => [name, FIRST_FORMAT + name] as const);
    const stepOf = (text: string): StoredStep => {
      return { name: fileNameFor(/^MaterialDef\s*(.*?)\s*{/.exec(text)?.[1] ?? ''), text, files };
    };
    // The browser's copy is also that of the tab which wrote last.
    const [id = newId()] = [...readWorks()].find(([, { present }]) => present.text === text) ?? [];
    writeWork(id, {
      format: 2,
      savedAt: Date.now(),
      present: stepOf(text),
      unopened: unopened ? { ...(unopened as { name: string; text: string; error: string }), files: [] } : undefined,
    });
    if (storage === sessionStorage) sessionStorage.setItem(TAB, id);
    for (const key of KEYS) storage.removeItem(key);
    if (Array.isArray(past)) writePast(id, past.map(stepOf));
  }
}
