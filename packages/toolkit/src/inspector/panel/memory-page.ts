import type { MemoryUse } from '@engine/core/inspection';
import type { TabPageApi } from 'tweakpane';
import type { Page, PanelContext } from './context.js';
import { element, figureLine } from './dom.js';

const TITLES: Readonly<Record<MemoryUse['kind'], string>> = {
  Target: 'Targets',
  Texture: 'Textures',
  Mesh: 'Meshes',
  Buffer: 'Buffers',
  Table: "The engine's tables",
};
/** Of each kind, only so many of the largest are listed. */
const LISTED = 8;

/** What the scenes and passes take on the device. */
export class MemoryPage implements Page {
  readonly #context: PanelContext;
  readonly #view = element('div', 'text memory');

  constructor(tab: TabPageApi, context: PanelContext) {
    this.#context = context;
    tab.element.append(this.#view);
  }

  refresh(): void {
    const { engine, recorder } = this.#context;
    const { buffers, textures, pipelines } = engine.stats;
    const uses = recorder.listMemory();
    const kinds = Object.entries(TITLES).flatMap(([kind, title]) => {
      const some = uses.filter((use) => use.kind === kind);
      if (some.length === 0) return [];
      const lines = some.slice(0, LISTED).map((use) => figureLine('', `${use.name} ${use.shape}`, sizeOf([use])));
      return [figureLine('heading', `${title} (${some.length})`, sizeOf(some)), ...lines];
    });
    this.#view.replaceChildren(
      figureLine('heading', 'In all', sizeOf(uses)),
      element('div', 'detail', `The device holds ${buffers} buffers, ${textures} textures and ${pipelines} pipelines.`),
      ...kinds,
    );
  }
}

function sizeOf(uses: readonly MemoryUse[]): string {
  const bytes = uses.reduce((sum, use) => sum + use.bytes, 0);
  return bytes < 1e6 ? `${(bytes / 1e3).toFixed(1)} kB` : `${(bytes / 1e6).toFixed(2)} MB`;
}
