// Whole documents that come in: from the last visit, from another tab's, and from a file.
import type { NodeGraph } from '@engine/core/nodes';
import { supply } from '../model/files/needs.js';
import { pathForNodeFile } from '../model/files/node-files.js';
import { KINDS, type UserFile } from '../model/files/user-files.js';
import { SAMPLES } from '../model/samples.js';
import { readMaterial } from '../model/text/material-text.js';
import { documentOf, openDocument } from './document.js';
import { rememberWork, takeWork } from './storage/works.js';
import { notify, type Snapshot, snapshotOf, useEditor } from './store.js';

const STORED = ['name', 'text', 'files', 'past', 'unopened', 'writing'] as const;

let stopStoring: (() => void) | undefined;

/** Brings back this tab's work, or the one with this id, or opens a sample. From then on, every change is stored. */
export async function start(id?: string): Promise<void> {
  stopStoring?.();
  const { present, past = [], unopened, writing } = (await takeWork(id)) ?? {};
  let unread = unopened;
  const sample = async (): Promise<void> =>
    openDocument(documentOf(await SAMPLES[0].build(), present?.files ?? new Map()), past);
  if (!present) await sample();
  else {
    await openDocument(present, past).catch((error: Error) => {
      unread = { ...present, files: new Map(), error: error.message };
      return sample();
    });
  }
  useEditor.setState({ unopened: unread, writing });

  const store = (): void => {
    const state = useEditor.getState();
    const { past, unopened, writing } = state;
    if (!rememberWork({ present: snapshotOf(state), past, unopened, writing }))
      notify('This browser keeps no copy of your work. Save it before you leave.', 'error');
  };
  store();
  stopStoring = useEditor.subscribe((now, before) => STORED.some((key) => now[key] !== before[key]) && store());
}

export async function openGraph(graph: Promise<NodeGraph>): Promise<void> {
  await openDocument(documentOf(await graph));
}

/**
 * Opens a material with the files that came with it, and returns those that it has no use for. If it cannot be read,
 * the present graph stays, and the text is offered for repair.
 */
export async function openMaterial({ name, text, files: given }: Snapshot): Promise<UserFile[]> {
  try {
    const graph = readMaterial(text, name);
    const files = new Map(useEditor.getState().files);
    const left = supply(graph, files, [...given.values()]);
    const nodes = left.filter((file) => KINDS.nodes.test(file.name));
    const unused = left.filter((file) => !nodes.includes(file));
    for (const file of nodes) {
      const path = pathForNodeFile(graph, files, file);
      if (given.has(files.get(path)?.id ?? '')) unused.push(file);
      else files.set(path, file);
    }
    await openDocument({ name, text, files });
    useEditor.setState({ unopened: undefined });
    return unused;
  } catch (error) {
    useEditor.setState({ unopened: { name, text, files: given, error: (error as Error).message } });
    return [];
  }
}
