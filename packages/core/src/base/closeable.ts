/// <reference lib="esnext.disposable" preserve="true" />

// Bundlers lower `using` to this registered symbol where the browser has no `Symbol.dispose`.
const dispose: typeof Symbol.dispose = Symbol.dispose ?? Symbol.for('Symbol.dispose');

/** Works with `using`, and with an explicit `close()` where the toolchain lacks it. */
export abstract class Closeable implements Disposable {
  abstract close(): void;

  [dispose](): void {
    this.close();
  }
}
