import { Geometry, type Material, Spatial } from '@engine/core';
import type { DrawExplanation } from '@engine/core/inspection';
import type { FolderApi, TabPageApi } from 'tweakpane';
import { fieldsOf } from '../fields.js';
import { type Entry, labelOf } from '../outline.js';
import { bindField } from './bind-field.js';
import { CanvasTools } from './canvas-tools.js';
import type { Page, PanelContext } from './context.js';
import { element, setText } from './dom.js';
import { TreeView } from './tree-view.js';

/** The tree, what became of the selection in the last frame, and its fields. */
export class ScenePage implements Page {
  readonly #tab: TabPageApi;
  readonly #context: PanelContext;
  readonly #tree: TreeView;
  readonly #verdict = element('p', 'text verdict');
  #groups: { readonly folder: FolderApi; readonly readers: readonly (() => void)[] }[] = [];
  /** What the fields were made for. */
  #entry: Entry | null = null;
  #material: Material | null = null;

  constructor(tab: TabPageApi, context: PanelContext) {
    this.#tab = tab;
    this.#context = context;
    this.#tree = new TreeView(context);
    tab.element.prepend(this.#tree.element, this.#verdict);
    const { gizmo } = new CanvasTools(context);
    tab.addBinding(gizmo, 'mode', { label: 'gizmo', options: { Move: 'Move', Rotate: 'Rotate', Scale: 'Scale' } });
    tab.addBinding(gizmo, 'space', { options: { World: 'World', Local: 'Local' } });
  }

  refresh(): void {
    const { selected } = this.#context.selection;
    const material = selected instanceof Geometry ? selected.material : null;
    if (selected !== this.#entry || material !== this.#material) this.#makeFields(selected);
    this.#entry = selected;
    this.#material = material;
    this.#tree.refresh();
    setText(this.#verdict, this.#describe(selected));
    for (const { folder, readers } of this.#groups) if (folder.expanded) for (const read of readers) read();
  }

  #makeFields(entry: Entry | null): void {
    for (const { folder } of this.#groups) folder.dispose();
    this.#groups = (entry ? fieldsOf(entry) : []).map(({ title, fields, folded }) => {
      const folder = this.#tab.addFolder({ title, expanded: !folded });
      return { folder, readers: fields.map((field) => bindField(folder, field, this.#context)) };
    });
  }

  #describe(entry: Entry | null): string {
    const { recorder, viewPort } = this.#context;
    if (!entry) return 'Click an object, or a row above.';
    if (entry instanceof Geometry) return inWords(recorder.explain(entry, viewPort));
    if (!(entry instanceof Spatial)) return '';
    const hidden = entry.cullHint === 'Always' ? ' The cullHint in force is Always, which hides.' : '';
    return `A node draws nothing itself. Its children: ${entry.children.length}.${hidden}`;
  }
}

function inWords(explanation: DrawExplanation | undefined): string {
  if (!explanation) return 'No frame has been drawn since the inspector opened.';
  const { verdict, message, passes, batching } = explanation;
  if (!batching) {
    const elsewhere = passes.length > 0 ? ` It is still drawn by ${passes.join(', ')}.` : '';
    return `${verdict === 'Merged' ? '' : 'Not drawn. '}${message}${elsewhere}`;
  }
  const { together, limits, neighbours } = batching;
  return [
    message,
    together > 1 ? `Its draw call draws ${together} geometries.` : 'It has a draw call to itself.',
    ...limits,
    ...neighbours.map(({ geometry, size, differences }) => {
      return `Apart from "${labelOf(geometry)}"${size > 1 ? ` and ${size - 1} more` : ''} by: ${differences.join(', ')}.`;
    }),
  ].join('\n');
}
