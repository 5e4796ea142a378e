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
  /** Both are set by `sync`. There is no bind group if there are no inputs. */
  shader: Shader | undefined;
  bindGroup: BindGroupHandle | undefined;
  readonly #device: Device;
  readonly #inputs: readonly Input[];
  readonly #bindings: Binding[] = [];
  /** For each buffer, the version of its layout that was found to fit. */
  readonly #checked: number[] = [];
  #stale = true;
  #syncedIn = -1;

  constructor(device: Device, variant: Variant, renderState: RenderState, inputs: readonly Input[]) {
    super();
    this.#device = device;
    this.variant = variant;
    variant.users++;
    this.renderState = renderState;
    this.#inputs = inputs;
  }

  /** Uploads what changed in its textures and buffers. Throws if one cannot be used in this pass. */
  sync(target: ResidentTarget): void {
    const device = this.#device;
    if (this.#syncedIn === device.pass) return;
    const { resources } = this.variant;
    for (let i = 0; i < resources.length; i++) {
      const resource = resources[i];
      const { value, color } = this.#inputs[i];
      let binding: Binding;
      if (resource.kind !== 'texture') binding = this.#syncBuffer(i, value as MappableBuffer, resource);
      else if (!value) binding = device.textures.sync(device.compiler.code.blackTextureFor(resource), resource, false);
      else {
        binding = device.textures.sync(value as Texture, resource, color);
        if (target.colors.includes(binding.texture) || target.depth === binding.texture) {
          throw new InvalidArgumentError(
            `${resource.position.file}:${resource.position.line}: ${resource.name} reads a texture that is being ` +
              'drawn to. Leave that geometry out of the viewport, or alternate between two frame buffers.',
          );
        }
      }
      this.#stale ||= binding !== this.#bindings[i];
      this.#bindings[i] = binding;
    }
    if (this.#stale) this.#bind();
    this.#syncedIn = device.pass;
  }

  /** Returns whether `sync` has nothing to do until the next alarm of `EditWatch`. Buffers are there to be edited. */
  arm(): boolean {
    return this.#inputs.every(armInput);
  }

  destroy(): void {
    this.#device.shading.variants.release(this.variant);
  }

  #syncBuffer(index: number, buffer: MappableBuffer, block: BlockResource): Binding {
    if (this.#checked[index] !== buffer.layoutVersion) {
      this.#device.compiler.code.checkBlockLayout(buffer, block, this.#device.driver.capabilities);
      this.#checked[index] = buffer.layoutVersion;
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

function armInput({ value }: Input): boolean {
  return !value || (value instanceof Texture && value.arm());
}
