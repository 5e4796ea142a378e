import type { Device } from './device.js';

/** A GL program. It starts to compile at once, and nothing waits for it until `linked` is called. */
export class GlProgram {
  readonly native: WebGLProgram;
  protected deleted = false;
  private readonly stages: WebGLShader[];

  constructor(
    protected readonly device: Device,
    vertex: string,
    fragment: string,
  ) {
    const { gl } = device;
    this.native = gl.createProgram();
    this.stages = [this.compile(gl.VERTEX_SHADER, vertex), this.compile(gl.FRAGMENT_SHADER, fragment)];
    gl.linkProgram(this.native);
  }

  delete(): void {
    this.deleted = true;
    this.device.deleteProgram(this.native);
    for (const stage of this.stages) this.device.gl.deleteShader(stage);
  }

  /** Rejects with the browser's log if it refuses the program. */
  protected async linked(): Promise<void> {
    const { device, native } = this;
    const { gl } = device;
    const parallel = device.extension<KHR_parallel_shader_compile>('KHR_parallel_shader_compile');
    await device.until(
      () => this.deleted || !parallel || gl.getProgramParameter(native, parallel.COMPLETION_STATUS_KHR),
    );
    if (this.deleted || gl.getProgramParameter(native, gl.LINK_STATUS)) return;
    device.assertWorking();
    const sources = this.stages.map((stage) => gl.getShaderSource(stage) ?? '');
    const { explainRefusal } = await import('./diagnostics.js');
    device.assertWorking();
    throw new Error(explainRefusal(gl, sources));
  }

  private compile(type: GLenum, source: string): WebGLShader {
    const { gl } = this.device;
    const stage = gl.createShader(type) as WebGLShader;
    // A lost context may give null, which the calls below would throw on.
    if (!stage) return stage;
    gl.shaderSource(stage, source);
    gl.compileShader(stage);
    gl.attachShader(this.native, stage);
    return stage;
  }
}
