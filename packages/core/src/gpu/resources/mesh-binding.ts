import type { ProgramVariable } from '@engine/shader';
import { DeviceLimitError } from '../../base/errors.js';
import type { MappableBuffer } from '../../data/buffer/mappable-buffer.js';
import { type Mesh, validateMesh } from '../../data/mesh/mesh.js';
import type {
  BufferHandle,
  IndexFormat,
  Topology,
  VertexBufferLayout,
  VertexInputHandle,
} from '../../driver/descriptors.js';
import type { Driver } from '../../driver/driver.js';
import type { BufferCache, DeviceCopy } from './buffer-cache.js';
import { DrawIndices, type Reorder } from './mesh-indices.js';
import { planSlots, type SharedBuffers, type Slot } from './mesh-layout.js';
import { type Stepping, stepsPlainly } from './mesh-stream.js';

const QUAD_CORNERS = 4;

export interface BindingContext extends SharedBuffers {
  readonly driver: Driver;
  readonly buffers: BufferCache;
  /** Hears of a mesh that leaves some of these inputs at their defaults. */
  readonly onDefaults: (mesh: Mesh, inputs: readonly ProgramVariable[]) => void;
}

/** What a binding holds on the device. It does not refer to the mesh, so it can be freed after the mesh is collected. */
export interface Holdings {
  input: VertexInputHandle | undefined;
  copies: readonly DeviceCopy[];
}

/** Frees the vertex input, and the buffers that nothing else draws with. */
export function releaseHoldings(holdings: Holdings, { driver, buffers }: BindingContext): void {
  if (holdings.input) driver.destroyVertexInput(holdings.input);
  for (const copy of holdings.copies) buffers.release(copy);
  holdings.input = undefined;
  holdings.copies = [];
}

/** One level of a mesh, ready to be drawn by shaders with one list of attributes. The fields follow `sync`. */
export class MeshBinding {
  declare input: VertexInputHandle;
  layouts: readonly VertexBufferLayout[] = [];
  topology: Topology = 'triangle-list';
  stripIndexFormat: IndexFormat | undefined;
  /** Equal keys mean equal layouts, topology and strip format. */
  pipelineKey = '';
  /** 0 if there is nothing to draw. */
  count = 0;
  /** The instances that one object takes. */
  instances = 1;
  /** Of one object, with all its instances. */
  triangles = 0;
  /** The vertex buffer slot of the instance stream, or -1. */
  instanceSlot = -1;
  /** Where the device finds the numbers of the draw, if not here. */
  indirect: BufferHandle | undefined;
  readonly holdings: Holdings = { input: undefined, copies: [] };

  readonly #context: BindingContext;
  readonly #mesh: Mesh;
  readonly #inputs: readonly ProgramVariable[];
  readonly #level: number;
  readonly #reorder: Reorder | undefined;
  readonly #indices = new DrawIndices();
  readonly #stepping: Stepping = { instances: 1, points: undefined, pointOrder: undefined };
  #version = -1;
  // What the slots were planned for.
  #slots: readonly Slot[] = [];
  #layoutVersion = -1;
  #drawKind = '';
  #plain: readonly boolean[] = [];
  // What the vertex input was made from.
  #inputSlots: readonly Slot[] | undefined;
  #indexBuffer: MappableBuffer | undefined;
  #indexFormat: IndexFormat | undefined;

  constructor(
    context: BindingContext,
    mesh: Mesh,
    inputs: readonly ProgramVariable[],
    level: number,
    reorder?: Reorder,
  ) {
    this.#context = context;
    this.#mesh = mesh;
    this.#inputs = inputs;
    this.#level = level;
    this.#reorder = reorder;
  }

  /** Uploads what changed. Throws, before any upload, if the mesh cannot be drawn. */
  sync(): void {
    const mesh = this.#mesh;
    const { version } = mesh;
    if (version === this.#version) return;
    validateMesh(mesh, this.#level);

    const indices = this.#indices;
    const stepping = this.#stepping;
    indices.update(mesh, this.#level, this.#reorder);
    stepping.instances = mesh.instanceCount;
    stepping.points = mesh.drawKind === 'points' ? indices.count : undefined;
    stepping.pointOrder = indices.pointOrder;
    if (!this.#planHolds()) this.#plan();
    this.#checkSizes();
    const { driver, buffers } = this.#context;
    if (mesh.indirect && !driver.capabilities.indirect)
      throw new DeviceLimitError('This device has no indirect draws.');
    this.indirect = mesh.indirect && buffers.sync(mesh.indirect, 'storage');
    this.#upload();

    this.instances = stepping.instances * (stepping.points ?? 1);
    this.count = stepping.points === undefined ? indices.count : QUAD_CORNERS;
    if (this.instances === 0 || this.#lacksInstanceData()) this.count = 0;
    this.triangles = this.count && indices.triangles * stepping.instances;
    this.#version = version;
  }

  #planHolds(): boolean {
    const { layoutVersion, drawKind, vertexBuffers } = this.#mesh;
    if (layoutVersion !== this.#layoutVersion || drawKind !== this.#drawKind) return false;
    for (let i = 0; i < vertexBuffers.length; i++) {
      if (stepsPlainly(vertexBuffers[i], this.#stepping) !== this.#plain[i]) return false;
    }
    return true;
  }

  #plan(): void {
    const mesh = this.#mesh;
    this.#slots = planSlots(mesh, this.#inputs, this.#stepping, this.#context);
    if (this.#slots.some(({ buffer }) => buffer === this.#context.defaults))
      this.#context.onDefaults(mesh, this.#inputs);
    this.#layoutVersion = mesh.layoutVersion;
    this.#drawKind = mesh.drawKind;
    this.#plain = mesh.vertexBuffers.map((source) => stepsPlainly(source, this.#stepping));
  }

  #lacksInstanceData(): boolean {
    for (const source of this.#mesh.vertexBuffers) if (source.baseInstanceCount === 0) return true;
    return false;
  }

  #checkSizes(): void {
    const { buffers } = this.#context;
    for (const { buffer, stream } of this.#slots)
      buffers.checkSize(stream?.sizeFor(this.#stepping) ?? buffer.size, 'vertex');
    if (this.#indices.buffer) buffers.checkSize(this.#indices.buffer.size, 'index');
  }

  #upload(): void {
    const { buffers, instanceStream } = this.#context;
    const { buffer: indexBuffer, format } = this.#indices;
    for (const { buffer, stream } of this.#slots) {
      stream?.update(this.#stepping);
      if (buffer !== instanceStream) buffers.sync(buffer, 'vertex');
    }
    if (indexBuffer) buffers.sync(indexBuffer, 'index');
    if (this.#slots !== this.#inputSlots || indexBuffer !== this.#indexBuffer || format !== this.#indexFormat) {
      this.#createInput();
    }
  }

  #createInput(): void {
    const { driver, buffers, instanceStream } = this.#context;
    const { buffer: indexBuffer, format, topology } = this.#indices;
    const slots = this.#slots;
    // Retain before releasing, so that buffers which stay in use are not uploaded again.
    const copies = slots.map(({ buffer }) => buffers.retain(buffer, 'vertex'));
    if (indexBuffer) copies.push(buffers.retain(indexBuffer, 'index'));
    releaseHoldings(this.holdings, this.#context);

    this.layouts = slots.map((slot) => slot.layout);
    this.input = driver.createVertexInput({
      layouts: this.layouts,
      buffers: slots.map(({ buffer, offset }) => ({ buffer: buffers.sync(buffer, 'vertex'), offset })),
      indices: indexBuffer && { buffer: buffers.sync(indexBuffer, 'index'), format },
    });
    this.holdings.input = this.input;
    this.holdings.copies = copies;
    this.topology = topology;
    this.stripIndexFormat = indexBuffer && topology.endsWith('strip') ? format : undefined;
    this.pipelineKey = JSON.stringify([topology, this.stripIndexFormat, this.layouts]);
    this.instanceSlot = slots.findIndex((slot) => slot.buffer === instanceStream);
    this.#inputSlots = slots;
    this.#indexBuffer = indexBuffer;
    this.#indexFormat = format;
  }
}
