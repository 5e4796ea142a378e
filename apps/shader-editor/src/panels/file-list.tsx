import { Pencil, Trash2 } from 'lucide-react';
import { type ReactNode, useMemo } from 'react';
import { needsOf } from '../model/files/needs.js';
import { KINDS, keyOf } from '../model/files/user-files.js';
import { useEditor } from '../state/store.js';
import { editNodeFile, removeFile } from '../state/writing.js';
import { IconButton } from '../widgets/buttons.js';

/** The pictures and node files that the editor has been given. */
export function FileList(): ReactNode {
  const files = useEditor((state) => state.files);
  const graph = useEditor((state) => state.graph);
  const used = useMemo(() => [...needsOf(graph, files).keys()].map((path) => keyOf(files, path)), [graph, files]);
  if (files.size === 0) return null;
  return (
    <section className="documentation" aria-label="Your files">
      <h4>Your files</h4>
      {[...files.keys()].map((path) => (
        <div key={path} className="file">
          <span>
            {path} {!used.includes(path) && <small>unused</small>}
          </span>
          {KINDS.nodes.test(path) && (
            <IconButton icon={Pencil} label={`Edit ${path}`} onClick={() => editNodeFile(path)} />
          )}
          <IconButton icon={Trash2} label={`Remove ${path}`} onClick={() => removeFile(path)} />
        </div>
      ))}
    </section>
  );
}
