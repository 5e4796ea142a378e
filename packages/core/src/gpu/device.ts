import type { ReadonlyVec3 } from 'gl-matrix';
import type { AssetManager } from '../assets/asset-manager.js';
import { BufferUsage } from '../data/buffer/usage.js';
import type { Driver } from '../driver/driver.js';
import { DeviceChanges } from './device-changes.js';
import type { LargeWorld } from './large-world/index.js';
import { BufferCache } from './resources/buffer-cache.js';
import { MeshCache } from './resources/mesh-cache.js';
import { TargetCache } from './resources/target-cache.js';
import { TextureCache } from './resources/texture-cache.js';
import { CompilerLoader } from './shading/compiler-loader.js';
import { ShadingCache } from './shading/shading-cache.js';
import type { RenderStats } from './stats.js';
import { CameraUniforms } from './tables/camera-uniforms.js';
import { LightTable } from './tables/light-table.js';
import { ObjectTable } from './tables/object-table.js';
import { RowTable } from './tables/row-table.js';
import { TimerUniforms } from './tables/timer-uniforms.js';
import { UploadAllowance } from './upload-allowance.js';

export interface DeviceOptions {
  readonly driver: Driver;
  readonly stats: RenderStats;
  readonly assets: AssetManager;
  readonly gammaCorrection: boolean;
  readonly largeWorld?: LargeWorld;
  readonly report: (error: unknown) => void;
  readonly warn: (message: string) => void;
}

/** A driver and all that is kept on it. It holds nothing that cannot be made again, so a loss just replaces it. */
export class Device {
  readonly driver: Driver;
  readonly stats: RenderStats;
  readonly assets: AssetManager;
  readonly gammaCorrection: boolean;
  /** Present if the engine was made with `largeWorld`. */
  readonly largeWorld: LargeWorld | undefined;
  readonly warn: (message: string) => void;

  readonly changes = new DeviceChanges();
  readonly objects: ObjectTable;
  readonly materials = new RowTable(BufferUsage.Storage);
  readonly lights = new LightTable(this);
  /** The records of every draw list: the per-instance vertex data of all draws. */
  readonly instances = new RowTable(BufferUsage.Vertex);
  readonly timer = new TimerUniforms(this.changes);

  readonly buffers: BufferCache;
  readonly meshes: MeshCache;
  readonly textures: TextureCache;
  readonly targets: TargetCache;
  readonly compiler: CompilerLoader;
  readonly allowance: UploadAllowance;
  readonly shading = new ShadingCache(this);

  /** The world parameters that frame graphs' passes write. A shader gets one a frame after it first samples it. */
  readonly passResults = new Set<string>();
  /** Counts passes, so that what several batches share is synchronised once in each. */
  pass = 0;
  disposed = false;
  /** Shader loads and pipelines under way. None rejects. */
  readonly pending = new Set<Promise<unknown>>();
  readonly #report: (error: unknown) => void;
  readonly #stopListening: () => void;
  readonly #reported = new WeakSet<object>();

  constructor({ driver, stats, assets, gammaCorrection, largeWorld, report, warn }: DeviceOptions) {
    this.largeWorld = largeWorld;
    this.objects = new ObjectTable(this.changes, largeWorld?.objectRows);
    this.driver = driver;
    this.stats = stats;
    this.assets = assets;
    this.gammaCorrection = gammaCorrection;
    this.#report = report;
    this.warn = warn;
    this.buffers = new BufferCache(driver, stats);
    this.meshes = new MeshCache(driver, this.buffers, this.instances.buffer, (missing, unread) =>
      this.await(import('./warnings/attributes.js').then((code) => code.warnOfAttributes(this, missing, unread))),
    );
    this.textures = new TextureCache(driver, stats, gammaCorrection, this);
    this.targets = new TargetCache(driver, this.textures);
    this.allowance = new UploadAllowance(stats);
    this.compiler = new CompilerLoader(driver);
    this.#stopListening = this.compiler.prefetchFor(assets);
  }

  /** `origin` is the viewport's, and counts only in a large world. */
  createCameraUniforms(origin: ReadonlyVec3 | undefined): CameraUniforms {
    return this.largeWorld?.createCamera(this.changes, origin) ?? new CameraUniforms(this.changes);
  }

  /** Has `engine.ready()` wait for it, and reports its failure. */
  await(work: Promise<unknown>): void {
    const settled = work.catch((error) => this.report(error));
    this.pending.add(settled);
    settled.then(() => {
      this.pending.delete(settled);
      this.changes.note();
    });
  }

  /** An error that many objects share, such as a shader's, is reported once. */
  report(error: unknown): void {
    if (this.#reported.has(Object(error))) return;
    this.#reported.add(Object(error));
    this.#report(error);
  }

  /** Frees what was disposed, dropped or left unused. Call it between passes. */
  collect(): void {
    this.objects.collect();
    this.shading.collect();
    this.lights.sets.sweep();
    this.meshes.collect();
    this.buffers.collect();
    this.targets.collect();
    this.textures.collect();
  }

  dispose(): void {
    this.disposed = true;
    this.#stopListening();
    this.driver.dispose();
    this.stats.buffers = this.stats.textures = this.stats.pipelines = 0;
  }
}
