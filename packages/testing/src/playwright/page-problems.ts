import type { ConsoleMessage, Page } from '@playwright/test';

const GPU_WARNING = /WebGL: (?!CONTEXT_LOST)|GL_INVALID|GL_OUT_OF_MEMORY|GL ERROR/;

/** Runs in the page before its scripts. Logs WebGPU errors even if the page handles them, and offers a flush. */
function watchGpu(): void {
  const flushes: (() => unknown)[] = [];
  Object.assign(globalThis, { flushGpuMessages: () => Promise.allSettled(flushes.map((flush) => flush())) });

  // References are weak, so that tests of garbage collection see what an application would.
  if (typeof GPUAdapter !== 'undefined') {
    const { requestDevice } = GPUAdapter.prototype;
    const flusherOf = (device: WeakRef<GPUDevice>) => () => device.deref()?.queue.onSubmittedWorkDone();
    GPUAdapter.prototype.requestDevice = async function (descriptor) {
      const device = await requestDevice.call(this, descriptor);
      device.addEventListener('uncapturederror', ({ error }) => console.error(`WebGPU: ${error.message}`));
      flushes.push(flusherOf(new WeakRef(device)));
      return device;
    };
  }

  // getError waits for the GPU process, whose messages reach the console in a later task.
  const glFlusherOf = (context: WeakRef<WebGL2RenderingContext>) => async () => {
    const gl = context.deref();
    const code = gl?.getError();
    if (!code || gl?.isContextLost() || code === gl?.CONTEXT_LOST_WEBGL) return;
    console.error(`WebGL: error 0x${code.toString(16)}`);
    await new Promise((resolve) => setTimeout(resolve, 100));
  };
  for (const { prototype } of [HTMLCanvasElement, OffscreenCanvas]) {
    const { getContext } = prototype;
    Object.assign(prototype, {
      getContext(...args: unknown[]): unknown {
        const context: unknown = Reflect.apply(getContext, this, args);
        if (context instanceof WebGL2RenderingContext) flushes.push(glFlusherOf(new WeakRef(context)));
        return context;
      },
    });
  }
}

function isProblem(message: ConsoleMessage): boolean {
  // A failed request is the page's to handle: looking for an asset in several places is normal.
  if (message.type() === 'error') return !message.text().startsWith('Failed to load resource');
  return message.type() === 'warning' && GPU_WARNING.test(message.text());
}

/** Collects a page's uncaught errors, console errors and GPU validation messages. */
export class PageProblems {
  readonly #page: Page;
  #messages: string[] = [];

  private constructor(page: Page) {
    this.#page = page;
    page.on('pageerror', (error) => this.#messages.push(error.stack || String(error)));
    page.on('console', (message) => {
      if (isProblem(message)) this.#messages.push(message.text());
    });
  }

  /** Call before the page navigates. */
  static async watch(page: Page): Promise<PageProblems> {
    await page.addInitScript(watchGpu);
    return new PageProblems(page);
  }

  /** Returns what has gone wrong so far and forgets it: for tests that provoke problems. */
  async take(): Promise<string[]> {
    if (!this.#page.isClosed()) await this.#page.evaluate('globalThis.flushGpuMessages?.().then(() => {})');
    const messages = this.#messages;
    this.#messages = [];
    return messages;
  }

  /** Throws if anything has gone wrong. */
  async check(): Promise<void> {
    const messages = await this.take();
    if (messages.length > 0) throw new Error(`The page reported problems:\n${[...new Set(messages)].join('\n')}`);
  }
}
