import type { Device, Resource } from './device.js';

const MAX_PENDING = 1024;

interface TimerExtension {
  readonly TIME_ELAPSED_EXT: GLenum;
  readonly GPU_DISJOINT_EXT: GLenum;
}

interface Pending extends Resource {
  readonly query: WebGLQuery;
  readonly listener: (milliseconds: number) => void;
}

/** Times passes, where the browser allows it. It is fetched when a time is first asked for. */
export class PassTimer {
  private readonly extension: TimerExtension | null;
  private readonly pending: Pending[] = [];
  private running = false;

  constructor(private readonly device: Device) {
    this.extension = device.extension('EXT_disjoint_timer_query_webgl2');
  }

  begin(listener: (milliseconds: number) => void): void {
    const { device, extension, pending } = this;
    if (!extension || pending.length === MAX_PENDING) return;
    const { gl } = device;
    const query = gl.createQuery();
    // WebKit returns null when the context is lost.
    if (!query) return;
    pending.push(device.add({ query, listener, delete: (): void => gl.deleteQuery(query) }));
    gl.beginQuery(extension.TIME_ELAPSED_EXT, query);
    this.running = true;
  }

  end(): void {
    if (this.running && this.extension) this.device.gl.endQuery(this.extension.TIME_ELAPSED_EXT);
    this.running = false;
  }

  endFrame(): void {
    const { device, extension, pending } = this;
    if (!extension || pending.length === 0) return;
    const { gl } = device;
    // The GPU's clock was disturbed, which spoils every measurement under way.
    const spoiled: boolean = gl.getParameter(extension.GPU_DISJOINT_EXT);
    while (pending.length > 0 && (spoiled || gl.getQueryParameter(pending[0].query, gl.QUERY_RESULT_AVAILABLE))) {
      const [done] = pending.splice(0, 1);
      if (!spoiled) done.listener(gl.getQueryParameter(done.query, gl.QUERY_RESULT) / 1e6);
      device.destroy(done);
    }
  }
}
