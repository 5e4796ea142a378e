import { AssetManager, type MaterialDef } from '@engine/core';
import { type CheckedTechnique, type NodeGraph, NodeLibrary, type ShaderNodeError } from '@engine/core/nodes';
import { create } from 'zustand';
import type { Board } from '../model/cards.js';
import type { Entry } from '../model/catalog.js';
import type { UserFiles } from './user-files.js';

/** A file that could not be read as a graph, kept for repair. */
export interface UnopenedFile {
  readonly name: string;
  readonly text: string;
  readonly error: string;
}

export interface Notice {
  readonly text: string;
  readonly tone: 'info' | 'error';
}

export interface EditorState {
  /** The `.j3md` text is the document. The graph, its checks and the board are read from it. */
  readonly text: string;
  readonly past: readonly string[];
  readonly future: readonly string[];
  readonly graph: NodeGraph;
  readonly technique: number;
  readonly checked: CheckedTechnique;
  readonly board: Board;

  readonly files: UserFiles;
  readonly assets: AssetManager;
  readonly library: NodeLibrary;
  readonly catalog: readonly Entry[];

  /** The last definition that worked, and what the preview has against the present one. */
  readonly def: MaterialDef | undefined;
  readonly buildError: ShaderNodeError | Error | undefined;
  readonly warnings: readonly string[];

  readonly selection: readonly string[];
  /** A new object asks the canvas to bring these cards, or all, into view. */
  readonly focus: { readonly ids?: readonly string[] };
  readonly notice: Notice | undefined;
  readonly unopened: UnopenedFile | undefined;
}

const assets = new AssetManager();

export const useEditor = create<EditorState>(() => ({
  text: '',
  past: [],
  future: [],
  graph: { name: '', parameters: [], techniques: [] },
  technique: 0,
  checked: { nodes: new Map(), problems: [] },
  board: { cards: [], links: [] },
  files: new Map(),
  assets,
  library: new NodeLibrary(assets),
  catalog: [],
  def: undefined,
  buildError: undefined,
  warnings: [],
  selection: [],
  focus: {},
  notice: undefined,
  unopened: undefined,
}));

export function notify(text: string, tone: Notice['tone'] = 'info'): void {
  useEditor.setState({ notice: { text, tone } });
}

export function notifyOf(error: unknown): void {
  notify(error instanceof Error ? error.message : String(error), 'error');
}
