import { createProgram } from 'twgl.js';
import type { Device } from './device.js';

/** A GL program. It starts to compile at once, and nothing waits for it until `linked` is called. */
export class GlProgram {
  /** Null if the context was already lost. */
  readonly native: WebGLProgram | null = null;
  deleted = false;

  constructor(
    protected readonly device: Device,
    private readonly sources: [vertex: string, fragment: string],
  ) {
    const { gl } = device;
    try {
      this.native = createProgram(withoutWaiting(gl), sources);
    } catch (error) {
      // A lost context may give null for a stage, which twgl passes on to a call that throws.
      if (!gl.isContextLost()) throw error;
    }
  }

  delete(): void {
    const { device, native } = this;
    this.deleted = true;
    if (!native) return;
    for (const stage of device.gl.getAttachedShaders(native) ?? []) device.gl.deleteShader(stage);
    device.deleteProgram(native);
  }

  /** Rejects with the browser's log if it refuses the program. */
  async linked(): Promise<void> {
    const { device } = this;
    const { gl } = device;
    const native = this.native as WebGLProgram;
    const parallel = device.extension<KHR_parallel_shader_compile>('KHR_parallel_shader_compile');
    // twgl's own wait cannot be cancelled, and throws where nobody can catch it if the context is lost meanwhile.
    await device.until(
      () => this.deleted || !parallel || gl.getProgramParameter(native, parallel.COMPLETION_STATUS_KHR),
    );
    if (this.deleted || gl.getProgramParameter(native, gl.LINK_STATUS)) return;
    device.assertWorking();
    // Built once more, with twgl's checks on, to get the browser's complaints set beside the numbered lines.
    const complaints: string[] = [];
    gl.deleteProgram(createProgram(gl, this.sources, { errorCallback: (message) => complaints.push(message) }));
    throw new Error(`WebGL2 refused the shader: ${complaints.join('\n')}`);
  }
}

/** twgl asks at once whether a program has linked, which stalls until it has. This view of a context just says yes. */
function withoutWaiting(gl: WebGL2RenderingContext): WebGL2RenderingContext {
  return new Proxy(gl, {
    get(_, key): unknown {
      if (key === 'getProgramParameter') return (): boolean => true;
      const member = Reflect.get(gl, key);
      return typeof member === 'function' ? member.bind(gl) : member;
    },
  });
}
