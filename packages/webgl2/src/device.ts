import { KnownState } from './known-state.js';

/** The name of a GL constant. Tables hold names, which are looked up when an object is created. */
export type GlName = keyof WebGL2RenderingContext & Uppercase<string>;

export interface Resource {
  delete(): void;
}

const nextTask = (): Promise<void> => new Promise((resolve) => setTimeout(resolve));

/** One life of a context: the objects made in it, and their binding. */
export class Device {
  readonly resources = new Set<Resource>();
  /** Uploads bind here, and so never disturb a draw's textures. */
  private readonly uploadUnit: number;
  private readonly extensions = new Map<string, unknown>();
  private closed = false;

  constructor(
    public gl: WebGL2RenderingContext,
    public known: KnownState,
  ) {
    known.forget();
    const units: number = gl.getParameter(gl.MAX_COMBINED_TEXTURE_IMAGE_UNITS);
    this.uploadUnit = units - 1;
    gl.pixelStorei(gl.UNPACK_ALIGNMENT, 1);
    gl.disable(gl.DITHER);
    // WebGPU takes flat values from a primitive's first vertex.
    const provoking = this.extension<ProvokingVertex>('WEBGL_provoking_vertex');
    provoking?.provokingVertexWEBGL(provoking.FIRST_VERTEX_CONVENTION_WEBGL);
  }

  /** Turning an extension on stalls, so most are asked for only when first needed. */
  extension<T>(name: string): T | null {
    if (!this.extensions.has(name)) this.extensions.set(name, this.gl.getExtension(name));
    return this.extensions.get(name) as T | null;
  }

  add<R extends Resource>(resource: R): R {
    this.resources.add(resource);
    return resource;
  }

  destroy(resource: Resource): void {
    if (this.resources.delete(resource)) resource.delete();
  }

  /** From now on every GL call does nothing, even once the context is restored and serves another driver. */
  close(): void {
    if (this.closed) return;
    this.useProgram(null);
    for (const resource of this.resources) this.destroy(resource);
    this.closed = true;
    this.known = new KnownState();
    this.gl = new Proxy(this.gl, {
      get: (gl, key): unknown => (typeof gl[key as GlName] === 'number' ? gl[key as GlName] : (): void => {}),
    });
  }

  assertWorking(): void {
    if (this.closed || this.gl.isContextLost()) throw new Error('The WebGL2 context was lost or disposed.');
  }

  /** Polls without blocking, and rejects on a loss. */
  async until(done: () => boolean): Promise<void> {
    for (this.assertWorking(); !done(); this.assertWorking()) await nextTask();
  }

  /** Waits for the commands so far, copies a buffer out, and deletes it. */
  async fetchBuffer(buffer: WebGLBuffer, into: ArrayBufferView): Promise<void> {
    const { gl } = this;
    const fence = gl.fenceSync(gl.SYNC_GPU_COMMANDS_COMPLETE, 0) as WebGLSync;
    gl.flush();

    const transfer = this.add({
      delete(): void {
        gl.deleteSync(fence);
        gl.deleteBuffer(buffer);
      },
    });
    await this.until(() => gl.getSyncParameter(fence, gl.SYNC_STATUS) === gl.SIGNALED);
    this.assertWorking();
    gl.bindBuffer(gl.COPY_READ_BUFFER, buffer);
    gl.getBufferSubData(gl.COPY_READ_BUFFER, 0, into);
    this.destroy(transfer);
    this.assertWorking();
  }

  /**
   * GL calls fail as soon as the context is lost, but the event comes later. A failure waits for it, so that a loss is
   * not reported as a GL error.
   */
  async reportLossFirst<T>(work: Promise<T>): Promise<T> {
    try {
      return await work;
    } catch (error) {
      while (!this.closed && this.gl.isContextLost()) await nextTask();
      throw error;
    }
  }

  /** Returns the program that was in use. */
  useProgram(program: WebGLProgram | null): WebGLProgram | null {
    const previous = this.known.program;
    if (program !== previous) this.gl.useProgram(program);
    this.known.program = program;
    return previous ?? null;
  }

  deleteProgram(program: WebGLProgram): void {
    // GL keeps a program for as long as it is in use.
    if (program === this.known.program) this.useProgram(null);
    this.gl.deleteProgram(program);
  }

  bindVertexArray(vertexArray: WebGLVertexArrayObject | null): void {
    if (vertexArray === this.known.vertexArray) return;
    this.known.vertexArray = vertexArray;
    this.gl.bindVertexArray(vertexArray);
  }

  bindArrayBuffer(buffer: WebGLBuffer): void {
    if (buffer === this.known.arrayBuffer) return;
    this.known.arrayBuffer = buffer;
    this.gl.bindBuffer(this.gl.ARRAY_BUFFER, buffer);
  }

  bindUniformBuffer(index: number, buffer: WebGLBuffer): void {
    if (buffer === this.known.uniformBuffers[index]) return;
    this.known.uniformBuffers[index] = buffer;
    this.gl.bindBufferBase(this.gl.UNIFORM_BUFFER, index, buffer);
  }

  bindTexture(unit: number, target: GLenum, texture: WebGLTexture): void {
    if (texture === this.known.textures[unit]) return;
    this.known.textures[unit] = texture;
    this.activate(unit);
    this.gl.bindTexture(target, texture);
  }

  bindSampler(unit: number, sampler: WebGLSampler | null): void {
    if (sampler === this.known.samplers[unit]) return;
    this.known.samplers[unit] = sampler;
    this.gl.bindSampler(unit, sampler);
  }

  /** Makes the texture the one that `tex*` calls act on. */
  editTexture(target: GLenum, texture: WebGLTexture): void {
    this.activate(this.uploadUnit);
    this.bindTexture(this.uploadUnit, target, texture);
  }

  private activate(unit: number): void {
    if (unit === this.known.activeUnit) return;
    this.known.activeUnit = unit;
    this.gl.activeTexture(this.gl.TEXTURE0 + unit);
  }
}

interface ProvokingVertex {
  readonly FIRST_VERTEX_CONVENTION_WEBGL: GLenum;
  provokingVertexWEBGL(convention: GLenum): void;
}
