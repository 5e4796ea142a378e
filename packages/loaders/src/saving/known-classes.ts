import type { Saver, Savers } from '@engine/core';
import type { WrittenClass } from '../j3o/container/write-container.js';
import { type LoadSavers, type SavableEntry, savables } from '../j3o/savable.js';
import type { Codec, Codecs } from './codec.js';
import { FORMAT_VERSION } from './format.js';

interface Named<Code> extends WrittenClass {
  readonly code: Code;
}

/** How the objects of one class are saved: in up to three parts, each by the code that knows it. */
export interface Plan {
  /** The class in the file. */
  readonly type: WrittenClass;
  /** For the part that it has as one of the engine's classes. */
  readonly codec?: Named<Codec>;
  /** For the part that it has as a class of another package. */
  readonly saver?: Named<Saver>;
  /** Whether it writes the rest itself. */
  readonly isRegistered?: boolean;
  /** The properties that the class itself makes. Undefined for a subclass of the class that is known. */
  readonly ownKeys?: ReadonlySet<string>;
}

type Sample = readonly [prototype: object, ownKeys: ReadonlySet<string>];

const samples = new WeakMap<Codec | Saver, readonly Sample[]>();

function samplesOf(code: Codec | Saver): readonly Sample[] {
  const known =
    samples.get(code) ??
    ('samples' in code ? (code.samples() as object[]) : [code.sample()]).map(
      (sample): Sample => [Object.getPrototypeOf(sample), new Set(Object.keys(sample))],
    );
  samples.set(code, known);
  return known;
}

/** The classes that one attempt at saving knows, and what else it would need to know. */
export class KnownClasses {
  /** Whether it met a class that further codecs might know. */
  metUnknownClass = false;
  /** Of the classes that it met. */
  readonly saverSources: Set<LoadSavers> = new Set();
  /** All by prototype. */
  readonly #known = new Map<object, Plan>();
  readonly #registered = new Map<object, SavableEntry>(
    [...savables.values()].map((each) => [each.type.prototype, each]),
  );
  readonly #plans = new Map<object, Plan | undefined>();

  constructor(codecs: Codecs, savers: Savers) {
    for (const [name, code] of Object.entries(codecs)) {
      const codec = { name, version: FORMAT_VERSION, code };
      this.#known.set(code.type.prototype as object, { type: codec, codec });
      for (const [prototype, ownKeys] of samplesOf(code)) this.#known.set(prototype, { type: codec, codec, ownKeys });
    }
    for (const [name, code] of Object.entries(savers)) {
      const saver = { name, version: code.version ?? 0, code };
      for (const [prototype, ownKeys] of samplesOf(code)) this.#known.set(prototype, { type: saver, saver, ownKeys });
    }
  }

  /** Undefined if the object cannot be saved. */
  planFor(object: object): Plan | undefined {
    const prototype = Object.getPrototypeOf(object) ?? Object.prototype;
    if (!this.#plans.has(prototype)) this.#plans.set(prototype, this.#makePlan(prototype));
    return this.#plans.get(prototype);
  }

  #makePlan(prototype: object): Plan | undefined {
    const { loadSavers } = (prototype.constructor ?? {}) as { loadSavers?: LoadSavers };
    if (loadSavers) this.saverSources.add(loadSavers);
    const ancestors = this.#ancestorsOf(prototype);
    // Only a codec with `fill` or a saver with `read` can restore an object that a subclass has constructed.
    const codec = ancestors.find(({ codec }) => codec?.code.fill)?.codec;
    const saver = ancestors.find(({ saver }) => saver?.code.read)?.saver;
    const entry = this.#registered.get(prototype);
    if (entry) return { type: entry, codec, saver, isRegistered: true };
    const exact = this.#known.get(prototype);
    const nearest = exact ?? ancestors[0];
    return nearest?.ownKeys && { codec, ...nearest, ownKeys: exact?.ownKeys };
  }

  /** The known classes from a prototype up. That everything is an `Object` does not count. */
  #ancestorsOf(prototype: object): Plan[] {
    const ancestors: Plan[] = [];
    for (let at = prototype; at && at !== Object.prototype; at = Object.getPrototypeOf(at)) {
      const known = this.#known.get(at);
      if (known) ancestors.push(known);
      else if (ancestors.length === 0 && !this.#registered.has(at)) this.metUnknownClass = true;
    }
    return ancestors;
  }
}
