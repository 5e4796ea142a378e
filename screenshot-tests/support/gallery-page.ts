import { decodePng } from '@engine/testing/playwright';
import type { Picture } from '@engine/testing/screenshot';
import { expect, type Locator, type Page } from '@playwright/test';
import { swipe } from './touch.js';

/** Built, the gallery is a few files. From sources it is about a hundred, which take a page seconds to load. */
export const GALLERY_URL = process.env.ENGINE_SOURCES ? '/apps/gallery/index.html' : '/gallery/index.html';

/** Runs in the page before its scripts. Animation frames then come only when `drawFrame()` asks for one. */
function holdFrames(): void {
  // The sandbox draws by itself.
  if (window !== top) return;
  const request = requestAnimationFrame;
  const waiting = new Map<number, FrameRequestCallback>();
  let lastId = 0;
  Object.assign(globalThis, {
    requestAnimationFrame(callback: FrameRequestCallback) {
      waiting.set(++lastId, callback);
      return lastId;
    },
    cancelAnimationFrame: (id: number) => waiting.delete(id),
    drawFrame() {
      for (const [id, callback] of waiting) request((time) => waiting.delete(id) && callback(time));
      return new Promise(request);
    },
  });
}

/**
 * The gallery, as a user meets it, except that it draws a frame only when a test looks at it. Left to run, it queues
 * frames faster than the software rasteriser draws them, and every screenshot waits behind that queue.
 */
export class GalleryPage {
  readonly page: Page;
  readonly title: Locator;
  readonly notice: Locator;
  #holdingFrames = false;

  constructor(page: Page) {
    this.page = page;
    this.title = page.locator('#title');
    this.notice = page.locator('#notice');
  }

  async visit(query = ''): Promise<void> {
    if (!this.#holdingFrames) await this.page.addInitScript(holdFrames);
    this.#holdingFrames = true;
    await this.page.goto(GALLERY_URL + query);
  }

  /** Picks an example from the list, which a narrow page first has to open. */
  async choose(title: string): Promise<void> {
    if (await this.page.locator('#examples').isHidden()) await this.button('Examples').click();
    await this.page.getByRole('link', { name: title, exact: true }).click();
  }

  button(name: string): Locator {
    return this.page.getByRole('button', { name, exact: true });
  }

  async drawFrame(): Promise<void> {
    await this.page.evaluate('drawFrame()');
  }

  view(backend: string): Locator {
    return this.page.locator(`figure[data-backend=${backend}]`);
  }

  /** Waits until exactly these backends are on the stage and have drawn. */
  async expectDrawing(backends: readonly string[], counters: string | RegExp = /[1-9]\d* draw call/): Promise<void> {
    await expect(this.page.locator('figure')).toHaveCount(backends.length);
    const nextCaptions = async () => {
      await this.drawFrame();
      return Promise.all(backends.map((backend) => this.view(backend).locator('figcaption').textContent()));
    };
    const caption = typeof counters === 'string' ? expect.stringContaining(counters) : expect.stringMatching(counters);
    await expect.poll(nextCaptions, { intervals: [100, 250] }).toEqual(backends.map(() => caption));
    for (const backend of backends) await expect(this.view(backend).getByRole('alert')).toBeHidden();
  }

  /** The next frame of a view. */
  async picture(backend: string): Promise<Picture> {
    await this.drawFrame();
    return this.shown(backend);
  }

  /** What the user sees of a view, inside its border. */
  async shown(backend: string): Promise<Picture> {
    const { x, y, width, height } = await this.box(backend);
    const clip = { x: x + 10, y: y + 10, width: Math.floor(width) - 20, height: Math.floor(height) - 20 };
    return decodePng(await this.page.screenshot({ clip }));
  }

  async box(backend: string): Promise<{ x: number; y: number; width: number; height: number }> {
    const box = await this.view(backend).locator('canvas').boundingBox();
    if (!box) throw new Error(`The ${backend} view is not shown.`);
    return box;
  }

  /** Drops real files and folders, the way the operating system does. */
  async drop(...files: string[]): Promise<void> {
    const session = await this.page.context().newCDPSession(this.page);
    for (const type of ['dragEnter', 'dragOver', 'drop'] as const) {
      await session.send('Input.dispatchDragEvent', {
        type,
        x: 100,
        y: 200,
        data: { items: [], files, dragOperationsMask: 1 },
      });
    }
  }

  /** Puts fingers down at the first positions and moves them to the second, relative to a view's corner. */
  async touch(backend: string, from: number[][], to: number[][]): Promise<void> {
    const corner = await this.box(backend);
    const onPage = (points: number[][]): number[][] => points.map(([x, y]) => [corner.x + x, corner.y + y]);
    await swipe(this.page, onPage(from), onPage(to));
  }
}
