import { readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { build } from 'vite';

const TYPES = { '.html': 'text/html', '.js': 'text/javascript' };
const PACKET = 16_384;

/** Builds one page alone, so that it holds only what it uses. Returns its files, gzipped, by path. */
export async function buildPage(root, outDir, script, plugins = []) {
  const input = join(root, 'startup.html');
  const html = `<!doctype html><link rel="icon" href="data:,">
    <canvas id="canvas" width="256" height="256" style="width: 256px; height: 256px"></canvas>
    <script type="module">${script}</script>`;
  const page = {
    name: 'page',
    resolveId: (id) => (id === input ? id : null),
    load: (id) => (id === input ? html : null),
  };
  const options = { outDir, emptyOutDir: true, reportCompressedSize: false, rolldownOptions: { input } };
  await build({ root, configFile: false, logLevel: 'error', plugins: [page, ...plugins], build: options });
  const paths = readdirSync(outDir, { recursive: true }).filter((path) => extname(path) in TYPES);
  return new Map(paths.map((path) => [`/${path.replaceAll('\\', '/')}`, gzipSync(readFileSync(join(outDir, path)))]));
}

/** A server that is itself the slow network, for a browser's own throttle does not reach workers. */
export class Site {
  files = new Map();
  /** Milliseconds, and bytes a millisecond for all requests together. Undefined for no delay. */
  network;
  /** The size of each file that was asked for. */
  sent = new Map();
  #freeAt = 0;
  #server = createServer((request, response) => this.#send(request.url, response));

  async listen() {
    await new Promise((resolve) => this.#server.listen(0, '127.0.0.1', resolve));
    return `http://127.0.0.1:${this.#server.address().port}/startup.html`;
  }

  close() {
    this.#server.close().closeAllConnections();
  }

  async #send(path, response) {
    const { network } = this;
    const body = this.files.get(path);
    if (!body) return response.writeHead(404).end();
    this.sent.set(path, body.length);
    if (network) await setTimeout(network.latency);
    const type = TYPES[extname(path)];
    response.writeHead(200, {
      'Content-Length': body.length,
      ...(type && { 'Content-Type': type, 'Content-Encoding': 'gzip' }),
    });
    if (!network) return response.end(body);
    for (let at = 0; at < body.length; at += PACKET) {
      const packet = body.subarray(at, at + PACKET);
      // A timer is up to a millisecond or two late, which must not slow the line.
      this.#freeAt = Math.max(this.#freeAt, performance.now() - 2) + packet.length / network.speed;
      const wait = this.#freeAt - performance.now();
      if (wait >= 1) await setTimeout(wait);
      response.write(packet);
    }
    return response.end();
  }
}
