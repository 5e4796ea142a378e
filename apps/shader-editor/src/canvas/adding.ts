import type { Link, Point } from '../model/cards.js';
import type { Entry } from '../model/catalog.js';
import { Draft } from '../model/draft.js';
import { freePlace, heightOf } from '../model/layout.js';
import { tryConnecting } from '../model/refusals.js';
import { edit } from '../state/document.js';
import { useEditor } from '../state/store.js';

/** The socket that a wire was pulled from before it was let go over nothing. */
export interface LooseEnd {
  readonly card: string;
  readonly port: string;
  readonly side: 'source' | 'target';
}

/** Adds a card and selects it. A loose end is joined to the socket of the new card that suits it best. */
export function addCard(entry: Entry, point: Point, options: { end?: LooseEnd; avoidOthers?: boolean } = {}): void {
  edit((draft) => {
    const id = draft.add(entry, point);
    const { cards } = draft.board();
    const card = cards.find((each) => each.id === id);
    if (card && options.avoidOthers)
      draft.move(
        id,
        freePlace(
          cards.filter((each) => each !== card),
          point,
          heightOf(card),
        ),
      );
    const { end } = options;
    if (card && end) {
      const fromOutput = end.side === 'source';
      const type = cards
        .find((each) => each.id === end.card)
        ?.[fromOutput ? 'outputs' : 'inputs'].find(({ name }) => name === end.port)?.type;
      const sockets = (fromOutput ? card.inputs : card.outputs).toSorted(
        (a, b) => Number(b.type === type) - Number(a.type === type),
      );
      const links = sockets.map(
        ({ name }): Link =>
          fromOutput
            ? { source: end.card, sourceHandle: end.port, target: id, targetHandle: name }
            : { source: id, sourceHandle: name, target: end.card, targetHandle: end.port },
      );
      const { technique, library } = useEditor.getState();
      const link = links.find((each) => tryConnecting(new Draft(draft.graph, technique, library), each) === undefined);
      if (link) draft.connect(link);
    }
    return [id];
  });
}
