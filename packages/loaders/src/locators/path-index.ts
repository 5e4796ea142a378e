/** Normalises a path, removing the differences that come from copying files between systems. */
export function foldPath(path: string): string {
  let plain = path;
  try {
    plain = decodeURIComponent(path);
  } catch {
    // The percent sign is part of the name.
  }
  return plain.normalize().toLowerCase();
}

/** Finds things by path. Letter case matters only between paths that differ in nothing else. */
export class PathIndex<T> {
  readonly #exact = new Map<string, T>();
  readonly #folded = new Map<string, T>();

  constructor(entries: Iterable<readonly [string, T]>) {
    for (const [stored, value] of entries) {
      const path = stored.replaceAll('\\', '/').replace(/^(\.?\/)+/, '');
      this.#exact.set(path, value);
      this.#folded.set(foldPath(path), value);
    }
  }

  get paths(): string[] {
    return [...this.#exact.keys()];
  }

  get(path: string): T | undefined {
    const [file] = path.split('?');
    return this.#exact.get(file) ?? this.#folded.get(foldPath(file));
  }
}
