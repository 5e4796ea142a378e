import { Material } from '../data/material/material.js';
import { MaterialDef } from '../data/material/material-def.js';
import { Mesh } from '../data/mesh/mesh.js';
import type { PassDescriptor } from '../driver/descriptors.js';
import { GuiCamera } from '../scene/camera/gui-camera.js';
import { Geometry } from '../scene/spatial/geometry.js';
import { ViewPort } from '../view/view-port.js';

export type Clearing = Omit<PassDescriptor, 'target'>;

/** A pass can clear only its whole target, so a part is cleared by drawing over it. This is the scene that does so. */
export class AreaClearer {
  readonly viewPort = new ViewPort('area clear', new GuiCamera());
  readonly colorTargets: number;
  readonly #material: Material;
  #flags = -1;

  constructor(colorTargets: number) {
    this.colorTargets = colorTargets;
    const writes = Array.from({ length: colorTargets }, (_, i) => `gl_FragData[${i}] = m_Color;`);
    this.#material = new Material(
      MaterialDef.define({
        name: 'AreaClear',
        parameters: { Color: 'Color' },
        vertex: 'in vec2 inPosition; void main() { gl_Position = vec4(inPosition, 1.0, 1.0); }',
        fragment: `uniform vec4 m_Color; void main() { ${writes.join(' ')} }`,
      }),
    );
    const mesh = new Mesh();
    mesh.setBuffer('Position', 3, new Float32Array([-1, -1, 0, 3, -1, 0, -1, 3, 0]));
    const cover = new Geometry('cover', mesh, this.#material);
    cover.cullHint = 'Never';
    this.viewPort.attachScene(cover);
  }

  set({ clearColor, clearDepth, clearStencil }: Clearing): void {
    const color = this.#material.values[0] as number[] | undefined;
    if (clearColor && !color?.every((value, i) => value === clearColor[i])) this.#material.set('Color', clearColor);
    const colorWrite = clearColor !== undefined;
    const depthWrite = clearDepth !== undefined;
    const flags = +colorWrite + 2 * +depthWrite + (clearStencil === undefined ? 0 : 4);
    if (flags === this.#flags) return;
    this.#flags = flags;
    const stencil = clearStencil === undefined ? undefined : ({ pass: 'Zero' } as const);
    this.#material.additionalRenderState.set({ colorWrite, depthWrite, depthFunc: 'Always', stencil });
  }
}
