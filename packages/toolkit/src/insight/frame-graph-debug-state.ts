import { describeGraph, type GraphReport, type PassReport, type ViewPort } from '@engine/core';
import { type OverlayOptions, OverlayState } from './overlay-state.js';
import { TablePanel } from './table-panel.js';

/** Options for the constructor of `FrameGraphDebugState`. */
export interface FrameGraphDebugOptions extends OverlayOptions {
  /** The engine's main one by default. */
  readonly viewPort?: ViewPort;
}

/** Shows, in the top left corner, a viewport's compiled frame graph: its passes, what became of each, and its memory. */
export class FrameGraphDebugState extends OverlayState {
  readonly #viewPort: ViewPort | undefined;

  constructor(options: FrameGraphDebugOptions = {}) {
    super(new TablePanel('TopLeft', 3), options);
    this.#viewPort = options.viewPort;
  }

  /** @internal */
  protected summarize(): string[][] {
    const { name, graph } = this.#viewPort ?? this.engine.viewPort;
    const report = describeGraph(graph);
    return report ? tabulate(name, report) : [[`${name} has not been drawn`]];
  }
}

function tabulate(name: string, { passes, resources, bytes }: GraphReport): string[][] {
  return [
    [`Passes of ${name}`],
    ...passes.map((pass) => [
      `   ${pass.name}`,
      pass.reason ?? flowOf(pass),
      pass.state + (pass.discards ? ', discards' : ''),
    ]),
    ['Resources', '', megabytes(bytes)],
    ...resources.map(({ names, shape, bytes }) => [`   ${names.join('; ')}`, shape, megabytes(bytes)]),
  ];
}

function flowOf({ reads, writes }: PassReport): string {
  return `${reads.join(', ')} > ${writes.join(', ')}`.trim();
}

function megabytes(bytes: number): string {
  return `${(bytes / 1e6).toFixed(2)} MB`;
}
