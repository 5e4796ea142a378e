import type { ReadonlyVec3 } from 'gl-matrix';
import { toLinearColor } from '../base/color.js';
import type { Material } from '../data/material/material.js';
import type { RenderState } from '../data/material/render-state.js';
import type { WorldParameters } from '../data/material/world-parameters.js';
import type { FrameBuffer } from '../data/texture/frame-buffer.js';
import type { PassDescriptor } from '../driver/descriptors.js';
import type { ShaderRewrite } from '../gpu/compiler/host-options.js';
import type { Device } from '../gpu/device.js';
import type { Lighting } from '../gpu/shading/shading-cache.js';
import type { OwnBlocks } from '../gpu/tables/own-blocks.js';
import type { Camera } from '../scene/camera/camera.js';
import type { Geometry } from '../scene/spatial/geometry.js';
import { Node } from '../scene/spatial/node.js';
import type { Spatial } from '../scene/spatial/spatial.js';
import { childrenOf } from '../scene/spatial/traversal.js';
import type { DrawBucket } from './draw-bucket.js';
import type { ViewPortArea } from './view-port-area.js';

/** Scenes, and the usual way to draw them. A viewport is one. */
export interface DrawSource {
  readonly scenes: readonly Spatial[];
  readonly buckets: readonly DrawBucket[];
  readonly forcedTechnique: string | null;
  readonly forcedMaterial: Material | null;
  readonly forcedRenderState: RenderState | null;
  /** Set where one material draws all of it. */
  readonly material?: Material;
}

/** What one draw of a viewport's scenes does differently from the viewport's own. */
export interface SceneOptions {
  readonly camera?: Camera;
  /**
   * Drawn in place of the viewport's scenes, and may be parts of them. Pass the same array each frame, and a new one
   * when they change.
   */
  readonly scenes?: readonly Spatial[];
  readonly buckets?: readonly DrawBucket[];
  readonly forcedTechnique?: string | null;
  /** The technique of materials that lack the forced one, such as `Default`. It comes before the forced material. */
  readonly fallbackTechnique?: string;
  readonly forcedMaterial?: Material | null;
  readonly forcedRenderState?: RenderState | null;
  /**
   * Return false to leave a geometry out. Pass the same function each frame. It is called when a geometry is attached,
   * and again only when the geometry's mesh, material, hints or overrides are replaced, or its material gets another
   * render state, texture or macro.
   */
  readonly filter?: (geometry: Geometry) => boolean;
  /** Changes the shaders of every material in this draw. Pass the same object each frame. */
  readonly rewrite?: ShaderRewrite;
  /**
   * World parameters for this draw alone. They hide the viewport's of the same names. Pass the same object each frame.
   */
  readonly worldParameters?: WorldParameters;
  /**
   * Keeps the draw's cached data until this signal aborts. Otherwise that is dropped after some 200 frames without the
   * draw.
   */
  readonly keepUntil?: AbortSignal;
}

/** Adds the options that only the engine's own passes use. */
export interface DrawOptions extends SceneOptions {
  /** Called once for the draw's list. */
  readonly createBlocks?: (device: Device) => OwnBlocks;
}

export type Clearing = Pick<PassDescriptor, 'clearColor' | 'clearDepth' | 'clearStencil'>;

/** Where a draw goes, and what is cleared there first. */
export interface Destination {
  /** `null` is the screen. */
  readonly output: FrameBuffer | null;
  readonly area: ViewPortArea;
  readonly clearing: Clearing | undefined;
  /** Whether it holds colour times alpha, so that something else can show through. */
  readonly premultiplied?: boolean;
}

/** The caller of a draw. The renderer records the draw's outcome here. */
export interface DrawClient {
  readonly name: string;
  /** The viewport, for its origin and for the profiler. */
  readonly view: { readonly origin: ReadonlyVec3 };
  /** `merged`: it joined the driver pass of an earlier draw. `kept`: its output already held the same picture. */
  outcome: 'idle' | 'drawn' | 'merged' | 'kept';
  /** Whether the driver pass that it ended discarded its depth and samples. */
  discarded: boolean;
  /** For how many frames its result goes on changing once all else is still. */
  readonly lingers?: number;
  /** Told which world textures the shaders of each draw sample. */
  noteSampled?(names: readonly string[]): void;
}

export interface DrawRequest {
  readonly client: DrawClient;
  /** Its draw list is retained under this object, until `Renderer.forget`. */
  readonly owner: object;
  readonly source: DrawSource;
  readonly options: DrawOptions;
  readonly camera: Camera;
  /** Moves the camera's picture in clip space, by too little to matter for culling. */
  readonly shift?: readonly number[];
  readonly world: WorldParameters;
  readonly lighting: Lighting;
  readonly destination: Destination;
  /** `keep` skips the draw if it would repeat the last one there. `prepare` only gets shaders and data ready. */
  readonly mode?: 'keep' | 'prepare';
}

export const TRANSPARENT_BLACK: readonly number[] = [0, 0, 0, 0];

export function timesAlpha(color: ArrayLike<number> | string): number[] {
  const [red, green, blue, alpha] = toLinearColor(color);
  return [red * alpha, green * alpha, blue * alpha, alpha];
}

/** Undefined if nothing is cleared. */
export function clearingOf(
  color: ArrayLike<number> | string | false,
  depth: boolean,
  stencil: boolean,
): Clearing | undefined {
  if (!color && !depth && !stencil) return undefined;
  const isRgba = color === false || (typeof color !== 'string' && color.length === 4);
  return {
    clearColor: (isRgba ? color : toLinearColor(color)) || undefined,
    clearDepth: depth ? 1 : undefined,
    clearStencil: stencil ? 0 : undefined,
  };
}

export function clearsAll(clearing: Clearing | undefined): boolean {
  return clearing?.clearColor !== undefined && clearing.clearDepth !== undefined && clearing.clearStencil !== undefined;
}

export function isEmptyNode(spatial: Spatial): boolean {
  return spatial instanceof Node && childrenOf(spatial).length === 0;
}
