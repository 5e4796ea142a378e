import type {
  Binding,
  BufferHandle,
  BufferRole,
  Canvas,
  Driver,
  DriverFactory,
  PassDescriptor,
  SamplerDescriptor,
  SamplerHandle,
  TargetDescriptor,
  TargetFormat,
  TargetHandle,
  TextureDescriptor,
  TextureFormat,
  TextureHandle,
  TextureRegion,
} from '@engine/core/driver';
import { type DrawSpec, prepareDraw, ShaderCache } from './draw.js';
import type { LaterValues } from './expect.js';
import { bytesOf } from './values.js';

/** What only the author of a driver knows how to do. Cases that need a missing hook report themselves as skipped. */
export interface DriverHooks {
  /** Takes the device from the driver that is using this canvas, from outside. */
  loseDevice?(canvas: Canvas): void;
  /** Outside a browser: makes the canvases that the driver presents to. */
  createCanvas?(): Canvas;
  /** Outside a browser: what such a canvas shows at the time of the call, as RGBA8 with the top row first. */
  readCanvas?(canvas: Canvas): Promise<Uint8Array>;
}

export type CaseBodies = Readonly<Record<string, (rig: Rig) => Promise<void>>>;

export interface Texture extends TextureDescriptor {
  readonly handle: TextureHandle;
}

export interface Surface {
  readonly target: TargetHandle;
  readonly format: TargetFormat;
  /** The first colour texture. */
  readonly texture: Texture;
}

export interface SurfaceOptions {
  readonly format?: TextureFormat;
  readonly depth?: TextureFormat;
  readonly samples?: 1 | 4;
}

type Clears = Omit<PassDescriptor, 'target'>;

/** One driver on one canvas, with shorthand for the calls that most cases make. */
export class Rig {
  driver!: Driver;
  shaders!: ShaderCache;
  /** Resolves when the current driver reports a loss. */
  lost!: Promise<string>;
  losses = 0;
  readonly errors: string[] = [];
  readonly evidence: Record<string, number[]> = {};
  readonly skipped: string[] = [];
  readonly canvas: Canvas;
  /** Checks of values that are still on their way. */
  readonly laterChecks: Promise<unknown>[] = [];

  private constructor(
    readonly factory: DriverFactory,
    readonly hooks: DriverHooks,
  ) {
    this.canvas = hooks.createCanvas?.() ?? globalThis.document?.createElement('canvas') ?? new OffscreenCanvas(1, 1);
  }

  static async create(factory: DriverFactory, hooks: DriverHooks): Promise<Rig> {
    const rig = new Rig(factory, hooks);
    await rig.connect();
    return rig;
  }

  /** Puts a new driver on the canvas. */
  async connect(): Promise<void> {
    let announce: (reason: string) => void;
    this.lost = new Promise((resolve) => {
      announce = resolve;
    });
    this.driver = await this.factory.create(this.canvas, {
      lost: (reason) => {
        this.losses++;
        announce(reason);
      },
      error: (message) => this.errors.push(message),
    });
    await this.driver.loadEmitter();
    this.shaders = new ShaderCache(this.driver);
  }

  /** Returns the condition, and notes what is skipped if it is false. */
  can(condition: unknown, what: string): boolean {
    if (!condition) this.skipped.push(what);
    return Boolean(condition);
  }

  buffer(role: BufferRole, data: ArrayBufferView): BufferHandle {
    const buffer = this.driver.createBuffer({ role, size: data.byteLength, updates: 'dynamic' });
    this.driver.writeBuffer(buffer, bytesOf(data), 0, data.byteLength);
    return buffer;
  }

  /** `data` fills level 0. */
  texture(options: Partial<TextureDescriptor>, data?: ArrayBufferView): Texture {
    const defaults = { dimension: '2d', format: 'rgba8unorm', width: 1, height: 1, layers: 1, levels: 1 } as const;
    const descriptor = { ...defaults, ...options };
    const texture = { ...descriptor, handle: this.driver.createTexture(descriptor) };
    if (data) this.driver.writeTexture(texture.handle, regionOf(texture, { layers: texture.layers }), data);
    return texture;
  }

  /** A binding for a texture, by default with nearest filters. */
  sampled(
    { handle }: Texture,
    options: Partial<SamplerDescriptor> = {},
  ): { texture: TextureHandle; sampler: SamplerHandle } {
    const sampler = this.driver.createSampler({
      wrap: ['clamp-to-edge', 'clamp-to-edge', 'clamp-to-edge'],
      magFilter: 'nearest',
      minFilter: 'nearest',
      mipFilter: 'nearest',
      anisotropy: 1,
      ...options,
    });
    return { texture: handle, sampler };
  }

  /** A new texture and a target on it, which owns any depth storage. */
  surface(width: number, height: number, { format = 'rgba8unorm', depth, samples }: SurfaceOptions = {}): Surface {
    return this.surfaceOn([this.texture({ format, width, height })], { depth, samples });
  }

  surfaceOn(
    colors: readonly Texture[],
    options: { depth?: TextureFormat | Texture; samples?: 1 | 4; level?: number; layer?: number } = {},
  ): Surface {
    const { depth, samples = 1, level = 0, layer = 0 } = options;
    const depthTexture = typeof depth === 'object' ? depth : undefined;
    const texture = colors[0] ?? depthTexture;
    const { width, height } = regionOf(texture, { level });
    const format = {
      colors: colors.map((color) => color.format),
      depth: typeof depth === 'object' ? depth.format : depth,
      samples,
    };
    const descriptor: TargetDescriptor = {
      width,
      height,
      format,
      colors: colors.map(({ handle }) => ({ texture: handle, level, layer })),
      depth: depthTexture && { texture: depthTexture.handle, level, layer },
    };
    return { target: this.driver.createTarget(descriptor), format, texture };
  }

  /** Makes all that a pass needs, and returns a function that issues it at once. */
  async preparePass(surface: Surface, clears: Clears, ...specs: DrawSpec[]): Promise<() => void> {
    const { driver } = this;
    const draws = await Promise.all(specs.map((spec) => prepareDraw(this, surface.format, spec)));
    return () => {
      driver.beginPass({ target: surface.target, ...clears });
      for (const draw of draws) draw();
      driver.endPass();
    };
  }

  async render(surface: Surface, clears: Clears, ...specs: DrawSpec[]): Promise<void> {
    (await this.preparePass(surface, clears, ...specs))();
  }

  /** Renders, and reads the first colour texture. */
  async picture(surface: Surface, clears: Clears, ...specs: DrawSpec[]): Promise<Uint8Array> {
    await this.render(surface, clears, ...specs);
    return this.read(surface.texture);
  }

  read(texture: Texture, part: Partial<TextureRegion> = {}): Promise<Uint8Array> {
    return this.driver.readTexture(texture.handle, regionOf(texture, part));
  }

  /** The exact values of `vec4` expressions in a fragment shader. */
  async evaluate(
    declarations: string,
    expressions: readonly string[],
    spec: { bindings: Readonly<Record<string, Binding>> } & Pick<DrawSpec, 'unfilterable' | 'groups'>,
  ): Promise<Float32Array> {
    const fragment = `${declarations}
      out uvec4 bits;
      void main() {
        vec4 values[${expressions.length}];
        ${expressions.map((expression, index) => `values[${index}] = ${expression};`).join('\n')}
        bits = floatBitsToUint(values[int(gl_FragCoord.x)]);
      }`;
    const surface = this.surface(expressions.length, 1, { format: 'rgba32uint' });
    return new Float32Array((await this.picture(surface, {}, { ...spec, fragment })).slice().buffer);
  }

  /** Presents a texture, and returns what the canvas then shows, top row first. */
  show({ handle, width, height }: Texture): Uint8ClampedArray | LaterValues {
    Object.assign(this.canvas, { width, height });
    this.driver.present(handle);
    const shown = this.hooks.readCanvas?.(this.canvas);
    if (shown) {
      const fail = (error: unknown): number => this.errors.push(String(error));
      return { whenKnown: (check) => this.laterChecks.push(shown.then(check).catch(fail)) };
    }
    const context = new OffscreenCanvas(width, height).getContext('2d') as OffscreenCanvasRenderingContext2D;
    context.drawImage(this.canvas, 0, 0);
    return context.getImageData(0, 0, width, height).data;
  }
}

/** By default, the whole of one layer of a level. */
export function regionOf(texture: TextureDescriptor, part: Partial<TextureRegion> = {}): TextureRegion {
  const level = part.level ?? 0;
  const [width, height] = [texture.width, texture.height].map((size) => Math.max(1, size >> level));
  return { level, x: 0, y: 0, layer: 0, width, height, layers: 1, ...part };
}
