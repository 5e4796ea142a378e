import type { BindGroupHandle } from '../../driver/descriptors.js';
import { type RenderState, toPipelineState } from '../../material/render-state.js';
import type { Device } from '../device.js';
import type { MeshBinding } from '../resources/mesh-cache.js';
import type { ResidentTarget } from '../resources/target-cache.js';
import type { Pipeline, Shader } from '../shading/shader.js';
import { CELL } from '../tables/row-table.js';
import type { BatchRecipe } from './batch.js';

/** As in jME, lights after the first draw are added to it. */
const ADDITIVE: RenderState = { blend: 'AlphaAdditive', depthWrite: false };

/** What a draw needs from the pass that it is in. */
export interface PassContext {
  readonly device: Device;
  /** Bind group 0 for a shader, if it has one. */
  engineBindings(shader: Shader): BindGroupHandle | undefined;
}

/** A batch's side on the device: its mesh, pipelines and bind groups, and the driver calls that draw it. */
export class BatchBinding {
  /** Why it cannot be drawn, as of the last `prepare`. */
  error: unknown;
  readonly #recipe: BatchRecipe;
  #mesh: MeshBinding | undefined;
  #pipeline: Pipeline | undefined;
  #additivePipeline: Pipeline | undefined;
  #engineBindings: BindGroupHandle | undefined;
  // What the pipelines were made for.
  #shader: Shader | undefined;
  #meshKey = '';
  #targetKey = '';
  #preparedIn = -1;

  constructor(recipe: BatchRecipe) {
    this.#recipe = recipe;
  }

  /** Uploads what changed and asks for pipelines. A failure is reported once, and tried again in each pass. */
  prepare(context: PassContext, target: ResidentTarget): void {
    const { device } = context;
    if (this.#preparedIn === device.pass) return;
    this.#preparedIn = device.pass;
    try {
      this.#sync(context, target);
      this.error = undefined;
    } catch (error) {
      if (String(error) !== String(this.error)) device.report(error);
      this.error = error;
    }
  }

  /** Draws `count` objects, whose records start at `first`. Does nothing unless it is ready. */
  draw({ driver, stats }: Device, first: number, count: number, additive: boolean): void {
    const pipeline = (additive ? this.#additivePipeline : this.#pipeline)?.handle;
    const mesh = this.#mesh;
    if (this.error || !pipeline || !mesh?.count) return;
    const { bindGroup, renderState, variant } = this.#recipe.state;
    driver.setPipeline(pipeline);
    if (this.#engineBindings) driver.setBindGroup(0, this.#engineBindings);
    if (bindGroup) driver.setBindGroup(1, bindGroup);
    if (renderState.stencil) driver.setStencilReference(renderState.stencil.reference ?? 0);
    driver.setVertexInput(mesh.input);
    stats.triangles += mesh.triangles * count;
    if (variant.host.drawKind === 'batched') {
      driver.draw(mesh.first, mesh.count, count, first);
      stats.drawCalls++;
      return;
    }
    // The mesh uses the instances itself, so each object is a draw in which all of them read one record.
    for (let record = first; record < first + count; record++) {
      if (mesh.instanceSlot >= 0) driver.setVertexBufferOffset(mesh.instanceSlot, record * CELL);
      driver.draw(mesh.first, mesh.count, mesh.instances, 0);
    }
    stats.drawCalls += count;
  }

  #sync(context: PassContext, target: ResidentTarget): void {
    const { state, mesh, lodLevel, lights } = this.#recipe;
    state.sync(target);
    const shader = state.shader as Shader;
    const wireframe = state.renderState.wireframe ?? false;
    this.#mesh ??= context.device.meshes.bind(mesh, shader.program.attributes, lodLevel, wireframe);
    const binding = this.#mesh;
    binding.sync();
    if (shader !== this.#shader || binding.pipelineKey !== this.#meshKey || target.formatKey !== this.#targetKey) {
      this.#pipeline = this.#pipelineFor(shader, binding, target, state.renderState);
      this.#additivePipeline =
        lights && this.#pipelineFor(shader, binding, target, { ...state.renderState, ...ADDITIVE });
      this.#engineBindings = context.engineBindings(shader);
      this.#shader = shader;
      this.#meshKey = binding.pipelineKey;
      this.#targetKey = target.formatKey;
    }
    const error = this.#pipeline?.error ?? this.#additivePipeline?.error;
    if (error) throw error;
  }

  #pipelineFor(shader: Shader, mesh: MeshBinding, target: ResidentTarget, own: RenderState): Pipeline {
    const { layouts, topology, stripIndexFormat } = mesh;
    const { state, mirrored } = this.#recipe;
    // Points and lines have no faces to cull or to offset, even though points are drawn as quads.
    const hasFaces = topology.startsWith('triangle') && state.variant.host.drawKind !== 'points';
    const renderState: RenderState = hasFaces ? own : { ...own, faceCull: 'Off', polyOffset: undefined };
    const pipelineState = toPipelineState(renderState, mirrored && hasFaces);
    return shader.pipeline({ layouts, topology, stripIndexFormat, state: pipelineState, target: target.format });
  }
}
