/** That of an Emscripten module. See scripts/copy-decoders.js. */
type Factory = (settings: object) => Promise<unknown>;

async function readBinary(url: URL): Promise<Uint8Array | ArrayBuffer> {
  if (url.protocol === 'file:' && globalThis.process) return process.getBuiltinModule('node:fs/promises').readFile(url);
  const response = await fetch(url);
  if (!response.ok) throw new Error(`The server answered ${response.status}`);
  return response.arrayBuffer();
}

/** A decoder in WebAssembly, started on first use. */
export class WasmCodec<Api> {
  readonly #factory: Factory;
  readonly #url: URL;
  #api: Promise<Api> | undefined;

  constructor(factory: Factory, url: URL) {
    this.#factory = factory;
    this.#url = url;
  }

  async use<T>(decode: (api: Api) => T): Promise<T> {
    this.#api ??= this.#start();
    try {
      return decode(await this.#api);
    } catch (error) {
      // Corrupt data can leave the module's memory in any state.
      this.#api = undefined;
      throw error instanceof WebAssembly.RuntimeError ? new Error('The compressed data is corrupt.') : error;
    }
  }

  async #start(): Promise<Api> {
    try {
      const module = await WebAssembly.compile((await readBinary(this.#url)) as BufferSource);
      const instantiateWasm = (imports: WebAssembly.Imports, receive: (...made: unknown[]) => void): object => {
        void WebAssembly.instantiate(module, imports).then((instance) => receive(instance, module));
        return {};
      };
      return (await this.#factory({ instantiateWasm, print(): void {}, printErr(): void {} })) as Api;
    } catch (cause) {
      const remedy = "It must be served, and a content security policy must allow 'wasm-unsafe-eval'";
      // A `TypeError`, as for a failed import, tells the asset cache that the failure may be temporary.
      throw new TypeError(`The decoder ${this.#url} could not be started: ${(cause as Error).message}. ${remedy}.`);
    }
  }
}
