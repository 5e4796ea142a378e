import { braced } from '../emit/writer.js';
import type { Polynomial } from '../kernel/proof/polynomial.js';
import { type Axis, heftOf, keyOfAxes, type Window } from '../kernel/proof/windows.js';

/** The values from `range.x` to `range.y` whose product with `weight` lies from `low` to `high`. */
export const SOLVE: string[] = braced('ivec2 solve(int weight, int low, int high, ivec2 range)', [
  'ivec2 span = weight < 0 ? -ivec2(high, low) : ivec2(low, high);',
  'int size = max(abs(weight), 1);',
  'if (span.y < 0 || (weight == 0 && span.x > 0)) return ivec2(0, -1);',
  'if (weight == 0) return range;',
  'return ivec2(max(range.x, (max(span.x, 0) + size - 1) / size), min(range.y, span.y / size));',
]);

/** What `search` needs of the pass that it is written into. */
export interface SearchContext {
  /** A uniform value as an `int` that is safe beside any operator. */
  print(value: Polynomial): string;
  /** The first and last address of the fragment, in each coordinate. */
  readonly own: readonly (readonly [first: string, last: string])[];
  readonly workGroupSize: readonly number[];
}

/**
 * Loops that call `invoke` for each invocation whose window reaches the fragment. Each axis, heaviest first, runs over
 * the values that leave a remainder which the lighter ones can still make up. That is mostly a single value. It is more
 * where a dispatch is wider than the rows that it indexes, and the kernel's own guard then turns the extra ones away.
 */
export function search(windows: readonly Window[], context: SearchContext): string[] {
  const keys = new Set(windows.map(({ axes }) => keyOfAxes(axes)));
  return [...keys].flatMap((key) =>
    searchAlike(
      windows.filter(({ axes }) => keyOfAxes(axes) === key),
      context,
    ),
  );
}

/** Windows with the same axes share their loops, for a browser compiles the whole kernel once for each call of `invoke`. */
function searchAlike(windows: readonly Window[], { print, own, workGroupSize }: SearchContext): string[] {
  const [{ axes, low }] = windows;
  const edge = (side: 'low' | 'high', coordinate: number): string =>
    windows
      .map((window) => print(window[side][coordinate]))
      .reduce((earlier, one, index) => `(window == ${index} ? ${one} : ${earlier})`);
  const nameOf = (axis: Axis): string => `axis${axes.indexOf(axis)}`;
  const rangeOf = ({ count, pin }: Axis): [string, string] => {
    const last = print(count.minus(1));
    return pin ? [`max(${print(pin)}, 0)`, `min(${print(pin)}, ${last})`] : ['0', last];
  };
  const loop = (axis: Axis, range: string, body: string[], once = false): string[] => {
    const [name, ends] = [nameOf(axis), `${nameOf(axis)}range`];
    if (once)
      return [`ivec2 ${ends} = ${range};`, `int ${name} = ${ends}.x;`, ...braced(`if (${name} <= ${ends}.y)`, body)];
    return [
      `ivec2 ${ends} = ${range};`,
      ...braced(`for (int ${name} = ${ends}.x; ${name} <= ${ends}.y; ${name}++)`, body),
    ];
  };

  const fixed = axes.filter(({ pin }) => pin?.constant === 0);
  const nest = (coordinate: number, known: readonly Axis[]): string[] => {
    const open = axes.filter((axis) => !known.includes(axis));
    if (coordinate === low.length) {
      return open.reduce((body, axis) => loop(axis, `ivec2(${rangeOf(axis).join(', ')})`, body), [invocation()]);
    }
    const weightOf = (axis: Axis): Polynomial => axis.weights[coordinate];
    const moves = (axis: Axis): boolean => weightOf(axis).constant !== 0 && !fixed.includes(axis);
    const taken = known
      .filter(moves)
      .map((axis) => ` - ${print(weightOf(axis))} * ${nameOf(axis)}`)
      .join('');
    const least = `${own[coordinate][0]} - ${edge('high', coordinate)}${taken}`;
    const most = `${own[coordinate][1]} - ${edge('low', coordinate)}${taken}`;
    const [axis, ...lighter] = open
      .filter(moves)
      .toReversed()
      .sort((a, b) => heftOf(weightOf(b)) - heftOf(weightOf(a)));
    if (!axis) return braced(`if (${least} <= 0 && ${most} >= 0)`, nest(coordinate + 1, known));
    const reach = (extreme: string): string =>
      lighter
        .map(
          (one) =>
            ` - ${extreme}(${rangeOf(one)
              .map((end) => `${print(weightOf(one))} * ${end}`)
              .join(', ')})`,
        )
        .join('');
    const range = `solve(${print(weightOf(axis))}, ${least}${reach('max')}, ${most}${reach('min')}, ivec2(${rangeOf(axis).join(', ')}))`;
    const once = !lighter.length && windows.every((window) => isSoleWriter(window, axis, coordinate));
    return loop(axis, range, nest(coordinate + Number(!lighter.length), [...known, axis]), once);
  };

  const invocation = (): string => {
    const ids = workGroupSize.map((size, dimension) =>
      axes
        .filter((axis) => axis.kind !== 'counter' && axis.dimension === dimension && !fixed.includes(axis))
        .map((axis) => (axis.kind === 'group' ? `${nameOf(axis)} * ${size}` : nameOf(axis)))
        .join(' + '),
    );
    return `invoke(uvec3(${ids.map((id) => id || '0').join(', ')}));`;
  };

  return braced(windows.length > 1 ? `for (int window = 0; window < ${windows.length}; window++)` : '', nest(0, fixed));
}

/** Whether one step along the axis moves the window clear of every texel that it reached, so that no loop is needed. */
function isSoleWriter({ axes, low, high }: Window, { weights }: Axis, coordinate: number): boolean {
  const step = Math.abs(weights[coordinate].constant ?? 0);
  const span = high[coordinate].minus(low[coordinate]).constant ?? Infinity;
  if (low.length > 1) return span < step;
  const moves = [low[0], ...axes.map((axis) => axis.weights[0])].flatMap(({ terms }, index) =>
    terms.filter(([, atoms]) => index > 0 || atoms.length > 0),
  );
  if (moves.some(([coefficient]) => coefficient % 4 !== 0)) return span + 3 < step;
  const lane = (low[0].terms.find(([, atoms]) => atoms.length === 0)?.[0] ?? 0) & 3;
  return lane + span < step;
}
