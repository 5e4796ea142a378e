import { announce, Change } from '../../base/changes.js';
import { InvalidArgumentError } from '../../base/errors.js';
import { MappableBuffer } from '../buffer/mappable-buffer.js';
import { Texture } from '../texture/texture.js';

/**
 * Textures and buffers that every material can read. The one named `Wind` is the sampler or block `g_Wind`, and the
 * macro `HAS_Wind` is defined while it is set.
 */
export class WorldParameters {
  /** @internal */
  readonly values = new Map<string, Texture | MappableBuffer>();

  get(name: string): Texture | MappableBuffer | undefined {
    return this.values.get(name);
  }

  get names(): string[] {
    return [...this.values.keys()];
  }

  /**
   * Sets a parameter, or unsets it with `null`. To change what shaders read from frame to frame, change the contents
   * rather than the object.
   */
  set(name: string, value: Texture | MappableBuffer | null): this {
    if (value && this.values.get(name) === value) return this;
    if (!/^\w+$/.test(name) || !(value === null || value instanceof Texture || value instanceof MappableBuffer)) {
      throw new InvalidArgumentError(
        `The world parameter "${name}" needs a GLSL name, and a texture, a buffer or null.`,
      );
    }
    if (value) this.values.set(name, value);
    else if (!this.values.delete(name)) return this;
    announce(this, Change.Structure);
    return this;
  }
}
