// Changes to the document, and its history.
import {
  checkGraph,
  type GraphTechnique,
  type NodeGraph,
  readGraph,
  ShaderNodeError,
  writeGraph,
} from '@engine/core/nodes';
import { boardOf } from '../model/cards.js';
import { Draft } from '../model/draft.js';
import { remember } from './storage.js';
import { type EditorState, notify, notifyOf, useEditor } from './store.js';

const HISTORY_STEPS = 200;
const STORED_STEPS = 20;
/** Edits of one field that follow each other this closely are one step. */
const GESTURE_MS = 1000;

let gesture: { readonly key: string; readonly at: number } | undefined;

export function isEditable({ statements }: GraphTechnique): boolean {
  return !statements.some(({ text }) => /^((Vertex|Fragment)Shader|NoRender)\b/.test(text));
}

/** Reads everything else from the text again. */
export function refresh(changes: Partial<EditorState> = {}): void {
  const state = { ...useEditor.getState(), ...changes };
  const { text, library, buildError } = state;
  const graph = readGraph(text, `${/^MaterialDef\s*(.*?)\s*{/.exec(text)?.[1]}.j3md`);
  const editable = graph.techniques.flatMap((each, index) => (isEditable(each) ? index : []));
  const technique = editable.includes(state.technique) ? state.technique : editable[0];
  const [checked] = checkGraph({ ...graph, techniques: [graph.techniques[technique]] }, library);
  const compiled = checked.problems.length === 0 && buildError instanceof ShaderNodeError ? [buildError] : [];
  const board = boardOf(graph.parameters, graph.techniques[technique], checked, [...checked.problems, ...compiled]);
  const selection = state.selection.filter((id) => board.cards.some((card) => card.id === id));
  useEditor.setState({ ...changes, graph, technique, checked, board, selection });
  if (changes.text && !remember('text', text))
    notify('This browser keeps no copy of your work. Save it before you leave.', 'error');
}

export function draft(): Draft {
  const { graph, technique, library } = useEditor.getState();
  return new Draft(graph, technique, library);
}

/** Applies a change as a step of the history. It may return the cards to select. If it throws, nothing changes. */
export function edit(change: (draft: Draft) => unknown, gestureKey?: string): void {
  const { text: old, past, selection } = useEditor.getState();
  try {
    const copy = draft();
    const result = change(copy);
    const text = writeGraph(copy.graph);
    if (text === old) return;
    const continues = gestureKey !== undefined && gesture?.key === gestureKey && Date.now() - gesture.at < GESTURE_MS;
    refresh({
      text,
      past: continues ? past : [...past, old].slice(-HISTORY_STEPS),
      future: [],
      selection: Array.isArray(result) ? result : selection,
    });
    gesture = gestureKey === undefined ? undefined : { key: gestureKey, at: Date.now() };
  } catch (error) {
    notifyOf(error);
  }
}

/** Puts another graph in place of this one, which undo brings back. */
export async function replaceGraph(graph: NodeGraph): Promise<void> {
  const technique = graph.techniques.findIndex(isEditable);
  if (technique < 0) throw new Error('This material has no technique made of nodes, so there is no graph to show.');
  await useEditor.getState().library.load(graph);
  const { text: old, past, library } = useEditor.getState();
  const opened = new Draft(graph, technique, library);
  opened.tidy(true);
  gesture = undefined;
  refresh({
    text: writeGraph(opened.graph),
    technique,
    past: old ? [...past, old] : past,
    future: [],
    selection: [],
    focus: {},
    buildError: undefined,
  });
  rememberHistory();
}

export function rememberHistory(): void {
  remember('past', useEditor.getState().past.slice(-STORED_STEPS));
}

export function undo(): void {
  const { text, past, future } = useEditor.getState();
  if (past.length > 0) travel({ text: past[past.length - 1], past: past.slice(0, -1), future: [text, ...future] });
}

export function redo(): void {
  const { text, past, future } = useEditor.getState();
  if (future.length > 0) travel({ text: future[0], past: [...past, text], future: future.slice(1) });
}

function travel(changes: Pick<EditorState, 'text' | 'past' | 'future'>): void {
  const { name } = useEditor.getState().graph;
  gesture = undefined;
  refresh(changes);
  const { graph, library } = useEditor.getState();
  if (graph.name !== name) useEditor.setState({ focus: {} });
  // A step from before a reload may name files that are not loaded yet.
  void library.load(graph).then(() => refresh());
}
