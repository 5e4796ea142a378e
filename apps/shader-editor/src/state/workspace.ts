import { NodeLibrary } from '@engine/core/nodes';
import { loadCatalog } from '../model/catalog.js';
import { assetsOf, KINDS, type UserFiles } from '../model/files/user-files.js';
import { useEditor, type Workspace } from './store.js';

/** Asset managers cache, so other files get a new one. */
export async function workspaceFor(files: UserFiles): Promise<Workspace> {
  const state = useEditor.getState();
  if (state.loadedFiles === files) {
    return { loadedFiles: files, assets: state.assets, library: state.library, catalog: state.catalog };
  }
  const assets = assetsOf(files);
  assets.on('warning', (message) => {
    // The lines are those of the preview's copy of the graph.
    const warning = message.replace(/^[^:]*\.j3md:\d+: (.)/, (_, first) => first.toUpperCase());
    useEditor.setState(({ warnings }) => ({ warnings: [...new Set([...warnings, warning])] }));
  });
  const catalog = await loadCatalog(
    assets,
    [...files.keys()].filter((path) => KINDS.nodes.test(path)),
  );
  const library = new NodeLibrary(assets);
  await library.load(catalog.flatMap((entry) => ('path' in entry ? entry.path : [])));
  return { loadedFiles: files, assets, library, catalog };
}
