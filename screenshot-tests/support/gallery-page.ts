import { decodePng } from '@engine/testing/playwright';
import type { Picture } from '@engine/testing/screenshot';
import { expect, type Locator, type Page } from '@playwright/test';
import { swipe } from './touch.js';

/** The gallery, as a user meets it. */
export class GalleryPage {
  readonly page: Page;
  readonly title: Locator;
  readonly notice: Locator;

  constructor(page: Page) {
    this.page = page;
    this.title = page.locator('#title');
    this.notice = page.locator('#notice');
  }

  async visit(query = ''): Promise<void> {
    await this.page.goto(`/apps/gallery/index.html${query}`);
  }

  view(backend: string): Locator {
    return this.page.locator(`figure[data-backend=${backend}]`);
  }

  /** Waits until exactly these backends are on the stage and have drawn. */
  async expectDrawing(backends: readonly string[], counters: string | RegExp = /[1-9]\d* draw call/): Promise<void> {
    await expect(this.page.locator('figure')).toHaveCount(backends.length);
    for (const backend of backends) {
      await expect(this.view(backend).locator('figcaption')).toContainText(counters);
      await expect(this.view(backend).getByRole('alert')).toBeHidden();
    }
  }

  /** What the user sees of a view, inside its border and without its caption. */
  async picture(backend: string): Promise<Picture> {
    const { x, y, width, height } = await this.box(backend);
    const clip = { x: x + 10, y: y + 10, width: Math.floor(width) - 20, height: Math.floor(height) - 20 };
    return decodePng(await this.page.screenshot({ clip, style: 'figcaption { display: none }' }));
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
