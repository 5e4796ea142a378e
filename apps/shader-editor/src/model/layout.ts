import type { Board, Card, Point } from './cards.js';

// As the style sheet makes them.
export const CARD_WIDTH = 200;
const HEADER = 44;
const ROW = 26;
const PICTURE = 120;
const TEXT_LINE = 18;
const LETTERS_IN_A_LINE = 20;

const GAP = 32;

export function heightOf({ inputs, outputs, parameter, problems }: Card): number {
  const vectors = inputs.filter(({ value, color }) => Array.isArray(value) && value.length > 1 && !color);
  const picture = parameter?.type === 'Texture2D' ? PICTURE : 0;
  const notes = problems.reduce((sum, { length }) => sum + TEXT_LINE * (1 + Math.ceil(length / LETTERS_IN_A_LINE)), 0);
  return HEADER + picture + notes + ROW * (inputs.length + outputs.length + vectors.length);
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
      return place[1] + ROW * (reader.outputs.length + reader.inputs.findIndex(({ name }) => name === targetHandle));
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

/** The nearest place below or above a point where a new card covers no other. */
export function freePlace(cards: readonly Card[], [x, y]: Point, height: number): Point {
  const covers = (top: number): boolean =>
    cards.some((card) => {
      const [left, otherTop] = card.position ?? [Infinity, 0];
      return (
        Math.abs(left - x) < CARD_WIDTH + 12 && top < otherTop + heightOf(card) + 12 && otherTop < top + height + 12
      );
    });
  let shift = 0;
  while (covers(y + shift)) shift = shift > 0 ? -shift : 24 - shift;
  return [x, y + shift];
}
