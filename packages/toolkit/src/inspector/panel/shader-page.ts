import { Geometry } from '@engine/core';
import type { ShaderText } from '@engine/core/inspection';
import type { TabPageApi } from 'tweakpane';
import type { Page, PanelContext } from './context.js';
import { element, setText } from './dom.js';

/** The GLSL and WGSL that the selected geometry's material is compiled to. */
export class ShaderPage implements Page {
  readonly #context: PanelContext;
  readonly #code = element('pre', 'text code');
  readonly #choice: { language: 'glsl' | 'wgsl'; stage: 'vertex' | 'fragment' | 'defines' };
  #text: ShaderText | undefined;
  #asking = false;

  constructor(tab: TabPageApi, context: PanelContext) {
    this.#context = context;
    this.#choice = { language: context.engine.backend === 'webgpu' ? 'wgsl' : 'glsl', stage: 'fragment' };
    const language = tab.addBinding(this.#choice, 'language', { options: { GLSL: 'glsl', WGSL: 'wgsl' } });
    const stage = tab.addBinding(this.#choice, 'stage', {
      options: { Vertex: 'vertex', Fragment: 'fragment', Macros: 'defines' },
    });
    language.on('change', () => this.#show());
    stage.on('change', () => this.#show());
    tab.element.append(this.#code);
    this.#code.tabIndex = 0;
  }

  refresh(): void {
    const { recorder, viewPort, selection, complain } = this.#context;
    if (this.#asking) return;
    this.#asking = true;
    const { selected } = selection;
    Promise.resolve(selected instanceof Geometry ? recorder.shadersOf(selected, viewPort) : undefined)
      .catch(complain)
      .then((text) => {
        this.#asking = false;
        this.#text = text ?? undefined;
        this.#show();
      });
  }

  #show(): void {
    const { language, stage } = this.#choice;
    const text = this.#text;
    if (!text) setText(this.#code, 'Select a geometry whose shader is ready.');
    else if (stage !== 'defines') setText(this.#code, text[language][stage]);
    else {
      const lines = Object.entries(text.defines).map(([name, value]) => `#define ${name} ${value}`);
      setText(this.#code, lines.join('\n'));
    }
  }
}
