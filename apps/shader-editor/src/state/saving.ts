import { writeArchive } from '../model/files/archive.js';
import { needsOf } from '../model/files/needs.js';
import { fileNameOf } from '../model/files/user-files.js';
import { listOf, notify, useEditor } from './store.js';

/** Makes the `.j3md` file, and names all that must go with it. */
export function saveMaterial(): File {
  const { name, text, graph, files } = useEditor.getState();
  const needs = [...needsOf(graph, files)];
  const paths = needs.map(([path, file]) =>
    !file || fileNameOf(file.name) === fileNameOf(path) ? path : `${path} (your ${fileNameOf(file.name)})`,
  );
  const rest = paths.length > 0 ? ` It needs ${listOf(paths)} among your assets.` : '';
  useEditor.setState({
    notice: { text: `Saved ${name}.${rest}`, tone: 'info', offersZip: needs.some(([, file]) => file) },
  });
  return new File([text], name, { type: 'application/octet-stream' });
}

/** Makes a zip of the material with its pictures and node files, and names those that the editor lacks. */
export function saveArchive(): File {
  const { name, text, graph, files } = useEditor.getState();
  const needs = needsOf(graph, files);
  const zip = new File([writeArchive(name, text, needs)], name.replace(/\.j3md$/i, '.zip'), {
    type: 'application/zip',
  });
  const missing = [...needs].flatMap(([path, file]) => (file ? [] : path));
  if (missing.length > 0)
    notify(`Saved ${zip.name} without ${listOf(missing)}, which the editor was not given.`, 'error');
  else notify(`Saved ${zip.name}. Unpack it among your assets.`);
  return zip;
}
