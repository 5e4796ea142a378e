import { type AssetManager, Material } from '@engine/core';
import { loadGraph, type NodeGraph } from '@engine/core/nodes';
import { valueOfParameter } from '../model/values.js';
import { refresh } from '../state/document.js';
import { useEditor } from '../state/store.js';
import { usePreview } from './preview-state.js';

/** The last material that was tried, and the last that worked. */
let tried:
  | { readonly code: string; readonly assets: AssetManager; readonly material: Material | undefined }
  | undefined;
let working: Material | undefined;

/** Keeps the preview up with the graph. While one change compiles, those that follow are gathered into the next. */
export function followGraph(): void {
  let wanted = false;
  let running = false;
  const update = async (): Promise<void> => {
    wanted = true;
    if (running) return;
    running = true;
    usePreview.setState({ busy: true });
    while (wanted) {
      wanted = false;
      await build();
    }
    running = false;
    // The stage draws in the next frame.
    requestAnimationFrame(() => usePreview.setState({ busy: running || !usePreview.getState().stage }));
  };
  useEditor.subscribe((now, before) => {
    if (now.model && now.model !== before.model)
      usePreview.setState({ subject: now.model.spatial, subjectName: now.model.name });
    const faults = [now, before].map(({ checked }) => checked.problems.length);
    if (
      now.text !== before.text ||
      now.files !== before.files ||
      now.assets !== before.assets ||
      now.technique !== before.technique ||
      faults[0] !== faults[1]
    )
      void update();
  });
  usePreview.subscribe((now, before) => {
    if (now.stage !== before.stage || now.subject !== before.subject) void update();
  });
}

/** All of a graph that needs a new shader when it changes. */
function codeOf(graph: NodeGraph): string {
  const parameters = graph.parameters.map((parameter) =>
    valueOfParameter(parameter) === undefined ? parameter : { ...parameter, value: !parameter.value },
  );
  return JSON.stringify({ ...graph, parameters }, (key, value) =>
    /^(position|range|line)$/.test(key) ? undefined : value,
  );
}

async function build(): Promise<void> {
  const { graph: whole, technique, assets, checked, buildError, files, loadedFiles } = useEditor.getState();
  // Other assets are on their way, and will ask again.
  if (files !== loadedFiles) return;
  const { stage, subject } = usePreview.getState();
  const graph = { ...whole, path: undefined, techniques: [{ ...whole.techniques[technique], name: 'Default' }] };
  const code = codeOf(graph);
  const isNew = code !== tried?.code || assets !== tried.assets;
  let error: Error | undefined = isNew ? undefined : buildError;
  try {
    if (checked.problems.length > 0) {
      tried = undefined;
    } else if (isNew) {
      tried = { code, assets, material: undefined };
      useEditor.setState({ warnings: [] });
      checkOutputs(graph);
      tried = { code, assets, material: new Material(await loadGraph(graph, assets)) };
    }
    const material = tried?.material;
    if (material) {
      for (const parameter of graph.parameters) {
        const value = parameter.value && valueOfParameter(parameter);
        if (value !== undefined && value !== '')
          material.set(parameter.name, Array.isArray(value) && value.length === 1 ? value[0] : value);
      }
      await stage?.show(subject, material);
      if (material !== working) working?.dispose();
      working = material;
      error = undefined;
      useEditor.setState({ def: material.def });
    }
  } catch (fault) {
    // An engine that is put away while it compiles gives up, through no fault of the graph.
    if (stage === usePreview.getState().stage) error = fault as Error;
  }
  if (working && (error || working !== tried?.material)) await stage?.show(subject, working).catch(() => {});
  if (error !== buildError) refresh({ buildError: error });
}

function checkOutputs({ techniques: [{ nodes }] }: NodeGraph): void {
  const writes = (stage: string): boolean => nodes.some((node) => node.stage === stage && node.outputs.length > 0);
  if (!writes('vertex')) throw new Error('Nothing places the mesh. Add a Vertex Output.');
  if (!writes('fragment')) throw new Error('Nothing colours the mesh. Add a PBR Output or an Unlit Output.');
}
