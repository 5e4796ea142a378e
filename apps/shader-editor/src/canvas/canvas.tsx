import {
  Background,
  type Connection,
  Controls,
  type Edge,
  type OnConnectEnd,
  Panel,
  ReactFlow,
  useConnection,
  useNodesInitialized,
  useReactFlow,
} from '@xyflow/react';
import { type MouseEvent, type ReactNode, useEffect, useMemo, useRef, useState } from 'react';
import type { Link } from '../model/cards.js';
import { viewShowing } from '../model/layout.js';
import { tryConnecting } from '../model/refusals.js';
import { NodeFinder } from '../panels/palette.js';
import { draft, edit } from '../state/document.js';
import { notify, useEditor } from '../state/store.js';
import { addCard, type LooseEnd } from './adding.js';
import { type CardNode, CardView } from './card-view.js';
import { useCanvasPoints } from './points.js';

const NODE_TYPES = { card: CardView };
const FIT = { padding: '28px', maxZoom: 1 } as const;

interface Menu {
  readonly x: number;
  readonly y: number;
  readonly end?: LooseEnd;
}

function linkOf({ source, sourceHandle, target, targetHandle }: Connection | Edge): Link {
  return { source, sourceHandle: sourceHandle ?? '', target, targetHandle: targetHandle ?? '' };
}

/** The pointer asks about one wire many times a second. */
let lastAnswer: { readonly question: string; readonly text: string; readonly refusal: string | undefined } | undefined;

function refusalOf(link: Link): string | undefined {
  const question = JSON.stringify(link);
  const { text } = useEditor.getState();
  if (lastAnswer?.question !== question || lastAnswer.text !== text)
    lastAnswer = { question, text, refusal: tryConnecting(draft(), link) };
  return lastAnswer.refusal;
}

/** Says why not, while the wire is still in the hand. */
function WireHint(): ReactNode {
  const refused = useConnection(
    ({ isValid, toHandle, fromHandle }) =>
      isValid === false && toHandle && toHandle.type !== fromHandle?.type && `${toHandle.nodeId} ${toHandle.id}`,
  );
  return refused ? (
    <Panel position="top-center" className="toast error">
      {lastAnswer?.refusal}
    </Panel>
  ) : null;
}

/** The board as the graph library's nodes, which also hold sizes, and positions during a drag. */
function useCardNodes(): [CardNode[], (change: (nodes: CardNode[]) => CardNode[]) => void] {
  const cards = useEditor(({ board }) => board.cards);
  const selection = useEditor((state) => state.selection);
  const [nodes, setNodes] = useState<CardNode[]>([]);
  useEffect(() => {
    setNodes((before) => {
      const known = new Map(before.map((node) => [node.id, node]));
      return cards.map((card): CardNode => {
        const old = known.get(card.id);
        const selected = selection.includes(card.id);
        // A card that is as it was is not drawn again.
        if (old && JSON.stringify(old.data) === JSON.stringify(card))
          return old.selected === selected ? old : { ...old, selected };
        const [x, y] = card.position ?? [0, 0];
        return { ...old, id: card.id, type: 'card', data: card, position: { x, y }, selected };
      });
    });
  }, [cards, selection]);
  return [nodes, setNodes];
}

export function Canvas(): ReactNode {
  const [nodes, setNodes] = useCardNodes();
  const links = useEditor(({ board }) => board.links);
  const focus = useEditor((state) => state.focus);
  const [pickedLinks, setPickedLinks] = useState<readonly string[]>([]);
  const [menu, setMenu] = useState<Menu>();
  const { fitView, getNodesBounds, getViewport, setViewport } = useReactFlow();
  const frame = useRef<HTMLDivElement>(null);
  const { at } = useCanvasPoints();
  const measured = useNodesInitialized();
  const focused = useRef<object>(undefined);

  useEffect(() => {
    const { cards } = useEditor.getState().board;
    const current =
      nodes.length === cards.length && nodes.every(({ id, measured }, i) => id === cards[i].id && measured);
    if (!measured || !current || focused.current === focus) return;
    focused.current = focus;
    requestAnimationFrame(() => {
      const { clientWidth: width = 0, clientHeight: height = 0 } = frame.current ?? {};
      const shown = nodes.filter(({ id }) => focus.ids?.includes(id));
      if (!focus.nearest) void fitView({ ...FIT, nodes: focus.ids && shown });
      else if (shown.length > 0) void setViewport(viewShowing(getNodesBounds(shown), getViewport(), width, height));
    });
  }, [focus, measured, nodes, fitView, getNodesBounds, getViewport, setViewport]);

  const edges = useMemo(
    () =>
      links.map(
        ({ type, faulty, label, ...link }): Edge => ({
          ...link,
          label: label || undefined,
          selected: pickedLinks.includes(link.id),
          className: faulty ? 'faulty' : `type-${type}`,
        }),
      ),
    [links, pickedLinks],
  );

  const openMenu = (event: MouseEvent | globalThis.MouseEvent): void => {
    event.preventDefault();
    setMenu({ x: event.clientX, y: event.clientY });
  };
  const letGo: OnConnectEnd = (event, { isValid, fromHandle, toHandle }) => {
    if (isValid || !fromHandle) return;
    const { clientX: x, clientY: y } = 'changedTouches' in event ? event.changedTouches[0] : event;
    if (toHandle?.type === fromHandle.type) {
      if (toHandle.nodeId !== fromHandle.nodeId)
        notify('A wire joins an output, on the right of a node, to an input, on the left.', 'error');
    } else if (toHandle) notify(lastAnswer?.refusal ?? '', 'error');
    else if (document.elementFromPoint(x, y)?.matches('.react-flow__pane')) {
      setMenu({ x, y, end: { card: fromHandle.nodeId, port: fromHandle.id ?? '', side: fromHandle.type } });
    }
  };

  return (
    <div className="canvas" ref={frame}>
      <ReactFlow<CardNode>
        nodes={nodes}
        edges={edges}
        nodeTypes={NODE_TYPES}
        forceColorMode="dark"
        minZoom={0.15}
        connectionRadius={26}
        zoomOnDoubleClick={false}
        deleteKeyCode={['Delete', 'Backspace']}
        onNodesChange={(changes) => {
          const next = changes.applyTo(nodes);
          const selection = next.filter(({ selected }) => selected).map(({ id }) => id);
          const before = nodes.filter(({ selected }) => selected).map(({ id }) => id);
          setNodes((current) => changes.applyTo(current));
          if (selection.join() !== before.join()) useEditor.setState({ selection });
          // The arrow keys move cards too, with no drag to end.
          const moved = next.filter(
            ({ dragging, position: { x, y }, data }) =>
              !dragging && data.position && Math.hypot(x - data.position[0], y - data.position[1]) >= 1,
          );
          if (moved.length > 0)
            edit((copy) => moved.forEach(({ id, position: { x, y } }) => void copy.move(id, [x, y])));
        }}
        onEdgesChange={(changes) =>
          setPickedLinks(changes.applyTo(edges).flatMap(({ id, selected }) => (selected ? id : [])))
        }
        onBeforeDelete={async (doomed) => {
          edit((copy) => {
            copy.disconnect(doomed.edges.map(linkOf));
            copy.remove(doomed.nodes.map(({ id }) => id));
          });
          setPickedLinks([]);
          return false;
        }}
        isValidConnection={(connection) => refusalOf(linkOf(connection)) === undefined}
        onConnect={(connection) => edit((copy) => copy.connect(linkOf(connection)))}
        onConnectStart={() => useEditor.setState({ notice: undefined })}
        onConnectEnd={letGo}
        onEdgeDoubleClick={(_, edge) => edit((copy) => copy.disconnect([linkOf(edge)]))}
        onPaneContextMenu={openMenu}
        onDoubleClick={(event) => (event.target as Element).matches('.react-flow__pane') && openMenu(event)}
      >
        <Background gap={22} size={1.3} />
        <Controls showInteractive={false} fitViewOptions={FIT} orientation="horizontal" />
        <WireHint />
      </ReactFlow>
      {menu && (
        <div
          className="quick-add"
          style={{ left: Math.min(menu.x, innerWidth - 270), top: Math.max(0, Math.min(menu.y, innerHeight - 400)) }}
        >
          <NodeFinder
            onClose={() => setMenu(undefined)}
            onPick={(entry) => {
              addCard(entry, at(menu.x, menu.y), { end: menu.end });
              setMenu(undefined);
            }}
          />
        </div>
      )}
    </div>
  );
}
