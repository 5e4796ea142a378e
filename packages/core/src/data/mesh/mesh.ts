import type { ReadonlyVec2 } from 'gl-matrix';
import { announce, Change } from '../../base/changes.js';
import { DisposedError, InvalidArgumentError } from '../../base/errors.js';
import { BoundingBox } from '../../base/math/bounding-box.js';
import { BoundingVolume } from '../../base/math/bounding-volume.js';
import { checkFinite } from '../../base/math/checks.js';
import type { MappableBuffer } from '../buffer/mappable-buffer.js';
import { BufferUsage } from '../buffer/usage.js';
import { checkIndex, checkWholeNumber } from '../memory/errors.js';
import { capitalize } from '../struct/definition.js';
import type { AttributeData } from './attribute-data.js';
import { AttributeMapping } from './attribute-mapping.js';
import { InvalidMeshError } from './errors.js';
import { IndexBuffer, type IndexData, viewIndices } from './index-buffer.js';
import { hasRuns, hasTriangles, listTriangles, MeshMode, vertexOrder } from './primitives.js';
import type { VertexAttribute } from './vertex-attribute.js';
import { type AttributeOptions, formatsOf, InputRate, VertexBuffer } from './vertex-buffer.js';

/** A number that changes whenever a layout does, or the sum of its buffers' versions, which only grow. */
class Revision {
  #value = 0;
  #layout = -1;
  #sum = -1;

  of(layout: number, sum: number): number {
    if (layout !== this.#layout || sum !== this.#sum) this.#value++;
    this.#layout = layout;
    this.#sum = sum;
    return this.#value;
  }
}

/** Whether objects that share a mesh are instances of one draw, it uses instances itself, or it is drawn as points. */
export type DrawKind = 'batched' | 'instanced' | 'points';

/** Named attributes, optional indices and a mode. Counts and the bound follow the data by themselves. */
export class Mesh {
  /** @internal Changes when buffers are added, removed or read in another way, but not with their contents. */
  layoutVersion = 0;
  #mode: MeshMode = MeshMode.Triangles;
  #attributes = new Map<string, VertexAttribute>();
  #vertexBuffers: readonly VertexBuffer[] = [];
  /** The indices of each level of detail, finest first. */
  #levels: readonly IndexBuffer[] = [];
  #lodErrors: readonly number[] = [];
  /** Buffers that this mesh made and has shared with no clone, and so may refill. */
  readonly #own = new WeakSet<VertexBuffer | IndexBuffer>();
  #instanceCount: number | undefined;
  #indirect: MappableBuffer | undefined;
  #fixedBound: BoundingVolume | undefined;
  #settingsVersion = 0;
  #disposed = false;
  readonly #revision = new Revision();
  readonly #positionsRevision = new Revision();
  readonly #bound = new BoundingBox();
  #boundVersion = 0;
  #runTriangles = 0;
  #runTrianglesVersion = 0;

  constructor(mode: MeshMode = MeshMode.Triangles) {
    this.mode = mode;
  }

  get mode(): MeshMode {
    return this.#mode;
  }

  set mode(mode: MeshMode) {
    checkMeshAlive(this);
    if (!Object.hasOwn(MeshMode, mode)) {
      throw new InvalidArgumentError(`"${mode}" is not a mode. Use one of: ${Object.keys(MeshMode).join(', ')}.`);
    }
    if (mode !== this.#mode) this.#layoutChanged();
    this.#mode = mode;
  }

  get disposed(): boolean {
    return this.#disposed;
  }

  /** Differs after any change to the mesh or its data. */
  get version(): number {
    let sum = this.#settingsVersion + (this.#indirect?.memory.version ?? 0);
    for (let i = 0; i < this.#vertexBuffers.length; i++) sum += this.#vertexBuffers[i].buffer.memory.version;
    for (let i = 0; i < this.#levels.length; i++) sum += this.#levels[i].buffer.memory.version;
    return this.#revision.of(this.layoutVersion, sum);
  }

  /** Differs after any change that may have altered `readPositions()` or `readTriangles()`. */
  get positionsVersion(): number {
    const positions = this.#attributes.get('Position')?.vertexBuffer.buffer.memory.version ?? 0;
    return this.#positionsRevision.of(this.layoutVersion, positions + (this.indices?.buffer.memory.version ?? 0));
  }

  get vertexBuffers(): readonly VertexBuffer[] {
    return this.#vertexBuffers;
  }

  get attributes(): VertexAttribute[] {
    return [...this.#attributes.values()];
  }

  /** The indices of the finest level of detail. */
  get indices(): IndexBuffer | undefined {
    return this.#levels[0];
  }

  get vertexCount(): number {
    for (const buffer of this.#vertexBuffers) if (buffer.rate === InputRate.Vertex) return buffer.elementCount;
    return 0;
  }

  /** The triangles of one instance, at the finest level of detail. */
  get triangleCount(): number {
    if (!hasTriangles(this.#mode) || this.indices?.buffer.disposed) return 0;
    if (!hasRuns(this.#mode)) return Math.floor((this.indices?.count ?? this.vertexCount) / 3);
    if (this.#runTrianglesVersion !== this.positionsVersion) this.#runTriangles = this.#listTriangles().length / 3;
    this.#runTrianglesVersion = this.positionsVersion;
    return this.#runTriangles;
  }

  /**
   * The number of instances to draw. Unless it is set, as many as the longest per-instance buffer serves, or 1. Shorter
   * buffers repeat.
   */
  get instanceCount(): number {
    if (this.#instanceCount !== undefined) return this.#instanceCount;
    let count = -1;
    for (const buffer of this.#vertexBuffers)
      if (buffer.instanceSpan) count = Math.max(count, buffer.baseInstanceCount);
    return count < 0 ? 1 : count;
  }

  set instanceCount(count: number | undefined) {
    checkMeshAlive(this);
    if (count !== undefined) checkWholeNumber(count, 'The instance count');
    this.#instanceCount = count;
    this.#settingsVersion++;
    announce(this, Change.Values);
  }

  /**
   * A storage buffer from which the device takes the numbers of the draw, so that a kernel can decide them. Its five
   * `uint`s are the vertices or indices, the instances, the first vertex or index, and two zeros. It needs
   * `engine.capabilities.indirect`.
   */
  get indirect(): MappableBuffer | undefined {
    return this.#indirect;
  }

  set indirect(buffer: MappableBuffer | undefined) {
    checkMeshAlive(this);
    if (buffer && !(buffer.usage & BufferUsage.Storage && buffer.size >= 20)) {
      throw new InvalidArgumentError('An indirect draw takes a storage buffer of five uints.');
    }
    this.#indirect = buffer;
    this.#layoutChanged();
  }

  /** The number of levels of detail, at least 1. */
  get lodLevelCount(): number {
    return this.#levels.length || 1;
  }

  /**
   * How far each level of detail is from the finest, in the mesh's units, for a `ScreenLodControl` to choose by. It is
   * empty until it is set, and again after `setLodLevels`.
   */
  get lodErrors(): readonly number[] {
    return this.#lodErrors;
  }

  set lodErrors(errors: readonly number[]) {
    if (
      errors.length > 0 &&
      (errors.length !== this.lodLevelCount || !errors.every((error, i) => error >= (errors[i - 1] ?? 0)))
    )
      throw new InvalidArgumentError(`lodErrors needs a rising number for each level, not [${errors}].`);
    this.#lodErrors = [...errors];
    announce(this, Change.Values);
  }

  /**
   * The box around the positions, or the volume that was set. Only a shader knows where explicit instances go, or
   * positions that a kernel writes, so their bound is infinite until one is set.
   */
  get bound(): BoundingVolume {
    if (this.#fixedBound) return this.#fixedBound;
    const positions = this.#attributes.get('Position');
    const version = this.#instanced || positions?.vertexBuffer.buffer.memory.onWrite ? -1 : this.positionsVersion;
    if (version !== this.#boundVersion && !positions?.vertexBuffer.buffer.disposed) {
      if (positions && version > 0) measure(positions, this.#bound);
      else this.#bound.computeFromPoints([]);
      for (let axis = 0; axis < 3 && version < 0; axis++) this.#bound.extents[axis] = Infinity;
    }
    this.#boundVersion = version;
    return this.#bound;
  }

  set bound(bound: BoundingVolume | undefined) {
    checkMeshAlive(this);
    if (bound !== undefined && !(bound instanceof BoundingVolume)) {
      throw new InvalidArgumentError(
        'A bound is a BoundingBox, a BoundingSphere, or undefined to follow the positions.',
      );
    }
    this.#fixedBound = bound;
    this.#settingsVersion++;
    announce(this, Change.Values);
  }

  /** Whether `bound` was set, and so does not follow the positions. */
  get hasFixedBound(): boolean {
    return this.#fixedBound !== undefined;
  }

  /** Whether `instanceCount` was set, and so does not follow the buffers. */
  get hasFixedInstanceCount(): boolean {
    return this.#instanceCount !== undefined;
  }

  /** @internal */
  get drawKind(): DrawKind {
    if (this.#mode === MeshMode.Points) return 'points';
    return this.#instanced ? 'instanced' : 'batched';
  }

  hasAttribute(name: string): boolean {
    return this.getAttribute(name) !== undefined;
  }

  getAttribute(name: string): VertexAttribute | undefined {
    return this.#attributes.get(name) ?? this.#attributes.get(capitalize(name));
  }

  /** Sets one attribute to a copy of an array. */
  setBuffer(name: string, components: number, data: AttributeData, options: AttributeOptions = {}): this {
    checkMeshAlive(this);
    const next = VertexBuffer.of(name, components, data, options);
    const last = this.getAttribute(name)?.vertexBuffer;
    if (last && this.#own.has(last) && !last.buffer.disposed && canRefill(last, next, options)) {
      last.updateData(data);
    } else {
      this.addVertexBuffer(next);
      this.#own.add(next);
    }
    return this;
  }

  /** Adds a buffer's attributes, in place of any of the same names. Meshes can share buffers. */
  addVertexBuffer(vertexBuffer: VertexBuffer): this {
    checkMeshAlive(this);
    if (!(vertexBuffer instanceof VertexBuffer))
      throw new InvalidArgumentError('addVertexBuffer takes a VertexBuffer.');
    vertexBuffer.buffer.memory.checkAlive();
    // Replacing attributes one by one is how a mesh changes its size, so those are compared only when it is used.
    if (
      vertexBuffer.rate === InputRate.Vertex &&
      !vertexBuffer.attributes.some(({ name }) => this.hasAttribute(name))
    ) {
      const others = perVertex(this);
      if (others.every((other) => other.elementCount !== vertexBuffer.elementCount))
        checkLengths([...others, vertexBuffer]);
    }
    for (const attribute of vertexBuffer.attributes) this.#attributes.set(attribute.name, attribute);
    this.#attributesChanged();
    return this;
  }

  /** Removes an attribute, and says whether there was one. */
  clearBuffer(name: string): boolean {
    checkMeshAlive(this);
    const found = this.#attributes.delete(capitalize(name));
    if (found) this.#attributesChanged();
    return found;
  }

  /**
   * Sets the indices of the finest level of detail. With `undefined`, vertices are drawn in order and all levels are
   * removed.
   */
  setIndices(indices: IndexData | IndexBuffer | undefined): this {
    if (indices === undefined) return this.setLodLevels([]);
    const next = this.#checkedIndices(indices);
    const last = this.indices;
    if (last && this.#own.has(last) && !last.buffer.disposed && next !== indices) {
      last.updateData(viewIndices(next));
    } else {
      this.#levels = [next, ...this.#levels.slice(1)];
      this.#layoutChanged();
    }
    return this;
  }

  /** Sets the indices of every level of detail, finest first. A geometry picks one with `lodLevel`. */
  setLodLevels(levels: readonly (IndexData | IndexBuffer)[]): this {
    checkMeshAlive(this);
    this.#levels = levels.map((level) => this.#checkedIndices(level));
    this.#lodErrors = [];
    this.#layoutChanged();
    return this;
  }

  getLodLevel(level: number): IndexBuffer | undefined {
    checkIndex(level, this.lodLevelCount, "the mesh's levels of detail");
    return this.#levels[level];
  }

  /** Maps attributes by name, whichever buffers hold them. */
  mapAttributes(rate: InputRate, ...names: [string, ...string[]]): AttributeMapping {
    const attributes = names.map((name) => requireAttribute(this, name));
    if (attributes.length === 0 || attributes.some(({ vertexBuffer }) => vertexBuffer.rate !== rate)) {
      throw new InvalidMeshError(
        `mapAttributes takes an InputRate, then attributes of that rate; not ${rate}, ${names}.`,
      );
    }
    checkLengths(attributes.map((attribute) => attribute.vertexBuffer));
    return new AttributeMapping(attributes);
  }

  /** Multiplies u and v, so that a repeating texture is tiled that often. They are then stored as floats. */
  scaleTextureCoordinates(scale: ReadonlyVec2, name: string = 'TexCoord'): this {
    checkFinite('A scale for texture coordinates', scale, 2);
    const attribute = requireAttribute(this, name);
    const { components } = attribute;
    return this.setBuffer(
      name,
      components,
      attribute.read().map((value, i) => value * (scale[i % components] ?? 1)),
    );
  }

  /** A copy of the positions, three floats each. */
  readPositions(): Float32Array {
    checkMeshAlive(this);
    return this.#attributes.get('Position')?.read(3) ?? new Float32Array(0);
  }

  /** Three vertex indices for each triangle, whatever the mode. */
  readTriangles(): Uint32Array {
    validateMesh(this);
    return this.#listTriangles();
  }

  /** A mesh that shares this one's buffers. Setting an attribute or indices on either leaves the other as it is. */
  clone(): Mesh {
    const copy = this.#copy(<Buffer>(buffer: Buffer): Buffer => buffer);
    for (const buffer of [...this.#vertexBuffers, ...this.#levels]) this.#own.delete(buffer);
    return copy;
  }

  /** A mesh with copies of this one's buffers. */
  deepClone(): Mesh {
    return this.#copy((buffer) => buffer.clone() as typeof buffer);
  }

  /** Frees what every engine holds for this mesh. Buffers that other meshes share stay theirs. */
  dispose(): void {
    this.#fixedBound = this.bound;
    this.#attributes.clear();
    this.#levels = [];
    this.#lodErrors = [];
    this.#attributesChanged();
    this.#disposed = true;
    announce(this, Change.Disposed);
  }

  /** @internal Swaps each buffer for one with the same attributes. */
  replaceVertexBuffers(replace: (buffer: VertexBuffer) => VertexBuffer): void {
    const buffers = new Map(this.#vertexBuffers.map((buffer) => [buffer, replace(buffer)]));
    for (const [name, { vertexBuffer }] of this.#attributes) {
      this.#attributes.set(name, buffers.get(vertexBuffer)?.getAttribute(name) as VertexAttribute);
    }
    this.#attributesChanged();
  }

  get #instanced(): boolean {
    for (const buffer of this.#vertexBuffers) if (buffer.instanceSpan) return true;
    return this.#instanceCount !== undefined || this.#indirect !== undefined;
  }

  #listTriangles(): Uint32Array {
    return listTriangles(this.#mode, vertexOrder(this.#mode, this.indices, this.vertexCount));
  }

  #checkedIndices(indices: IndexData | IndexBuffer): IndexBuffer {
    checkMeshAlive(this);
    const buffer = indices instanceof IndexBuffer ? indices : new IndexBuffer(indices);
    if (buffer !== indices) this.#own.add(buffer);
    if (this.vertexCount > 0) buffer.check(this.vertexCount, hasRuns(this.#mode));
    return buffer;
  }

  #layoutChanged(): void {
    this.layoutVersion++;
    announce(this, Change.Structure);
  }

  #attributesChanged(): void {
    this.#vertexBuffers = [...new Set(this.attributes.map((attribute) => attribute.vertexBuffer))];
    this.#layoutChanged();
  }

  #copy(take: <Buffer extends VertexBuffer | IndexBuffer>(buffer: Buffer) => Buffer): Mesh {
    checkMeshAlive(this);
    const copy = new Mesh(this.#mode);
    copy.#attributes = new Map(this.#attributes);
    copy.#attributesChanged();
    copy.replaceVertexBuffers(take);
    copy.#levels = this.#levels.map(take);
    copy.#lodErrors = this.#lodErrors;
    copy.#instanceCount = this.#instanceCount;
    copy.#indirect = this.#indirect;
    copy.#fixedBound = this.#fixedBound?.clone();
    return copy;
  }
}

function checkMeshAlive({ disposed }: Mesh): void {
  if (disposed) throw new DisposedError('The mesh was disposed. Create a new one, or clone it before disposing.');
}

function perVertex({ vertexBuffers }: Mesh): VertexBuffer[] {
  return vertexBuffers.filter((buffer) => buffer.rate === InputRate.Vertex);
}

function checkLengths(buffers: readonly VertexBuffer[]): void {
  const [first] = buffers;
  const other = buffers.find((buffer) => buffer.elementCount !== first.elementCount);
  if (!other) return;
  const describe = ({ attributes, elementCount }: VertexBuffer): string =>
    `"${attributes[0].name}" has ${elementCount}`;
  throw new InvalidMeshError(
    `Attributes must have equally many elements, but ${describe(first)} and ${describe(other)}.`,
  );
}

function canRefill(last: VertexBuffer, next: VertexBuffer, { updateHint }: AttributeOptions): boolean {
  const sameLayout = last.offset === next.offset && last.stride === next.stride && formatsOf(last) === formatsOf(next);
  return (
    sameLayout && last.instanceSpan === next.instanceSpan && (!updateHint || updateHint === last.buffer.updateHint)
  );
}

/** Fewer positions than this are quicker to measure again than to remember. */
const MANY_POSITIONS = 256;
const measured = /* @__PURE__ */ new WeakMap<VertexAttribute, { version: number; readonly box: BoundingBox }>();

/** The parts of a model often share all its vertices, which are then measured once. */
function measure(positions: VertexAttribute, out: BoundingBox): void {
  const { buffer, elementCount } = positions.vertexBuffer;
  if (elementCount < MANY_POSITIONS) return void out.computeFromPoints(viewPositions(positions));
  const known = measured.get(positions) ?? { version: -1, box: new BoundingBox() };
  if (known.version !== buffer.memory.version) known.box.computeFromPoints(viewPositions(positions));
  known.version = buffer.memory.version;
  measured.set(positions, known);
  known.box.clone(out);
}

/** Without a copy where the positions are plain floats. */
function viewPositions(positions: VertexAttribute): Float32Array {
  const { buffer, offset, stride, elementCount } = positions.vertexBuffer;
  const plain = positions.format === 'float32' && positions.components === 3 && stride === 12 && offset === 0;
  return plain ? buffer.memory.floats.subarray(0, elementCount * 3) : positions.read(3);
}

/** Throws unless the mesh can be drawn at a level of detail. */
export function validateMesh(mesh: Mesh, level = 0): void {
  checkMeshAlive(mesh);
  for (const { buffer } of mesh.vertexBuffers) buffer.memory.checkAlive();
  checkLengths(perVertex(mesh));
  mesh.getLodLevel(level)?.check(mesh.vertexCount, hasRuns(mesh.mode));
}

export function requireAttribute(mesh: Mesh, name: string): VertexAttribute {
  checkMeshAlive(mesh);
  const attribute = mesh.getAttribute(name);
  if (attribute) return attribute;
  throw new InvalidMeshError(
    `The mesh has no attribute "${name}". It has: ${mesh.attributes.map((each) => each.name).join(', ') || 'none'}.`,
  );
}
