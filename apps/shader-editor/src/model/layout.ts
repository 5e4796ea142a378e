import type { Board, Card, Point } from './cards.js';

// As the style sheet makes them.
export const CARD_WIDTH = 200;
const HEADER = 44;
const ROW = 26;
const PICTURE = 120;
const TEXT_LINE = 18;
const LETTERS_IN_A_LINE = 20;

const GAP = 32;
const MARGIN = 12;

const shownOf = (inputs: Card['inputs']): Card['inputs'] => inputs.filter(({ folded }) => !folded);

export function heightOf({ inputs, outputs, parameter, problems }: Card): number {
  const shown = shownOf(inputs);
  const unfolder = shown.length < inputs.length ? 1 : 0;
  const vectors = shown.filter(({ value, color }) => Array.isArray(value) && value.length > 1 && !color);
  const picture = parameter?.type === 'Texture2D' ? PICTURE : 0;
  const notes = problems.reduce((sum, { length }) => sum + TEXT_LINE * (1 + Math.ceil(length / LETTERS_IN_A_LINE)), 0);
  return HEADER + picture + notes + ROW * (shown.length + unfolder + outputs.length + vectors.length);
}

/**
 * Places the cards in columns, so that wires run from left to right. Each card lies level with the inputs that it feeds,
 * which general layouts cannot do, for they know nothing of the order of a card's inputs.
 */
export function layOut({ cards, links }: Board): Map<string, Point> {
  const byId = new Map(cards.map((card) => [card.id, card]));
  const depths = new Map<string, number>();
  const depthOf = (id: string): number => {
    if (!depths.has(id)) {
      // Set first, which ends a cycle.
      depths.set(id, 0);
      depths.set(
        id,
        Math.max(0, ...links.filter(({ source }) => source === id).map(({ target }) => depthOf(target) + 1)),
      );
    }
    return depths.get(id) as number;
  };
  const places = new Map<string, Point>();
  const levelOf = (card: Card): number => {
    const levels = links.flatMap(({ source, target, targetHandle }) => {
      const [reader, place] = [byId.get(target), places.get(target)];
      if (source !== card.id || !reader || !place) return [];
      return (
        place[1] + ROW * (reader.outputs.length + shownOf(reader.inputs).findIndex(({ name }) => name === targetHandle))
      );
    });
    return levels.length > 0 ? mean(levels) : 0;
  };

  for (const depth of [...new Set(cards.map(({ id }) => depthOf(id)))].sort((a, b) => a - b)) {
    const column = cards.filter(({ id }) => depthOf(id) === depth).map((card) => ({ card, level: levelOf(card) }));
    let bottom = -Infinity;
    const stacked = column
      .sort((a, b) => a.level - b.level)
      .map(({ card, level }) => {
        const top = Math.max(level, bottom + GAP);
        bottom = top + heightOf(card);
        return { id: card.id, top, pushed: top - level };
      });
    const lift = Math.round(mean(stacked.map(({ pushed }) => pushed)));
    for (const { id, top } of stacked) places.set(id, [-depth * (CARD_WIDTH + 1.5 * GAP), Math.round(top) - lift]);
  }
  const top = Math.min(...[...places.values()].map(([, y]) => y));
  return new Map([...places].map(([id, [x, y]]) => [id, [x, y - top]]));
}

function mean(numbers: readonly number[]): number {
  return numbers.reduce((sum, number) => sum + number, 0) / numbers.length;
}

/** The nearest place to a point where a new card covers no other. */
export function freePlace(cards: readonly Card[], [x, y]: Point, height: number, width = CARD_WIDTH): Point {
  const boxes = cards.flatMap((card) => (card.position ? { at: card.position, height: heightOf(card) } : []));
  const isFree = ([left, top]: Point): boolean =>
    boxes.every(
      ({ at, height: other }) =>
        left >= at[0] + CARD_WIDTH + MARGIN ||
        at[0] >= left + width + MARGIN ||
        top >= at[1] + other + MARGIN ||
        at[1] >= top + height + MARGIN,
    );
  // Such a place is level with the point or touches a card, in each direction.
  const lefts = [x, ...boxes.flatMap(({ at }) => [at[0] - width - MARGIN, at[0] + CARD_WIDTH + MARGIN])];
  const tops = [y, ...boxes.flatMap((box) => [box.at[1] - height - MARGIN, box.at[1] + box.height + MARGIN])];
  const places = [...new Set(lefts)].flatMap((left) => [...new Set(tops)].map((top): Point => [left, top]));
  const distance = ([left, top]: Point): number => (left - x) ** 2 + (top - y) ** 2;
  return places.sort((a, b) => distance(a) - distance(b)).find(isFree) ?? [x, y];
}

export interface Box {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

/** A point p of the graph is at `p * zoom + (x, y)` on the canvas. */
export interface View {
  readonly x: number;
  readonly y: number;
  readonly zoom: number;
}

/** The nearest view in which a box is whole on a canvas of this size. It zooms out only if it must. */
export function viewShowing(box: Box, view: View, width: number, height: number): View {
  const zoom = Math.min(view.zoom, (width - 2 * MARGIN) / box.width, (height - 2 * MARGIN) / box.height);
  const shift = (offset: number, start: number, size: number, room: number): number =>
    Math.max(Math.min(offset, room - MARGIN - (start + size) * zoom), MARGIN - start * zoom);
  return { x: shift(view.x, box.x, box.width, width), y: shift(view.y, box.y, box.height, height), zoom };
}
