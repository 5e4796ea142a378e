// Files that come in and go out.
import { loadNodeDefinitions, NodeLibrary, readGraph, stockNodes } from '@engine/core/nodes';
import { download } from '@engine/toolkit';
import { PARAMETER_PORT, type Point } from '../model/cards.js';
import { loadCatalog, TEXTURE_PARAMETER } from '../model/catalog.js';
import type { Draft } from '../model/draft.js';
import { CARD_WIDTH } from '../model/layout.js';
import { SAMPLES } from '../model/samples.js';
import { readTextureValue, writeTextureValue } from '../model/values.js';
import { showModel } from '../preview/preview-state.js';
import { edit, refresh, replaceGraph } from './document.js';
import { recall, recallFiles, remember, rememberFiles } from './storage.js';
import { type EditorState, notify, notifyOf, type UnopenedFile, useEditor } from './store.js';
import { assetsOf, fileNameOf, KINDS, type UserFiles } from './user-files.js';

/** Where files were dropped: on a card, or at a point of the canvas. */
export interface DropPlace {
  readonly card?: string;
  readonly point: Point;
}

/** Asset managers cache, so new files get a new one. */
async function stateWith(files: UserFiles): Promise<Pick<EditorState, 'files' | 'assets' | 'library' | 'catalog'>> {
  const assets = assetsOf(files);
  assets.on('warning', (warning) =>
    useEditor.setState(({ warnings }) => ({ warnings: [...new Set([...warnings, warning])] })),
  );
  const catalog = await loadCatalog(
    assets,
    [...files.keys()].filter((name) => KINDS.nodes.test(name)),
  );
  const library = new NodeLibrary(assets);
  await library.load(catalog.flatMap((entry) => ('path' in entry ? entry.path : [])));
  await library.load(useEditor.getState().graph);
  return { files, assets, library, catalog };
}

/** Brings back the work of the last visit, or opens a sample. */
export async function start(): Promise<void> {
  const [text, past, unopened] = [recall('text'), recall('past'), recall('unopened')];
  useEditor.setState({ ...(await stateWith(await recallFiles())), past: Array.isArray(past) ? past : [] });
  const restored = typeof text === 'string' && (await openText('Recovered.j3md', text));
  if (!restored) await replaceGraph(await SAMPLES[0].build());
  if (unopened) setUnopened(unopened as UnopenedFile);
}

export function setUnopened(unopened: UnopenedFile | undefined): void {
  useEditor.setState({ unopened });
  remember('unopened', unopened);
}

/** Returns whether it could be read. If not, the present graph stays, and the text is offered for repair. */
export async function openText(name: string, text: string): Promise<boolean> {
  try {
    await replaceGraph(readGraph(text, name));
    setUnopened(undefined);
    return true;
  } catch (error) {
    setUnopened({ name, text, error: (error as Error).message });
    return false;
  }
}

export function save(): void {
  const { text, graph } = useEditor.getState();
  const name = `${graph.name || 'Material'}.j3md`;
  download(new File([text], name, { type: 'application/octet-stream' }));
  const pictures = graph.parameters.flatMap(({ type, value }) =>
    type.startsWith('Texture') && value ? readTextureValue(value).path : [],
  );
  notify(`Saved ${name}.${pictures.length > 0 ? ` Put ${pictures.join(' and ')} among your assets too.` : ''}`);
}

export async function receiveFiles(given: readonly File[], place: DropPlace): Promise<void> {
  const of = (kind: keyof typeof KINDS): File[] => given.filter(({ name }) => KINDS[kind].test(name));
  try {
    const [[material], [model], nodes] = [of('material'), of('model'), of('nodes')];
    if (model && !material)
      return await showModel(model.name, assetsOf(new Map(given.map((file) => [file.name, file]))));
    // The format cannot hold some characters in a path.
    const pictures = of('picture').map(
      (file) => new File([file], file.name.replace(/[{};"'#?%]/g, '_'), { type: file.type }),
    );
    if (!material && nodes.length + pictures.length === 0) {
      throw new Error(`${given[0]?.name ?? 'That'} is not a material, a picture, a model or a file of nodes.`);
    }
    const needed = neededPictures();
    if (nodes.length + pictures.length > 0) await addFiles([...nodes, ...pictures], !material);
    if (material)
      await openText(material.name, await assetsOf(new Map([[material.name, material]])).loadText(material.name));
    else if (nodes.length > 0)
      notify(`Added ${nodes.map(({ name }) => name).join(', ')}. The palette lists their nodes under Yours.`);
    else
      edit((draft) =>
        pictures.flatMap(({ name }, i) =>
          needed.has(name)
            ? []
            : placePicture(draft, name, i > 0 ? { point: [place.point[0], place.point[1] + 220 * i] } : place),
        ),
      );
  } catch (error) {
    notifyOf(error);
  }
}

/** The pictures that the graph names and the editor has not been given. */
function neededPictures(): Set<string> {
  const { graph, files } = useEditor.getState();
  const names = graph.parameters.map(({ value }) => fileNameOf(readTextureValue(value).path));
  return new Set(names.filter((name) => !files.has(name)));
}

/** With `check`, a file that does not load is refused, and does not replace an earlier one of its name. */
async function addFiles(added: readonly File[], check: boolean): Promise<void> {
  const state = await stateWith(
    new Map([...useEditor.getState().files, ...added.map((file) => [file.name, file] as const)]),
  );
  for (const { name } of check ? added : []) {
    await (KINDS.nodes.test(name) ? loadNodeDefinitions(state.assets, name) : state.assets.loadTexture(name));
  }
  refresh(state);
  if (!(await rememberFiles(added)))
    notify('This browser keeps no copy of your files. Drop them again after a reload.', 'error');
}

/** A picture goes to the parameter or the texture input that it was dropped on, or else gets a node to read it. */
function placePicture(draft: Draft, name: string, { card = '', point }: DropPlace): string {
  const value = writeTextureValue({ options: ['Flip', 'Repeat'], path: `Textures/${name}` });
  const { cards, links } = draft.board();
  let reader = cards.find(({ id }) => id === card);
  let port = reader?.inputs.find(({ type }) => type === 'sampler2D')?.name;
  const holder = links.find(({ target, targetHandle }) => target === card && targetHandle === port)?.source ?? card;
  const parameter = draft.parameter(holder);
  if (parameter?.type === 'Texture2D') {
    parameter.value = parameter.value
      ? writeTextureValue({ ...readTextureValue(parameter.value), path: `Textures/${name}` })
      : value;
    return holder;
  }
  if (!port) {
    const sample = useEditor
      .getState()
      .catalog.find(({ key }) => key === `SampleTexture:${stockNodes.SampleTexture.path}`);
    const id = sample && draft.add(sample, point);
    reader = draft.board().cards.find((each) => each.id === id);
    port = 'image';
  }
  const [x, y] = reader?.position ?? point;
  const word = /[A-Za-z]\w*/.exec(name.replace(/\.\w+$/, ''))?.[0] ?? TEXTURE_PARAMETER.parameter.name;
  const source = draft.addParameter({
    name: word[0].toUpperCase() + word.slice(1),
    type: 'Texture2D',
    value,
    position: [x - CARD_WIDTH - 56, y],
  });
  draft.connect({ source, sourceHandle: PARAMETER_PORT, target: reader?.id ?? '', targetHandle: port });
  return source;
}
