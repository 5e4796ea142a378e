// Changes to the document, and its history.
import { checkGraph, type GraphTechnique, type NodeGraph, ShaderNodeError, writeGraph } from '@engine/core/nodes';
import { boardOf, nodeIds, parameterId } from '../model/cards.js';
import { Draft } from '../model/draft.js';
import type { UserFile, UserFiles } from '../model/files/user-files.js';
import { patchMaterial, readMaterial } from '../model/text/material-text.js';
import { type EditorState, notifyOf, type Snapshot, snapshotOf, useEditor } from './store.js';
import { workspaceFor } from './workspace.js';

const HISTORY_STEPS = 200;

/** The field that the last step changed, until the user starts on something else. */
let gesture: string | undefined;

/** Until this is called, edits of one field are one step, however long they take. */
export function endGesture(): void {
  gesture = undefined;
}

export function isEditable({ statements }: GraphTechnique): boolean {
  return !statements.some(({ text }) => /^((Vertex|Fragment)Shader|NoRender)\b/.test(text));
}

export function fileNameFor(material: string): string {
  return `${material.replace(/[/\\:*?"<>|]/g, '_') || 'Material'}.j3md`;
}

/** Reads everything else from the text again. */
export function refresh(changes: Partial<EditorState> = {}): void {
  const state = { ...useEditor.getState(), ...changes };
  const { name, text, library, buildError } = state;
  const graph = readMaterial(text, name);
  const editable = graph.techniques.flatMap((each, index) => (isEditable(each) ? index : []));
  const technique = editable.includes(state.technique) ? state.technique : editable[0];
  const [checked] = checkGraph({ ...graph, techniques: [graph.techniques[technique]] }, library);
  const compiled = checked.problems.length === 0 && buildError instanceof ShaderNodeError ? [buildError] : [];
  const board = boardOf(graph.parameters, graph.techniques[technique], checked, [...checked.problems, ...compiled]);
  const selection = state.selection.filter((id) => board.cards.some((card) => card.id === id));
  useEditor.setState({ ...changes, graph, technique, checked, board, selection });
}

/** Catches up with the files of the present step, and with those that its graph names. */
export async function loadFiles(): Promise<void> {
  const { files } = useEditor.getState();
  const workspace = await workspaceFor(files);
  await workspace.library.load(useEditor.getState().graph);
  if (useEditor.getState().files === files) refresh(workspace);
}

export function draft(): Draft {
  const { graph, technique, library } = useEditor.getState();
  return new Draft(graph, technique, library);
}

/** It may return the cards to select. */
type Change = (draft: Draft, files: Map<string, UserFile>) => unknown;

/** Applies a change as a step of the history. If it throws, nothing changes. Resolves once new files are loaded. */
export function applyEdit(change: Change, field?: string): Promise<void> {
  const old = useEditor.getState();
  const [copy, edited] = [draft(), new Map(old.files)];
  const result = change(copy, edited);
  const text = patchMaterial(old.text, old.graph, copy.graph);
  const same = edited.size === old.files.size && [...edited].every(([path, file]) => old.files.get(path) === file);
  if (text === old.text && same) return Promise.resolve();
  const selection = Array.isArray(result) ? result : old.selection;
  const known = new Set(old.board.cards.map(({ id }) => id));
  const ids = [...copy.graph.parameters.map(({ name }) => parameterId(name)), ...nodeIds(copy.technique)];
  const added = ids.filter((id) => !known.has(id));
  refresh({
    name: copy.graph.name === old.graph.name ? old.name : fileNameFor(copy.graph.name),
    text,
    files: same ? old.files : edited,
    past: field !== undefined && gesture === field ? old.past : withStep(old),
    future: [],
    selection,
    focus: added.length > 0 ? { ids: added, nearest: true } : old.focus,
  });
  gesture = field;
  return same ? Promise.resolve() : loadFiles();
}

/** The same, for the page's controls: a refusal is shown. */
export function edit(change: Change, field?: string): void {
  try {
    applyEdit(change, field).catch(notifyOf);
  } catch (error) {
    notifyOf(error);
  }
}

function withStep(state: EditorState): readonly Snapshot[] {
  return state.text ? [...state.past, snapshotOf(state)].slice(-HISTORY_STEPS) : state.past;
}

/** Puts another document in place of this one, which undo brings back unless another history is given. */
export async function openDocument({ name, text, files }: Snapshot, past?: readonly Snapshot[]): Promise<void> {
  const graph = readMaterial(text, name);
  const technique = graph.techniques.findIndex(isEditable);
  if (technique < 0) throw new Error('This material has no technique made of nodes, so there is no graph to show.');
  const workspace = await workspaceFor(files);
  await workspace.library.load(graph);
  const opened = new Draft(graph, technique, workspace.library);
  opened.tidy(true);
  endGesture();
  refresh({
    ...workspace,
    name,
    text: patchMaterial(text, graph, opened.graph),
    files,
    technique,
    past: past ?? withStep(useEditor.getState()),
    future: [],
    selection: [],
    focus: {},
    buildError: undefined,
  });
}

export function documentOf(graph: NodeGraph, files: UserFiles = useEditor.getState().files): Snapshot {
  return { name: fileNameFor(graph.name), text: writeGraph(graph), files };
}

export async function undo(): Promise<void> {
  const { past, future, ...state } = useEditor.getState();
  if (past.length > 0) await travel(past[past.length - 1], past.slice(0, -1), [snapshotOf(state), ...future]);
}

export async function redo(): Promise<void> {
  const { past, future, ...state } = useEditor.getState();
  if (future.length > 0) await travel(future[0], [...past, snapshotOf(state)], future.slice(1));
}

function travel(step: Snapshot, past: readonly Snapshot[], future: readonly Snapshot[]): Promise<void> {
  const { name, focus } = useEditor.getState();
  endGesture();
  refresh({ ...step, past, future, focus: step.name === name ? focus : {} });
  return loadFiles();
}
