import type { BlockResource } from '@engine/shader';
import { InvalidArgumentError } from '../../base/errors.js';
import type { MappableBuffer } from '../../data/buffer/mappable-buffer.js';
import type { RenderState } from '../../data/material/render-state.js';
import { Texture } from '../../data/texture/texture.js';
import type { BindGroupHandle, Binding } from '../../driver/descriptors.js';
import type { Device } from '../device.js';
import type { ResidentTarget } from '../resources/resident-target.js';
import type { ResidentTexture } from '../resources/texture-cache.js';
import { Shared } from '../shared.js';
import type { Shader } from './shader.js';
import type { Variant } from './variant.js';

/** What a material gives to one of its variant's resources. */
export interface Input {
  readonly value: Texture | MappableBuffer | undefined;
  /** Whether a texture holds colour. */
  readonly color: boolean;
}

let lastId = 0;

/** All that materials must have in common to be drawn together: a variant, render state, textures and buffers. */
export class DrawState extends Shared {
  readonly id = ++lastId;
  readonly variant: Variant;
  readonly renderState: RenderState;
  /** States with the same key need the same pipelines. */
  readonly pipelineKey: string;
  /** Whether it samples the opaque picture, as glass does, and so overwrites whatever was blended there. */
  readonly refracts: boolean;
  /** Both are set by `sync`. There is no bind group if there are no inputs. */
  shader: Shader | undefined;
  bindGroup: BindGroupHandle | undefined;
  /** Differs after a `sync` that found other textures, buffers or contents. */
  revision = 0;
  /** What announces the edits that `sync` must follow. */
  readonly sources: readonly object[];
  readonly #device: Device;
  readonly #inputs: readonly Input[];
  readonly #bindings: Binding[] = [];
  /** For each buffer, the version of its layout that was found to fit. */
  readonly #checked: number[] = [];
  /** A sum of counters that only grow, while the bindings stay the same. */
  #writes = 0;
  #stale = true;
  #syncedIn = -1;

  constructor(
    device: Device,
    variant: Variant,
    renderState: RenderState,
    pipelineKey: string,
    inputs: readonly Input[],
  ) {
    super();
    this.#device = device;
    this.variant = variant;
    variant.users++;
    this.renderState = renderState;
    this.pipelineKey = pipelineKey;
    this.refracts = (renderState.blend ?? 'Off') === 'Off' && variant.worldTextures.includes('OpaqueColor');
    this.#inputs = inputs;
    this.sources = inputs.flatMap(sourcesOf);
  }

  /** Uploads what changed in its textures and buffers. Throws if one cannot be used in this pass. */
  sync(target: ResidentTarget): void {
    const device = this.#device;
    if (this.#syncedIn === device.pass) return;
    const { resources } = this.variant;
    let writes = 0;
    for (let i = 0; i < resources.length; i++) {
      const resource = resources[i];
      const { value, color } = this.#inputs[i];
      let binding: Binding;
      if (resource.kind !== 'texture') binding = this.#syncBuffer(i, value as MappableBuffer, resource);
      else if (!value)
        binding = device.textures.sync(device.compiler.support.blackTextureFor(resource), resource, false);
      else {
        binding = device.textures.sync(value as Texture, resource, color);
        if (target.colors.includes(binding.texture) || target.depth === binding.texture) {
          throw new InvalidArgumentError(
            `${resource.position.file}:${resource.position.line}: ${resource.name} reads a texture that is being ` +
              'drawn to. Leave that geometry out of the viewport, or alternate between two frame buffers.',
          );
        }
      }
      writes +=
        resource.kind === 'texture'
          ? (binding as ResidentTexture).upload.writes
          : (value as MappableBuffer).memory.version;
      this.#stale ||= binding !== this.#bindings[i];
      this.#bindings[i] = binding;
    }
    if (this.#stale || writes !== this.#writes) this.revision++;
    this.#writes = writes;
    if (this.#stale) this.#bind();
    this.#syncedIn = device.pass;
  }

  /** Whether something in it can change unannounced, so that `sync` must be called in every pass. */
  get isRestless(): boolean {
    return this.#inputs.some(isRestless);
  }

  get hasDisposedInput(): boolean {
    return this.#inputs.some(({ value }) => value?.disposed);
  }

  destroy(): void {
    this.#device.shading.variants.release(this.variant);
  }

  #syncBuffer(index: number, buffer: MappableBuffer, block: BlockResource): Binding {
    if (this.#checked[index] !== buffer.mappedLayout.version) {
      this.#device.compiler.support.checkBlockLayout(buffer, block, this.#device.driver.capabilities);
      this.#checked[index] = buffer.mappedLayout.version;
    }
    return this.#device.buffers.sync(buffer, block.kind);
  }

  #bind(): void {
    const bindings = this.#bindings;
    const unfilterable = this.variant.resources.filter((_, i) => (bindings[i] as ResidentTexture).filterable === false);
    this.shader = this.variant.shader(unfilterable.map((resource) => resource.name));
    if (bindings.length > 0) this.bindGroup = this.#device.driver.createBindGroup(this.shader.handle, 1, [...bindings]);
    this.#stale = false;
  }
}

function sourcesOf({ value }: Input): object[] {
  if (!value) return [];
  return value instanceof Texture ? [value, value.image] : [value.memory];
}

function isRestless({ value }: Input): boolean {
  if (!value) return false;
  return value instanceof Texture ? value.image.live || value.image.isRenderTarget : value.memory.cursors > 0;
}
