// Attribute values, written as `<model-viewer>` takes them. Each parser throws a description of what it expected.

/** In the model's units or, if `relative`, as a share of what `auto` stands for. */
export interface Length {
  readonly value: number;
  readonly relative: boolean;
}

/** Each part that is `auto`, or left out, is undefined. Angles are in radians. */
export interface OrbitTerms {
  readonly theta?: number;
  readonly phi?: number;
  readonly radius?: Length;
}

type Units = Readonly<Record<string, number>>;

const ANGLES: Units = { '': 1, rad: 1, deg: Math.PI / 180 };
const LENGTHS: Units = { '': 1, m: 1, cm: 0.01, mm: 0.001 };

function quantity(term: string | undefined, units: Units, wanted: string): number | undefined {
  if (term === undefined || term === 'auto') return undefined;
  const unit = /[a-z%]*$/.exec(term.slice(-4))?.[0] ?? '';
  const digits = term.slice(0, term.length - unit.length);
  const value = digits && Object.hasOwn(units, unit) ? Number(digits) * units[unit] : Number.NaN;
  if (!Number.isFinite(value)) throw new Error(wanted);
  return value;
}

function termsOf(text: string, wanted: string): string[] {
  const terms = text.trim().split(/\s+/);
  if (terms.length > 3) throw new Error(wanted);
  return terms;
}

export function parseAngle(text: string): number | undefined {
  return quantity(text.trim(), ANGLES, 'an angle, such as 30deg or 0.5rad');
}

export function parseOrbit(text: string): OrbitTerms {
  const wanted = 'two angles and a distance above 0, such as "45deg 75deg 2m" or "auto auto 120%"';
  const [theta, phi, distance] = termsOf(text, wanted);
  const value = quantity(distance, { ...LENGTHS, '%': 0.01 }, wanted);
  if (value !== undefined && value <= 0) throw new Error(wanted);
  return {
    theta: quantity(theta, ANGLES, wanted),
    phi: quantity(phi, ANGLES, wanted),
    radius: value === undefined ? undefined : { value, relative: distance.endsWith('%') },
  };
}

export function parsePoint(text: string): (number | undefined)[] {
  const wanted = 'three lengths, such as "0m 1.5m -20cm"';
  const terms = termsOf(text, wanted);
  if (terms.length < 3) throw new Error(wanted);
  return terms.map((term) => quantity(term, LENGTHS, wanted));
}

/** A value that cannot be read is reported, and counts as absent: a mistake in the page must not hide the model. */
export function readAttribute<T>(element: Element, name: string, parse: (text: string) => T): T | undefined {
  const text = element.getAttribute(name);
  try {
    return text ? parse(text) : undefined;
  } catch (error) {
    console.warn(`<engine-viewer>: ${name}="${text?.slice(0, 100)}" is ignored. It takes ${(error as Error).message}.`);
    return undefined;
  }
}
