import type { ProgramVariable } from '@engine/shader';
import type { MappableBuffer } from '../../data/buffer/mappable-buffer.js';
import { type Mesh, validateMesh } from '../../data/mesh/mesh.js';
import type { Driver } from '../../driver/driver.js';
import type { BufferCache } from './buffer-cache.js';
import { type BindingContext, type Holdings, MeshBinding, releaseHoldings } from './mesh-binding.js';
import type { Reorder } from './mesh-indices.js';
import { attributeFor, createDefaultsBuffer } from './mesh-layout.js';
import { Residents } from './residents.js';

export type { MeshBinding };

/** Gets a shader's inputs that a mesh lacks, and the names of the mesh's attributes that the shader leaves unread. */
type MismatchListener = (missing: readonly ProgramVariable[], unread: readonly string[]) => void;

/** Fits meshes to shaders on one device. */
export class MeshCache {
  readonly #context: BindingContext;
  /** For each mesh, by the signature of an attribute list, then by level and order. */
  readonly #bindings = new WeakMap<Mesh, Map<string, MeshBinding[]>>();
  readonly #signatures = new WeakMap<readonly ProgramVariable[], string>();
  readonly #residents = new Residents<Mesh, Holdings[]>((all) => {
    for (const holdings of all) releaseHoldings(holdings, this.#context);
  });

  constructor(driver: Driver, buffers: BufferCache, instanceStream: MappableBuffer, onMismatch?: MismatchListener) {
    const seen = new Set<string>();
    const onDefaults = (mesh: Mesh, inputs: readonly ProgramVariable[]): void => {
      const fed = inputs.map((input) => attributeFor(mesh, input));
      const missing = inputs.filter(({ name }, i) => !fed[i] && !name.startsWith('inEngine'));
      const unread = mesh.attributes.filter((attribute) => !fed.includes(attribute)).map(({ name }) => name);
      const key = JSON.stringify([missing, unread]);
      if (unread.length > 0 && !seen.has(key)) onMismatch?.(missing, unread);
      seen.add(key);
    };
    this.#context = { driver, buffers, instanceStream, defaults: createDefaultsBuffer(), onDefaults };
    // The renderer's stream must outlast every mesh that reads it.
    buffers.retain(instanceStream, 'vertex');
  }

  /** Returns a binding that is already up to date. */
  bind(mesh: Mesh, attributes: readonly ProgramVariable[], lodLevel: number, reorder?: Reorder): MeshBinding {
    const variants = this.#variantsOf(mesh, this.#signatureOf(attributes));
    const index = lodLevel * 2 + (reorder ? 1 : 0);
    if (!variants[index]) {
      validateMesh(mesh, lodLevel);
      variants[index] = new MeshBinding(this.#context, mesh, attributes, lodLevel, reorder);
      (this.#residents.get(mesh) ?? this.#residents.add(mesh, [])).push(variants[index].holdings);
    }
    variants[index].sync();
    return variants[index];
  }

  /** Frees what is held for meshes that were disposed or garbage-collected. */
  collect(): void {
    this.#residents.collect();
  }

  dispose(): void {
    this.#residents.clear();
  }

  #variantsOf(mesh: Mesh, signature: string): MeshBinding[] {
    const bySignature = this.#bindings.get(mesh) ?? new Map<string, MeshBinding[]>();
    const variants = bySignature.get(signature) ?? [];
    if (variants.length === 0) this.#bindings.set(mesh, bySignature.set(signature, variants));
    return variants;
  }

  #signatureOf(attributes: readonly ProgramVariable[]): string {
    let signature = this.#signatures.get(attributes);
    if (signature === undefined) {
      signature = JSON.stringify(attributes.map((input) => ({ ...input, position: undefined })));
      this.#signatures.set(attributes, signature);
    }
    return signature;
  }
}
