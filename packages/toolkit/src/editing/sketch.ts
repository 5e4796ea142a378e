import { type Engine, Geometry, GuiCamera, Material, MaterialDef, Mesh, Node, type ViewPort } from '@engine/core';
import type { ReadonlyVec2, ReadonlyVec3 } from 'gl-matrix';
import { Polyline } from '../marks/polyline.js';

/** A line through pixels. With `fill`, it is the outline of a convex shape, whose inside has that much opacity. */
export interface Stroke {
  readonly points: readonly ReadonlyVec2[];
  readonly color: ReadonlyVec3;
  readonly fill?: number;
}

const FILL = /* @__PURE__ */ MaterialDef.define({
  name: 'Sketch',
  renderState: { blend: 'Alpha', faceCull: 'Off', depthTest: false },
  vertex: /* glsl */ `uniform mat4 g_WorldViewProjectionMatrix;
    in vec3 inPosition;
    in vec4 inColor;
    out vec4 tint;
    void main() { tint = inColor; gl_Position = g_WorldViewProjectionMatrix * vec4(inPosition, 1.0); }`,
  fragment: 'in vec4 tint; out vec4 color; void main() { color = tint; }',
});

/** In CSS pixels. */
const LINE_WIDTH = 2.5;

/**
 * Flat shapes over a viewport's finished picture. They have a view of their own, so filters, shadows and picking ignore
 * them.
 */
export class Sketch {
  /** In the viewport's pixels, from its bottom left. */
  readonly node = new Node('sketch');
  readonly #engine: Engine;
  readonly #below: ViewPort;
  readonly #view: ViewPort;
  readonly #lines = new Polyline({ cap: 'Round' });
  readonly #fills = new Geometry('fills', new Mesh(), new Material(FILL));
  #shown: string | undefined;

  constructor(engine: Engine, below: ViewPort) {
    const { renderManager } = engine;
    const create = renderManager.postViews.includes(below) ? 'createPostView' : 'createMainView';
    this.#engine = engine;
    this.#below = below;
    this.#view = renderManager[create](`Over ${below.name}`, new GuiCamera()).setClearFlags(false, false, false);
    this.#view.attachScene(this.node.attachChild(this.#fills).attachChild(this.#lines));
    this.#lines.material?.additionalRenderState.set({ depthTest: false });
    this.node.queueBucket = 'Gui';
    this.node.cullHint = 'Never';
    this.show([]);
  }

  /** Replaces what it showed. Later strokes cover earlier ones. */
  show(strokes: readonly Stroke[]): void {
    const { area, output, enabled, camera } = this.#below;
    // A flat drawing would lie across both eyes of a stereo camera.
    Object.assign(this.#view, { area, output, enabled: enabled && !('eyes' in camera) });
    const { pixelRatio } = this.#engine;
    // An engine that draws on demand takes any upload for a change.
    const summary = JSON.stringify([pixelRatio, strokes]);
    if (summary === this.#shown) return;
    this.#shown = summary;

    const lines = { positions: [] as number[], colors: [] as number[] };
    const fills = { positions: [] as number[], colors: [] as number[] };
    const add = (to: typeof lines, [x, y]: ReadonlyVec2, color: ReadonlyVec3, alpha: number): void => {
      to.positions.push(x, y, 0);
      to.colors.push(...color, alpha);
    };
    for (const { points, color, fill } of strokes) {
      for (const point of fill === undefined ? points : [...points, points[0]]) add(lines, point, color, 1);
      add(lines, [Number.NaN, Number.NaN], color, 1);
      for (let i = 2; fill && i < points.length; i++)
        for (const at of [0, i - 1, i]) add(fills, points[at], color, fill);
    }
    this.#lines.setPoints(lines).width = LINE_WIDTH * pixelRatio;
    this.#fills.mesh.setBuffer('Position', 3, fills.positions).setBuffer('Color', 4, fills.colors);
  }

  dispose(): void {
    this.#engine.renderManager.removeView(this.#view);
    this.#lines.dispose();
    this.#fills.mesh.dispose();
  }
}
