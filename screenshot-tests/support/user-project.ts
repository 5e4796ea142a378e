import { execFile } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import sirv from 'sirv';
import { repository } from './folders.js';

/** Runs a command as it would run in a new terminal, and returns what it printed. */
export async function run(folder: string, command: string, ...args: string[]): Promise<string> {
  const inherited =
    /^(npm_(?!config_(registry|cafile|cache|.*proxy)$)|ENGINE_(SOURCES|TEST)|PW_?TEST|TEST_|NODE_(ENV|PATH)$)/i;
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !inherited.test(name)));
  try {
    return (await promisify(execFile)(command, args, { cwd: folder, env })).stdout;
  } catch (error) {
    throw new Error(`${error.message}\n${error.stdout}`);
  }
}

/** A new project outside the checkout. */
export class UserProject {
  readonly folder = mkdtempSync(join(tmpdir(), 'engine-user-'));
  readonly #servers: { close(): unknown }[] = [];

  constructor() {
    this.write('package.json', '{ "private": true, "type": "module" }');
  }

  write(path: string, contents: string | Uint8Array): void {
    mkdirSync(dirname(join(this.folder, path)), { recursive: true });
    writeFileSync(join(this.folder, path), contents);
  }

  read(path: string): string {
    return readFileSync(join(this.folder, path), 'utf8');
  }

  /** Writes each code block of a doc page that names its file in its first line. */
  copyFrom(page: string): void {
    const blocks = readFileSync(join(repository, page), 'utf8').matchAll(
      /```\w+\n(?:\/\/|<!--) (\S+\.\w+)(?: -->)?\n(.*?)```/gs,
    );
    for (const [, path, code] of blocks) this.write(path, code);
  }

  run(command: string, ...args: string[]): Promise<string> {
    return run(this.folder, command, ...args);
  }

  /** It fails if any package wants a newer Node than this one. */
  install(...packages: string[]): Promise<string> {
    return this.run('npm', 'install', '--engine-strict', '--prefer-offline', '--no-audit', '--no-fund', ...packages);
  }

  /** The project's own Vite dev server. Returns its URL. */
  async develop(config?: string): Promise<string> {
    const vite = await import(pathToFileURL(join(this.folder, 'node_modules/vite/dist/node/index.js')).href);
    const server = await vite.createServer({
      root: this.folder,
      configFile: config && join(this.folder, config),
      logLevel: 'warn',
      server: { host: '127.0.0.1', port: 0 },
    });
    this.#servers.push(await server.listen());
    return server.resolvedUrls.local[0];
  }

  /** A plain file server. Returns its URL. */
  async serve(path: string, headers: Record<string, string> = {}): Promise<string> {
    const files = sirv(join(this.folder, path), { dev: true });
    const server = createServer((request, response) => files(request, response.setHeaders(new Headers(headers))));
    await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
    this.#servers.push(server);
    return `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
  }

  async remove(): Promise<void> {
    for (const server of this.#servers) await server.close();
    rmSync(this.folder, { recursive: true, force: true });
  }
}
