import { describeVertexFormat, type TargetFormat, type VertexBufferLayout } from '@engine/core/driver';
import { demand, isWithin } from './contract-violation.js';
import type { HandleRegistry } from './handle-registry.js';
import type { HeadlessBindGroup, HeadlessPipeline, HeadlessVertexInput } from './handles.js';
import type { RecordedDraw, RecordedPass } from './recording.js';

/** Follows the state of one open pass, and checks each draw against it. */
export class PassRecorder {
  stencilReference = 0;
  private viewport: number[];
  private scissor: number[];
  private pipeline: HeadlessPipeline | undefined;
  private bindGroups: (HeadlessBindGroup | undefined)[] = [];
  private input: HeadlessVertexInput | undefined;
  private offsets: number[] = [];

  constructor(
    private readonly pass: RecordedPass,
    private readonly handles: HandleRegistry,
  ) {
    const { width, height } = pass.target.descriptor;
    this.scissor = [0, 0, width, height];
    this.viewport = [...this.scissor, 0, 1];
  }

  setViewport(x: number, y: number, width: number, height: number, minDepth: number, maxDepth: number): void {
    this.checkRectangle('viewport', x, y, width, height);
    demand(minDepth >= 0 && minDepth <= maxDepth && maxDepth <= 1, 'A depth range rises within 0 to 1.');
    this.viewport = [x, y, width, height, minDepth, maxDepth];
  }

  setScissor(x: number, y: number, width: number, height: number): void {
    this.checkRectangle('scissor', x, y, width, height);
    this.scissor = [x, y, width, height];
  }

  setPipeline(pipeline: HeadlessPipeline): void {
    const [made, actual] = [pipeline.descriptor.target, this.pass.target.descriptor.format].map(targetKey);
    demand(made === actual, `The pipeline was made for the target ${made}, not ${actual}.`);
    if (this.pipeline && this.pipeline.descriptor.shader !== pipeline.descriptor.shader) this.bindGroups = [];
    this.pipeline = pipeline;
  }

  setBindGroup(group: number, bindGroup: HeadlessBindGroup): void {
    demand(bindGroup.group === group, `A bind group made for group ${bindGroup.group} was set as group ${group}.`);
    this.bindGroups[group] = bindGroup;
  }

  setVertexInput(input: HeadlessVertexInput): void {
    this.input = input;
    this.offsets = input.buffers.map(({ offset }) => offset);
  }

  setVertexBufferOffset(slot: number, offset: number): void {
    demand(isWithin(slot, 1, this.offsets.length), `The current vertex input has no slot ${slot}.`);
    demand(offset >= 0 && offset % 4 === 0, `A vertex buffer offset is a multiple of 4, not ${offset}.`);
    this.offsets[slot] = offset;
  }

  draw(first: number, count: number, instances: number, firstInstance: number): RecordedDraw {
    demand(this.pipeline, 'A draw needs a pipeline.');
    demand(this.input, 'A draw needs a vertex input.');
    const draw: RecordedDraw = {
      pipeline: this.handles.use(this.pipeline).descriptor,
      bindGroups: [...this.bindGroups],
      vertexInput: this.handles.use(this.input),
      vertexOffsets: [...this.offsets],
      viewport: this.viewport,
      scissor: this.scissor,
      stencilReference: this.stencilReference,
      first,
      count,
      instances,
      firstInstance,
    };
    this.checkBindings(draw);
    this.checkVertices(draw);
    this.pass.draws.push(draw);
    return draw;
  }

  private checkRectangle(name: string, x: number, y: number, width: number, height: number): void {
    const target = this.pass.target.descriptor;
    demand(
      isWithin(x, width, target.width) && isWithin(y, height, target.height),
      `The ${name} (${x}, ${y}, ${width}, ${height}) is not in whole pixels within the target.`,
    );
  }

  private checkBindings({ pipeline: { shader }, bindGroups }: RecordedDraw): void {
    const { colors, depth } = this.pass.target.descriptor;
    for (const resource of this.handles.use(shader).program.resources) {
      const { name, group } = resource;
      const bindGroup = bindGroups[group];
      demand(bindGroup, `Bind group ${group}, which holds ${name}, is not set.`);
      demand(bindGroup.shader === shader, `Bind group ${group} was made for another shader.`);
      if (resource.kind === 'texture') {
        const texture = this.handles.use(bindGroup.textures[name].texture);
        const attached = [...colors, depth].some((attachment) => attachment?.texture === texture);
        demand(!attached, `${name} reads a texture of the current target.`);
      } else {
        const { length } = this.handles.use(bindGroup.buffers[name]).bytes;
        demand(length >= resource.size, `${name} needs ${resource.size} bytes, and its buffer has ${length}.`);
      }
    }
  }

  private checkVertices(draw: RecordedDraw): void {
    const { pipeline, vertexInput, first, count, instances, firstInstance } = draw;
    const { layouts, buffers, indices } = vertexInput;
    demand(
      isWithin(first, count, 2 ** 32) && isWithin(firstInstance, instances, 2 ** 32),
      'The numbers of a draw are whole and not negative.',
    );
    demand(layoutsKey(layouts) === layoutsKey(pipeline.layouts), "The vertex input's layouts are not the pipeline's.");
    const vertices = indices ? this.countIndexedVertices(draw, indices) : first + count;
    for (const [slot, layout] of layouts.entries()) {
      const elements = layout.perInstance ? firstInstance + instances : vertices;
      const needed = draw.vertexOffsets[slot] + (elements > 0 ? (elements - 1) * layout.stride + extentOf(layout) : 0);
      const { length } = this.handles.use(buffers[slot].buffer).bytes;
      demand(needed <= length, `The draw reads ${needed} bytes of vertex buffer ${slot}, which has ${length}.`);
    }
  }

  private countIndexedVertices(
    { pipeline, first, count }: RecordedDraw,
    { buffer, format }: NonNullable<HeadlessVertexInput['indices']>,
  ): number {
    const strip = pipeline.topology.endsWith('strip');
    demand(!strip || pipeline.stripIndexFormat === format, `An indexed strip's pipeline must name ${format}.`);
    const values = new (format === 'uint16' ? Uint16Array : Uint32Array)(
      this.handles.use(buffer).bytes.buffer as ArrayBuffer,
    );
    demand(first + count <= values.length, `The draw reads ${first + count} indices of ${values.length}.`);
    const restart = 2 ** (8 * values.BYTES_PER_ELEMENT) - 1;
    let vertices = 0;
    for (const index of values.subarray(first, first + count)) {
      demand(strip || index !== restart, `The index ${restart} restarts on WebGL2, so only strips may hold it.`);
      if (index !== restart) vertices = Math.max(vertices, index + 1);
    }
    return vertices;
  }
}

function extentOf({ attributes }: VertexBufferLayout): number {
  const ends = attributes.map(({ format, offset }) => {
    const { components, componentBytes } = describeVertexFormat(format);
    return offset + components * componentBytes;
  });
  return Math.max(0, ...ends);
}

function targetKey({ colors, depth, samples }: TargetFormat): string {
  return `[${colors}] ${depth ?? 'without depth'} ×${samples}`;
}

function layoutsKey(layouts: readonly VertexBufferLayout[]): string {
  return JSON.stringify(
    layouts.map(({ stride, perInstance, attributes }) => [
      stride,
      perInstance,
      attributes.map(({ location, format, offset }) => [location, format, offset]),
    ]),
  );
}
