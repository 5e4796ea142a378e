/** Anything larger is no index, and a hash function would otherwise grow without end. */
const MAX_TERMS = 48;
const MAX_DEGREE = 6;

/** A sum of products of atoms, which are known by number, with the wrapping arithmetic of 32-bit integers. */
export class Polynomial {
  /** Equal for equal polynomials. */
  readonly key: string;

  /** Each coefficient, never 0, by its atoms in rising order with spaces between. */
  private constructor(private readonly coefficients: ReadonlyMap<string, number>) {
    this.key = [...coefficients].sort().join(';');
  }

  static of(value: number, atoms: readonly number[] = []): Polynomial {
    return Polynomial.sum([[value, atoms]]);
  }

  static sum(terms: Iterable<readonly [coefficient: number, atoms: readonly number[]]>): Polynomial {
    const coefficients = new Map<string, number>();
    for (const [coefficient, atoms] of terms) {
      const key = atoms.toSorted((a, b) => a - b).join(' ');
      const total = ((coefficients.get(key) ?? 0) + coefficient) | 0;
      if (total) coefficients.set(key, total);
      else coefficients.delete(key);
    }
    return new Polynomial(coefficients);
  }

  get terms(): [coefficient: number, atoms: number[]][] {
    return [...this.coefficients].map(([key, coefficient]) => [coefficient, key ? key.split(' ').map(Number) : []]);
  }

  /** Its value, if it has no atoms. */
  get constant(): number | undefined {
    return this.coefficients.size === Number(this.coefficients.has('')) ? (this.coefficients.get('') ?? 0) : undefined;
  }

  /** The first atom of its first term: for a polynomial that is one atom, that atom. */
  get atom(): number {
    return this.terms[0][1][0];
  }

  get degree(): number {
    return Math.max(0, ...this.terms.map(([, atoms]) => atoms.length));
  }

  get isUnwieldy(): boolean {
    return this.coefficients.size > MAX_TERMS || this.degree > MAX_DEGREE;
  }

  plus(other: Polynomial | number): Polynomial {
    return Polynomial.sum([...this.terms, ...lift(other).terms]);
  }

  minus(other: Polynomial | number): Polynomial {
    return this.plus(lift(other).times(-1));
  }

  times(other: Polynomial | number): Polynomial {
    const { terms } = lift(other);
    return Polynomial.sum(
      this.terms.flatMap(([a, first]) => terms.map(([b, second]) => [Math.imul(a, b), [...first, ...second]] as const)),
    );
  }
}

export const ZERO: Polynomial = Polynomial.of(0);

function lift(value: Polynomial | number): Polynomial {
  return typeof value === 'number' ? Polynomial.of(value) : value;
}
