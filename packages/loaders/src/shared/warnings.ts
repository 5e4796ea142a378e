import { type AssetInfo, AssetLoadError } from '@engine/core';

/** A place in a file. `line` may be a getter that counts lines, since it is read only for a message. */
export interface Place {
  readonly path: string;
  readonly line?: number | undefined;
}

/** docs/formats.md states this limit. */
const MOST_WARNINGS = 20;

/** The warnings of one load. Each is given once, for the first place that earns it, so that they stay readable. */
export class Warnings {
  readonly #file: AssetInfo;
  readonly #given = new Set<string>();

  constructor(file: AssetInfo) {
    this.#file = file;
  }

  /** `kind` is what repeats have in common, where that is not the whole message. */
  add(place: Place, message: string, kind: string = message): void {
    const key = `${place.path} ${kind}`;
    if (this.#given.size > MOST_WARNINGS || this.#given.has(key)) return;
    this.#given.add(key);
    if (this.#given.size > MOST_WARNINGS) {
      this.#file.warn(`it has more than ${MOST_WARNINGS} faults, and the rest are not listed.`);
      return;
    }
    const { path, line } = place;
    this.#file.assets.warn(`${line === undefined ? path : `${path}:${line}`}: ${message}`);
  }
}

export function refuse({ path, line }: Place, reason: string, cause?: unknown): never {
  throw new AssetLoadError(path, reason, { line, cause });
}
