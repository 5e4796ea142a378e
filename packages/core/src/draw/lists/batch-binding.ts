import { type Premultiplying, premultiplied } from '../../data/material/premultiplied.js';
import { type RenderState, toPipelineState } from '../../data/material/render-state.js';
import { isMapped } from '../../data/mesh/mesh-memories.js';
import type { BindGroupHandle, PipelineHandle, VertexInputHandle } from '../../driver/descriptors.js';
import type { Device } from '../../gpu/device.js';
import type { MeshBinding } from '../../gpu/resources/mesh-cache.js';
import type { ResidentTarget } from '../../gpu/resources/resident-target.js';
import type { WireMesh } from '../../gpu/resources/wire-mesh.js';
import type { Pipeline, Shader } from '../../gpu/shading/shader.js';
import { CELL } from '../../gpu/tables/row-table.js';
import type { BatchRecipe } from './batch.js';

/** As in jME, lights after the first draw are added to it. */
const ADDITIVE: RenderState = { blend: 'AlphaAdditive', depthWrite: false };

let wires: typeof import('../../gpu/resources/wire-mesh.js') | undefined;

async function loadWires(): Promise<void> {
  wires = await import('../../gpu/resources/wire-mesh.js');
}

/** What a draw needs from the pass that it is in. */
export interface PassContext {
  readonly device: Device;
  readonly premultiplying: Premultiplying | undefined;
  /** Bind group 0 for a shader, if it has one. */
  engineBindings(shader: Shader): BindGroupHandle | undefined;
}

/** A batch's side on the device: its mesh, pipelines and bind groups, and the driver calls that draw it. */
export class BatchBinding {
  /** Why it cannot be drawn, as of the last `prepare`. */
  error: unknown;
  /** When `prepare` last found that it would draw something different. */
  changedAt = 0;
  readonly #recipe: BatchRecipe;
  #mesh: MeshBinding | undefined;
  #wire: WireMesh | undefined;
  #wiresRequested = false;
  #pipeline: Pipeline | undefined;
  #additivePipeline: Pipeline | undefined;
  #engineBindings: BindGroupHandle | undefined;
  // What the pipelines were made for.
  #shader: Shader | undefined;
  #meshKey = '';
  #targetKey = '';
  #preparedIn = -1;
  /** Whether it is ready, so that its mesh need not be checked again until `unsettle` is called. */
  #settled = false;
  /** Whether its textures or buffers can change without notice, and so must be checked in every pass. */
  #restless = false;
  // What it would have drawn with, as of the last `prepare`.
  #seenState = -1;
  #seenMesh = -1;
  #seenAdditive: PipelineHandle | undefined;
  // Copied here by `prepare`, because with thousands of batches the cost of a draw is the number of objects that it
  // reads.
  #handle: PipelineHandle | undefined;
  #bindGroup: BindGroupHandle | undefined;
  #input: VertexInputHandle | undefined;
  #count = 0;
  #triangles = 0;
  readonly #stencilReference: number | undefined;
  readonly #batched: boolean;

  constructor(recipe: BatchRecipe) {
    const { renderState, variant } = recipe.state;
    this.#recipe = recipe;
    this.#stencilReference = renderState.stencil && (renderState.stencil.reference ?? 0);
    this.#batched = variant.host.drawKind === 'batched';
  }

  /** Whether `draw` would draw, as of the last `prepare`. */
  get isReady(): boolean {
    return this.#handle !== undefined && this.#count > 0;
  }

  /** Whether a pipeline is on its way, as of the last `prepare`. */
  get isWaiting(): boolean {
    const additive = this.#additivePipeline;
    return !this.error && (!this.#handle || (additive !== undefined && !additive.handle));
  }

  /** Uploads what changed and asks for pipelines. A failure is reported once, and tried again in each pass. */
  prepare(context: PassContext, target: ResidentTarget): void {
    const { device } = context;
    if (this.#settled && this.#targetKey === target.formatKey && (!this.#restless || this.#followState(device, target)))
      return;
    if (this.#preparedIn === device.pass) return;
    this.#preparedIn = device.pass;
    const handle = this.#handle;
    const count = this.#count;
    this.#count = 0;
    // Set first: uploading may itself announce a change.
    this.#settled = true;
    try {
      this.#sync(context, target);
      this.error = undefined;
    } catch (error) {
      if (String(error) !== String(this.error)) device.report(error);
      this.error = error;
      this.#settled = false;
    }
    if (handle !== this.#handle || count !== this.#count) this.changedAt = device.changes.now;
  }

  /** Says that its mesh, or one of its textures or buffers, was edited. */
  unsettle(): void {
    this.#settled = false;
  }

  /** Draws `count` objects, whose records start at `first`. Does nothing unless it is ready. */
  draw({ driver, stats }: Device, first: number, count: number, additive: boolean): void {
    const pipeline = additive ? this.#additivePipeline?.handle : this.#handle;
    if (!pipeline || this.#count === 0) return;
    driver.setPipeline(pipeline);
    if (this.#engineBindings) driver.setBindGroup(0, this.#engineBindings);
    if (this.#bindGroup) driver.setBindGroup(1, this.#bindGroup);
    if (this.#stencilReference !== undefined) driver.setStencilReference(this.#stencilReference);
    driver.setVertexInput(this.#input as VertexInputHandle);
    stats.triangles += this.#triangles * count;
    if (this.#batched) {
      driver.draw(0, this.#count, count, first);
      stats.drawCalls++;
      return;
    }
    // The mesh uses the instances itself, so each object is a draw in which all of them read one record.
    const mesh = this.#mesh as MeshBinding;
    for (let record = first; record < first + count; record++) {
      if (mesh.instanceSlot >= 0) driver.setVertexBufferOffset(mesh.instanceSlot, record * CELL);
      if (mesh.indirect) driver.drawIndirect?.(mesh.indirect, 0);
      else driver.draw(0, mesh.count, mesh.instances, 0);
    }
    stats.drawCalls += count;
  }

  #sync(context: PassContext, target: ResidentTarget): void {
    const { state, mesh, lodLevel, lights } = this.#recipe;
    state.sync(target);
    const shader = state.shader as Shader;
    const { driver, meshes, compiler } = context.device;
    const { attributes, hasFlatVaryings } = shader.program;
    const reordered = hasFlatVaryings && driver.shortfalls?.flatFromLastVertex;
    const reorder = reordered ? compiler.support.listFirstVertexLast : undefined;
    if (state.variant.host.wireframe) {
      if (!wires) {
        if (!this.#wiresRequested) context.device.await(loadWires());
        this.#wiresRequested = true;
        this.#settled = false;
        return;
      }
      this.#wire ??= wires.WireMesh.of(mesh, lodLevel);
      this.#wire.sync();
      this.#mesh = meshes.bind(this.#wire.mesh, attributes, 0, reorder);
    }
    this.#mesh ??= meshes.bind(mesh, attributes, lodLevel, reorder);
    const binding = this.#mesh;
    binding.sync();
    if (shader !== this.#shader || binding.pipelineKey !== this.#meshKey || target.formatKey !== this.#targetKey) {
      const kind = context.premultiplying;
      const pipelineFor = (own: RenderState): Pipeline =>
        this.#pipelineFor(shader, binding, target, kind ? premultiplied(own, kind) : own);
      this.#pipeline = pipelineFor(state.renderState);
      this.#additivePipeline = lights && pipelineFor({ ...state.renderState, ...ADDITIVE });
      this.#engineBindings = context.engineBindings(shader);
      this.#shader = shader;
      this.#meshKey = binding.pipelineKey;
      this.#targetKey = target.formatKey;
    }
    const error = this.#pipeline?.error ?? this.#additivePipeline?.error;
    if (error) throw error;

    this.#handle = this.#pipeline?.handle;
    this.#bindGroup = state.bindGroup;
    this.#input = binding.input;
    this.#count = binding.count;
    this.#triangles = this.#wire ? 0 : binding.triangles;
    const additive = this.#additivePipeline?.handle;
    const { version } = mesh;
    if (state.revision !== this.#seenState || version !== this.#seenMesh || additive !== this.#seenAdditive) {
      this.changedAt = context.device.changes.now;
    }
    this.#seenState = state.revision;
    this.#seenMesh = version;
    this.#seenAdditive = additive;
    if (!this.#handle || (lights && !additive) || isMapped(mesh)) this.#settled = false;
    this.#restless = state.isRestless;
  }

  /** The fast path: syncs textures and buffers. Returns false if more than their contents changed. */
  #followState(device: Device, target: ResidentTarget): boolean {
    const { state } = this.#recipe;
    try {
      state.sync(target);
    } catch {
      // The full sync meets the same error, and reports it.
      return false;
    }
    if (state.revision !== this.#seenState) this.changedAt = device.changes.now;
    this.#seenState = state.revision;
    return this.#settled && state.bindGroup === this.#bindGroup;
  }

  #pipelineFor(shader: Shader, mesh: MeshBinding, target: ResidentTarget, own: RenderState): Pipeline {
    const { layouts, topology, stripIndexFormat } = mesh;
    const { state, mirrored } = this.#recipe;
    // Points and lines have no faces to cull or to offset, though some are drawn as quads. A wire mesh needs half of
    // its faces culled.
    const hasFaces = topology.startsWith('triangle') && state.variant.host.drawKind !== 'points' && !this.#wire;
    const faceCull = this.#wire && topology === 'triangle-list' ? 'Back' : 'Off';
    const renderState: RenderState = hasFaces ? own : { ...own, faceCull, polyOffset: undefined };
    const pipelineState = toPipelineState(renderState, mirrored && hasFaces);
    const repeats = state.variant.host.rewrite?.repeats;
    return shader.pipeline({
      layouts,
      topology,
      stripIndexFormat,
      state: pipelineState,
      target: target.format,
      repeats,
    });
  }
}
