import { currentPlatform } from './browser-platform.js';
import type { FontPlatform } from './font-platform.js';

interface AddedFile {
  readonly family: string;
  readonly added: Promise<void>;
  isAdded: boolean;
}

const byPlatform = new WeakMap<FontPlatform, Map<string, AddedFile>>();

/** The platform keeps a font for good, so a file is named after its contents, and loading it again costs nothing. */
function familyOf(file: Uint8Array): string {
  let hash = 0x811c9dc5;
  for (let i = 0; i < file.length; i++) hash = Math.imul(hash ^ file[i], 0x01000193);
  return `engine-font-${file.length}-${hash >>> 0}`;
}

const families = new WeakMap<Uint8Array, string>();

/** Hands a font file to the platform, once. */
export function addFile(file: Uint8Array): AddedFile {
  const family = families.get(file) ?? familyOf(file);
  families.set(file, family);
  const platform = currentPlatform();
  if (!platform) return { family, added: Promise.resolve(), isAdded: true };
  const known = byPlatform.get(platform) ?? new Map<string, AddedFile>();
  byPlatform.set(platform, known);
  const entry: AddedFile = known.get(family) ?? {
    family,
    isAdded: false,
    added: platform.addFont(family, file).then(() => {
      entry.isAdded = true;
    }),
  };
  known.set(family, entry);
  return entry;
}
