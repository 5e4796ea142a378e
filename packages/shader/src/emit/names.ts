/**
 * Hands out identifiers of the form `name_`, `name_1`, `name_2`, with a tag after the underscore for types and
 * helpers. No keyword or built-in of either target ends like that, so nothing can collide.
 */
export class Names {
  readonly #counts = new Map<string, number>();
  readonly #outerCounts?: ReadonlyMap<string, number>;

  /** Names from `outer` are never shadowed, provided that it has handed out all of that tag. */
  constructor(outer?: Names) {
    if (outer) this.#outerCounts = outer.#counts;
  }

  claim(wanted: string, tag = ''): string {
    const words =
      wanted
        .slice(0, 64)
        .replace(/^gl_/, 'gl')
        .match(/[a-z\d]+/gi) ?? [];
    // GLSL reserves double underscores and a few prefixes.
    const base = `${words.join('_')}_${tag}`.replace(/^(?=(web)?gl_|[\d_])/i, 'v');
    const count = this.#counts.get(base) ?? this.#outerCounts?.get(base) ?? 0;
    this.#counts.set(base, count + 1);
    return base + (count || '');
  }
}
