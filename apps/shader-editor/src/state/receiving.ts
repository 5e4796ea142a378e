// Dropped and picked files. Each one is either used, or named to the user with the reason why not.
import { readArchive } from '../model/files/archive.js';
import { checkNodeFile, isNamed, pathForNodeFile } from '../model/files/node-files.js';
import { type DropPlace, placePicture } from '../model/files/pictures.js';
import { assetsOf, fileNameOf, KINDS, safeNameOf, textOf, type UserFile, userFile } from '../model/files/user-files.js';
import { fitted } from '../preview/fitted.js';
import { applyEdit } from './document.js';
import { openMaterial } from './opening.js';
import { rememberFiles } from './storage/works.js';
import { listOf, notify, useEditor } from './store.js';

/** What is told to the user at the end, all at once. */
interface Report {
  readonly done: string[];
  readonly faults: string[];
}

export async function receiveFiles(given: readonly File[], place: DropPlace): Promise<void> {
  const report: Report = { done: [], faults: [] };
  const attempt = (action: () => Promise<unknown>): Promise<unknown> =>
    action().catch((error: Error) => report.faults.push(error.message));
  const left = new Set<UserFile>();
  const take = (kind: keyof typeof KINDS, most = Infinity): UserFile[] =>
    [...left].filter(({ name }) => KINDS[kind].test(name)).filter((file, index) => index < most && left.delete(file));
  const refuse = (files: readonly UserFile[], reason: string): unknown =>
    files.length > 0 && report.faults.push(`Not used: ${listOf(files.map(({ name }) => name))}. ${reason}`);

  for (const file of given) {
    await attempt(async () => {
      // The bytes are copied, for the file on the disk may be saved over.
      const bytes = await file.arrayBuffer().catch(() => {
        throw new Error(`${file.name} cannot be read. If it is a folder, drop its files, or a zip of it.`);
      });
      const read = userFile(file.name, new Uint8Array(bytes));
      for (const each of KINDS.archive.test(file.name) ? readArchive(read) : [read]) left.add(each);
    });
  }

  const [[material], [model]] = [take('material', 1), take('model', 1)];
  refuse(take('material'), 'One material is open at a time.');
  refuse(take('model'), 'The preview shows one model.');
  if (model) {
    const sideFiles = new Map([...left, model].map((file) => [fileNameOf(file.name), file]));
    // A picture may be the material's as well as the model's.
    const used = (file: UserFile): unknown => (material && KINDS.picture.test(file.name)) || left.delete(file);
    await attempt(() => showModel(fileNameOf(model.name), assetsOf(sideFiles, used)));
  }
  const [nodes, pictures] = [take('nodes'), take('picture')];
  refuse([...left], 'The editor takes a .j3md material, pictures, files of nodes, a model, or a zip of these.');

  const unstored = nodes.length + pictures.length > 0 && (await rememberFiles([...nodes, ...pictures]));
  if (unstored) report.faults.push(unstored);
  if (material) {
    const files = new Map([...nodes, ...pictures].map((file) => [file.id, file]));
    const unused = await openMaterial({ name: fileNameOf(material.name), text: textOf(material), files });
    refuse(unused, `${material.name} names no such file.`);
  } else {
    if (nodes.length > 0) await attempt(() => addNodeFiles(nodes, report));
    if (pictures.length > 0) await attempt(() => addPictures(pictures, place, report));
  }
  const { done, faults } = report;
  if (done.length + faults.length > 0) notify([...done, ...faults].join('\n'), faults.length > 0 ? 'error' : 'info');
}

async function showModel(name: string, assets: ReturnType<typeof assetsOf>): Promise<void> {
  // Its own textures are not shown, so it does not matter if they are missing.
  assets.on('warning', () => {});
  useEditor.setState({ model: { name, spatial: fitted(await assets.loadModel(name)) } });
}

/** A file whose nodes cannot be read replaces no earlier one, and is opened for mending. */
async function addNodeFiles(given: readonly UserFile[], { done, faults }: Report): Promise<void> {
  const { graph, files: old } = useEditor.getState();
  const files = new Map(old);
  const added = new Map<string, UserFile>();
  for (const file of given) {
    const path = pathForNodeFile(graph, files, file);
    if (added.has(path)) faults.push(`Not used: ${file.name}. Another of these files has its name.`);
    else for (const map of [files, added]) map.set(path, file);
  }
  for (const [path, file] of added) {
    const { nodes, fault } = await checkNodeFile(files, path);
    const outcome = `${old.has(path) ? 'Replaced' : 'Added'} ${path}`;
    if (!nodes) {
      added.delete(path);
      faults.push(`Not added: ${fault}`);
      useEditor.setState(({ writing }) => ({ writing: writing ?? { path, text: textOf(file), isNew: false, fault } }));
    } else if (fault) faults.push(`${outcome}, but it does not compile yet. ${fault}`);
    else if (nodes.length > 0) done.push(`${outcome}. The palette lists ${listOf(nodes)} under Yours.`);
    else if (isNamed(graph, files, path)) done.push(`${outcome}.`);
    else faults.push(`${path} holds no node: no function has #pragma ShaderNode above it. It is kept for imports.`);
  }
  await applyEdit((_, edited) => {
    for (const [path, file] of added) edited.set(path, file);
  });
}

async function addPictures(given: readonly UserFile[], place: DropPlace, { done, faults }: Report): Promise<void> {
  const sound: UserFile[] = [];
  for (const file of given) {
    const name = safeNameOf(file.name);
    await assetsOf(new Map([[name, file]]))
      .loadTexture(name)
      .then(
        () => sound.push(file),
        (error: Error) => faults.push(error.message),
      );
  }
  const { catalog } = useEditor.getState();
  await applyEdit((draft, files) =>
    sound.map((file, index) => {
      const at: DropPlace = index === 0 ? place : { point: place.point };
      const card = placePicture(draft, files, file, at, catalog);
      const [path = ''] = [...files].find(([, each]) => each === file) ?? [];
      if (fileNameOf(path) !== fileNameOf(file.name)) done.push(`${file.name} is called ${path} in this material.`);
      return card;
    }),
  );
}
