// Nodes that are written in the editor.
import { checkNodeFile, isNamed, NODE_TEMPLATE } from '../model/files/node-files.js';
import { freePath, KINDS, keyOf, safeNameOf, textOf, type UserFile, userFile } from '../model/files/user-files.js';
import { applyEdit, edit } from './document.js';
import { rememberFiles } from './storage/works.js';
import { listOf, type NodeText, notify, useEditor } from './store.js';

export function writeNewNode(): void {
  const { files } = useEditor.getState();
  const path = freePath('MyNodes.glsl', (each) => !files.has(each));
  useEditor.setState({ writing: { path, text: NODE_TEMPLATE, isNew: true } });
}

/** Opens the user's file that serves this path, if there is one. */
export function editNodeFile(wanted: string): void {
  const { files } = useEditor.getState();
  const path = keyOf(files, wanted);
  if (path) useEditor.setState({ writing: { path, text: textOf(files.get(path) as UserFile), isNew: false } });
}

/** The text is taken as a step once its nodes can be read. It stays open for as long as it has a fault. */
export async function applyNodeText(): Promise<void> {
  const { writing, files: old, graph } = useEditor.getState();
  if (!writing) return;
  const { path, text } = writing;
  const stay = (changes: Partial<NodeText>): void =>
    useEditor.setState((state) => ({ writing: state.writing && { ...state.writing, ...changes } }));
  if (writing.isNew && (!KINDS.nodes.test(path) || safeNameOf(path) !== path)) {
    return stay({ fault: 'Give the file a plain name that ends in .glsl, .frag or .vert.' });
  }
  if (writing.isNew && old.has(path)) return stay({ fault: `You have a file called ${path} already.` });

  const known = old.get(path);
  const file = known && textOf(known) === text ? known : userFile(path, text);
  const files = new Map(old).set(path, file);
  const { nodes, fault } = await checkNodeFile(files, path);
  if (!nodes) return stay({ fault });
  const unstored = await rememberFiles([file]);
  await applyEdit((_, edited) => void edited.set(path, file));
  if (fault) stay({ fault, isNew: false });
  else if (nodes.length === 0 && !isNamed(graph, files, path)) {
    stay({ fault: 'It holds no node. Write #pragma ShaderNode on the line above a function.', isNew: false });
  } else {
    useEditor.setState({ writing: undefined });
    notify(nodes.length > 0 ? `The palette lists ${listOf(nodes)} under Yours.` : `Changed ${path}.`);
  }
  if (unstored) notify(unstored, 'error');
}

/** Nodes that use it keep their wires and values, and say what they lack. */
export function removeFile(path: string): void {
  edit((_, files) => void files.delete(path));
  notify(`Removed ${path}. Undo brings it back.`);
}
