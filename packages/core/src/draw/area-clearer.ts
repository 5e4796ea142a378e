import { Material } from '../data/material/material.js';
import { MaterialDef } from '../data/material/material-def.js';
import { WorldParameters } from '../data/material/world-parameters.js';
import type { Quad } from '../data/mesh/shapes/quad.js';
import { GuiCamera } from '../scene/camera/gui-camera.js';
import type { Clearing, DrawRequest } from './draw-request.js';
import { FullScreenSource } from './full-screen-source.js';
import { ViewPortArea } from './view-port-area.js';

const NO_OPTIONS = {};

/** A driver pass can clear only its whole target, so a part is cleared by drawing over it. */
export class AreaClearer {
  readonly colorTargets: number;
  /** Whether its shader failed because the compiler could not be fetched. */
  failed = false;
  readonly #material: Material;
  readonly #source: FullScreenSource;
  readonly #camera = new GuiCamera();
  readonly #world = new WorldParameters();
  #color: readonly number[] = [];
  #flags = -1;

  constructor(colorTargets: number, quad: Quad) {
    this.colorTargets = colorTargets;
    const writes = Array.from({ length: colorTargets }, (_, i) => `gl_FragData[${i}] = m_Color;`);
    this.#material = new Material(
      MaterialDef.define({
        name: 'AreaClear',
        parameters: { Color: 'Color' },
        vertex: 'in vec2 inPosition; void main() { gl_Position = vec4(inPosition * 2.0 - 1.0, 1.0, 1.0); }',
        fragment: `uniform vec4 m_Color; void main() { ${writes.join(' ')} }`,
      }),
    );
    this.#source = new FullScreenSource(this.#material, quad);
  }

  /** The draw that does a request's clearing. */
  coverFor(request: DrawRequest): DrawRequest {
    const { output, area, clearing } = request.destination;
    this.#set(clearing as Clearing);
    const fullDepth = area.minDepth === 0 && area.maxDepth === 1;
    const destination = {
      output,
      area: fullDepth ? area : new ViewPortArea({ ...area, minDepth: 0, maxDepth: 1 }),
      clearing: undefined,
    };
    const camera = this.#camera;
    return { ...request, source: this.#source, options: NO_OPTIONS, camera, world: this.#world, destination };
  }

  #set({ clearColor, clearDepth, clearStencil }: Clearing): void {
    if (clearColor && (this.#color.length === 0 || this.#color.some((value, i) => value !== clearColor[i]))) {
      this.#color = Array.from(clearColor);
      this.#material.set('Color', clearColor);
    }
    const colorWrite = clearColor !== undefined;
    const depthWrite = clearDepth !== undefined;
    const flags = +colorWrite + 2 * +depthWrite + (clearStencil === undefined ? 0 : 4);
    if (flags === this.#flags) return;
    this.#flags = flags;
    const stencil = clearStencil === undefined ? undefined : ({ pass: 'Zero' } as const);
    this.#material.additionalRenderState.set({ colorWrite, depthWrite, depthFunc: 'Always', stencil });
  }
}
