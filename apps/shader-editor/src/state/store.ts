import { AssetManager, type MaterialDef, type Spatial } from '@engine/core';
import { type CheckedTechnique, type NodeGraph, NodeLibrary, type ShaderNodeError } from '@engine/core/nodes';
import { create } from 'zustand';
import type { Board } from '../model/cards.js';
import type { Entry } from '../model/catalog.js';
import type { UserFiles } from '../model/files/user-files.js';

/** The document, and a step of its history. The graph, its checks and the board are read from the text. */
export interface Snapshot {
  /** The name of the `.j3md` file. */
  readonly name: string;
  readonly text: string;
  readonly files: UserFiles;
}

/** A material that could not be read as a graph, kept for repair. Its files are those that came with it, by id. */
export interface UnopenedFile extends Snapshot {
  readonly error: string;
}

/** A file of nodes that is being written. */
export interface NodeText {
  readonly path: string;
  readonly text: string;
  readonly isNew: boolean;
  readonly fault?: string;
}

/** What is loaded from the user's files. It follows the document's a moment later. */
export interface Workspace {
  readonly loadedFiles: UserFiles | undefined;
  readonly assets: AssetManager;
  readonly library: NodeLibrary;
  readonly catalog: readonly Entry[];
}

export interface Notice {
  readonly text: string;
  readonly tone: 'info' | 'error';
  readonly offersZip?: boolean;
}

export interface EditorState extends Snapshot, Workspace {
  readonly past: readonly Snapshot[];
  readonly future: readonly Snapshot[];
  readonly graph: NodeGraph;
  readonly technique: number;
  readonly checked: CheckedTechnique;
  readonly board: Board;

  /** The last model that was dropped, for the preview. */
  readonly model: { readonly name: string; readonly spatial: Spatial } | undefined;
  /** The last definition that worked, and what the preview has against the present one. */
  readonly def: MaterialDef | undefined;
  readonly buildError: ShaderNodeError | Error | undefined;
  readonly warnings: readonly string[];

  readonly selection: readonly string[];
  /** A new object asks the canvas to bring these cards, or all, into view. With `nearest`, it moves no more than it must. */
  readonly focus: { readonly ids?: readonly string[]; readonly nearest?: boolean };
  readonly notice: Notice | undefined;
  readonly unopened: UnopenedFile | undefined;
  readonly writing: NodeText | undefined;
}

const assets = new AssetManager();

export const useEditor = create<EditorState>(() => ({
  name: '',
  text: '',
  past: [],
  future: [],
  graph: { name: '', parameters: [], techniques: [] },
  technique: 0,
  checked: { nodes: new Map(), problems: [] },
  board: { cards: [], links: [] },
  files: new Map(),
  loadedFiles: undefined,
  assets,
  library: new NodeLibrary(assets),
  catalog: [],
  model: undefined,
  def: undefined,
  buildError: undefined,
  warnings: [],
  selection: [],
  focus: {},
  notice: undefined,
  unopened: undefined,
  writing: undefined,
}));

export function snapshotOf({ name, text, files }: Snapshot): Snapshot {
  return { name, text, files };
}

export function listOf(words: readonly string[]): string {
  return new Intl.ListFormat('en-GB').format(words);
}

export function notify(text: string, tone: Notice['tone'] = 'info'): void {
  useEditor.setState({ notice: { text, tone } });
}

export function notifyOf(error: unknown): void {
  notify(error instanceof Error ? error.message : String(error), 'error');
}
