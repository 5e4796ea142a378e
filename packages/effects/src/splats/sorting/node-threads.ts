/** What is used of `node:worker_threads`. */
interface NodeThreads {
  readonly parentPort: MessagePort | null;
  readonly Worker: new (url: URL, options: { execArgv: string[] }) => NodeWorker;
}

export interface NodeWorker extends Pick<Worker, 'postMessage' | 'terminate'> {
  on(event: 'message' | 'error', listener: (value: never) => void): void;
  ref(): void;
  unref(): void;
}

/** Undefined outside Node. It is not imported, so that no bundler meets Node's modules. */
export function nodeThreads(): NodeThreads | undefined {
  const { process } = globalThis as { process?: { getBuiltinModule?(name: string): unknown } };
  return process?.getBuiltinModule?.('node:worker_threads') as NodeThreads | undefined;
}
