import type { ReadonlyVec2, ReadonlyVec3 } from 'gl-matrix';
import type { MappableBuffer } from '../data/buffer/mappable-buffer.js';
import type { Material } from '../data/material/material.js';
import type { RenderState } from '../data/material/render-state.js';
import type { FrameBuffer } from '../data/texture/frame-buffer.js';
import type { Texture } from '../data/texture/texture.js';
import type { SceneOptions } from '../draw/draw-request.js';
import type { ViewPortArea } from '../draw/view-port-area.js';
import type { TextureFormat } from '../driver/formats.js';
import type { Camera } from '../scene/camera/camera.js';

/**
 * When a pass meets the viewport's picture. `afterOpaque` comes after the sky and before the transparent buckets.
 * `transparent` follows it, once `opaqueColor` has been copied. A pass of the stage `filter` replaces the picture;
 * those of the other stages draw on top of it.
 */
export type PassStage = 'beforeScene' | 'afterOpaque' | 'transparent' | 'afterScene' | 'filter' | 'afterFilters';

/**
 * How a pass runs for a `StereoCamera`.
 *
 * - `each`: for one eye and then the other, with that eye's camera and size. The second has a `tpf` of 0.
 * - `once`: for both, with the head's camera, as shadow maps are drawn. If it reads something of one eye's, as `each`.
 * - `together`: it only draws scenes onto the picture, which one draw can do for both eyes. Where it cannot, as `each`.
 * - `never`: it stays off, with a warning. So does a pass that has a `sampling`, or needs `velocity` or a history.
 */
export type PassEyes = 'each' | 'once' | 'together' | 'never';

/**
 * One step of a viewport's frame. It says by name what it reads and writes, and the frame graph decides from that when
 * it runs, and whether it runs at all. Its shaders find what it reads as world parameters: `normals` is `g_Normals`.
 */
export interface RenderPass {
  /** Shown in errors and in the debug view. */
  readonly name: string;
  /**
   * Shared inputs (`color`, `depth`, `normals`, `opaqueDepth`, `velocity`, `depthPyramid`, `opaqueColor`, `history`), or what other
   * passes write. It may change between frames.
   */
  readonly reads?: readonly string[];
  /**
   * `color` is the viewport's picture. Any other names are the textures of a target of the pass's own, in the order of
   * the shader's outputs; the pass then runs only while something reads one. A pass that writes nothing always runs.
   */
  readonly writes?: readonly string[];
  /** For a pass that writes `color`, the default is `filter` if it also reads it, and else `afterScene`. */
  readonly stage?: PassStage;
  /** The target of a pass that writes names of its own. */
  readonly target?: PassTargetOptions;
  /** Keeps the result between frames, and skips a clearing draw while nothing that it shows has changed. */
  readonly keep?: boolean;
  /** Makes what it writes world parameters of the viewport, for every material. Such a pass always runs. */
  readonly publish?: boolean;
  /** The buckets that it draws itself, and that the viewport therefore leaves out. They may change between frames. */
  readonly buckets?: readonly string[];
  /** For how many frames its result goes on changing once all else is still. Drawing on demand draws that many more. */
  readonly lingers?: number;
  /**
   * For a filter that accumulates several frames, such as temporal anti-aliasing: how the passes before it are drawn.
   * Only the first such filter counts.
   */
  readonly sampling?: SceneSampling;
  /** How it runs in a view with two eyes. The default is `once` for a pass that writes nothing, and else `each`. */
  readonly eyes?: PassEyes;
  /** While false, the graph is as if the pass were not in it. */
  readonly enabled?: boolean;
  /**
   * Draws. It also runs when `engine.ready()` rehearses a frame. Neighbouring passes may reach the device together, so
   * set the materials that you draw here, but edit the scene elsewhere.
   */
  execute(context: PassContext): void;
  /** Called when a pass that has run stops running, to free what it made itself. */
  cleanup?(): void;
}

/**
 * The resolution and jitter at which the scene is drawn for a filter. The values may change between frames. Passes
 * needed only after that filter are drawn at full size, with no jitter.
 */
export interface SceneSampling {
  /** The size of the scene's picture, as a share of the viewport's. */
  readonly scale: number;
  /** How far the scene is shifted right and up, in that picture's pixels. The camera itself does not change. */
  readonly jitter: ReadonlyVec2;
  /** Added to the mipmap level of the scene's textures. A change compiles its shaders again. */
  readonly textureBias?: number;
}

/** The size and storage of a target that the frame graph provides. */
export interface TargetOptions {
  /** Its size as a share of the picture's, rounded up. 1 by default. */
  readonly scale?: number;
  /** Whether it has depth and stencil, for drawing scenes. */
  readonly depth?: boolean;
  /** Whether it has as many samples as the scene is drawn with. */
  readonly multisample?: boolean;
}

/** Describes the target of a pass that writes names of its own. */
export interface PassTargetOptions extends TargetOptions {
  /** By name. The default is half floats where the device has them. A name with a depth format is the target's depth. */
  readonly formats?: Readonly<Record<string, TextureFormat>>;
  /** Whether its colour textures get mipmaps after the pass. */
  readonly mipmaps?: boolean;
}

/** Where one draw of a pass goes, and what is cleared first. */
export interface PassDrawOptions {
  /** Where to draw, if not to the pass's own target. */
  readonly output?: FrameBuffer;
  /** A part of `output`. */
  readonly area?: ViewPortArea;
  /** By default, only the first draw into the pass's own target clears it. */
  readonly clear?: boolean;
  /** What it is cleared to. Transparent black by default, and the viewport's colour in its picture. */
  readonly backgroundColor?: ArrayLike<number> | string;
}

/** Options for `PassContext.drawScene`. */
export interface PassSceneOptions extends PassDrawOptions, SceneOptions {}

/** Options for `PassContext.drawMaterial`. */
export interface PassMaterialOptions extends PassDrawOptions {
  /** Gives the shader's world parameters. The viewport's by default. */
  readonly camera?: Camera;
  /** Used in place of the material's own. `{ depthTest: false }` by default. */
  readonly renderState?: RenderState;
}

/** What a pass works with. It is valid only during `execute`. */
export interface PassContext {
  readonly camera: Camera;
  /** The viewport's `origin`. Subtract it from a world position before you give that to a shader. */
  readonly origin: ReadonlyVec3;
  /** Seconds since the last frame. */
  readonly tpf: number;
  /** The engine's `time`. Unlike `tpf`, it is also set in a dry run, so an effect driven by it is redrawn on demand. */
  readonly time: number;
  /** The width of the viewport's picture, in pixels. */
  readonly width: number;
  /** The height of the viewport's picture, in pixels. */
  readonly height: number;
  /** How far this pass's view is shifted, in pixels. It is zero unless a later filter has a `sampling`. */
  readonly jitter: ReadonlyVec2;
  /** The number of samples for each pixel that the scene is drawn with. */
  readonly samples: 1 | 4;
  /** Where the picture lies in the target that holds it now, and its range of depth. */
  readonly area: ViewPortArea;
  /** False on a device without float targets, where colours end at 1. */
  readonly highDynamicRange: boolean;
  /** Whether the picture holds colour times alpha, as it does where the page or the background is to show through. */
  readonly premultiplied: boolean;
  /** The texture for one of the pass's `reads`. */
  texture(name: string): Texture;
  /** One of the pass's `reads` that its writer has provided as a buffer. */
  buffer(name: string): MappableBuffer;
  /** Draws the viewport's scenes. Returns whether any geometry was drawn. */
  drawScene(options?: PassSceneOptions): boolean;
  /**
   * Fills the target with a material whose vertex shader is `FULL_SCREEN_VERTEX`. Returns whether it was drawn, which
   * it is not before its shader is ready.
   */
  drawMaterial(material: Material, options?: PassMaterialOptions): boolean;
  /** A frame buffer in the picture's format, with undefined contents. It goes back to the pool after this pass. */
  borrowTarget(options?: TargetOptions): FrameBuffer;
  /** Gives one of the pass's `writes` a texture or buffer that the pass owns, in place of a target from the graph. */
  provide(name: string, value: Texture | MappableBuffer): void;
  /** Gives the engine a warning, unless this device has had the same one. */
  warn(message: string): void;
}

/** How the scene is drawn for filters: in half floats, and with these settings. */
export interface PictureOptions {
  /** As many as the viewport's output has, by default. */
  readonly samples?: 1 | 4;
  /** Whether the output gets the scene's depth too. */
  readonly writeDepth?: boolean;
  /** If false, the scene is filtered by itself, and then laid over the viewport's background colour. */
  readonly filterBackground?: boolean;
}
