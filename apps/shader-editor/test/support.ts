import { IDBFactory } from 'fake-indexeddb';
import { vi } from 'vitest';

export function memoryStorage(items = {}) {
  const map = new Map<string, string>(Object.entries(items));
  return {
    map,
    room: Infinity,
    get length() {
      return map.size;
    },
    key: (index) => [...map.keys()][index] ?? null,
    getItem: (key) => map.get(key) ?? null,
    removeItem: (key) => void map.delete(key),
    setItem(key, value) {
      if ([...new Map(map).set(key, value).values()].join('').length > this.room) throw new Error('QuotaExceededError');
      map.set(key, value);
    },
  };
}

/** A picture of one pixel, as an uncompressed TGA file. */
export function picture(name, red) {
  return new File([Uint8Array.of(0, 0, 2, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 1, 0, 24, 0, 0, 0, red)], name);
}

/** What the tabs of one browser share. Each tab has modules of its own, and must be `front()` to be used. */
export function browser(stored = {}) {
  const localStorage = memoryStorage(stored);
  const held = new Map<string, object>();
  vi.stubGlobal('localStorage', localStorage);
  vi.stubGlobal('indexedDB', new IDBFactory());

  async function open(sessionStorage = memoryStorage()) {
    const locks = {
      query: async () => ({ held: [...held.keys()].map((name) => ({ name })) }),
      async request(name, _, hold) {
        await null;
        if (held.has(name)) return hold(null);
        held.set(name, locks);
        await hold({ name });
        held.delete(name);
      },
    };
    const front = () => vi.stubGlobal('sessionStorage', sessionStorage).stubGlobal('navigator', { locks });
    const close = () => held.forEach((owner, name) => void (owner === locks && held.delete(name)));
    front();
    vi.resetModules();
    const modules = {
      ...(await import('../src/state/store.js')),
      ...(await import('../src/state/document.js')),
      ...(await import('../src/state/opening.js')),
      ...(await import('../src/state/receiving.js')),
      ...(await import('../src/state/saving.js')),
      ...(await import('../src/state/writing.js')),
      ...(await import('../src/state/storage/works.js')),
    };
    await modules.start();
    return {
      ...modules,
      sessionStorage,
      front,
      close,
      state: modules.useEditor.getState,
      drop: (files, card?) => modules.receiveFiles(files, { card, point: [0, 0] }),
      rename: (name) => modules.edit(({ graph }) => void Object.assign(graph, { name })),
      /** The red of the picture that the preview would get for this path. */
      red: async (path) => (await modules.useEditor.getState().assets.loadTexture(path)).image.levelData[0][0],
      reload() {
        close();
        return open(sessionStorage);
      },
    };
  }
  return { open, localStorage };
}
