import { join } from 'node:path';
import { decodePng } from '@engine/testing/playwright';
import type { Picture } from '@engine/testing/screenshot';
import { expect, type Locator, type Page } from '@playwright/test';
import { build, type PreviewServer, preview } from 'vite';
import { repository, runFolder } from './folders.js';

/** Serves the editor at the address that it has in the site. From sources, it is first built into the run's folder. */
export async function serveEditor(): Promise<PreviewServer> {
  const common = { logLevel: 'warn', preview: { host: '127.0.0.1', port: 0 } } as const;
  const root = join(repository, 'apps/shader-editor');
  const outDir = process.env.ENGINE_SOURCES ? join(runFolder, 'shader-editor') : 'dist';
  if (process.env.ENGINE_SOURCES) await build({ root, logLevel: 'error', build: { outDir, emptyOutDir: true } });
  return preview({ ...common, root, base: '/shader-editor/', build: { outDir } });
}

/** The shader editor, as an artist meets it. */
export class EditorPage {
  readonly page: Page;
  readonly wires: Locator;

  constructor(page: Page) {
    this.page = page;
    this.wires = page.locator('.react-flow__edge');
  }

  button(name: string): Locator {
    return this.page.getByRole('button', { name, exact: true });
  }

  card(id: string): Locator {
    return this.page.locator(`[data-card="${id}"]`);
  }

  /** Drags an entry of the palette to a point of the canvas. */
  async add(title: string, x: number, y: number): Promise<void> {
    await this.page.getByRole('searchbox').fill(title);
    await this.page
      .locator('.palette')
      .getByRole('button', { name: title, exact: true })
      .dragTo(this.page.locator('.canvas'), { targetPosition: { x, y } });
  }

  /** Pulls a wire from an output, such as `Noise:result`, to an input or a point, and does not let go. */
  async pull(output: string, input: string | [number, number]): Promise<void> {
    const middle = async (socket: string, side: string): Promise<[number, number]> => {
      const [card, port] = socket.split(':');
      const box = await this.card(card).locator(`.${side}[data-handleid="${port}"]`).boundingBox();
      return [box.x + box.width / 2, box.y + box.height / 2];
    };
    await this.page.mouse.move(...(await middle(output, 'source')));
    await this.page.mouse.down();
    await this.page.mouse.move(...(typeof input === 'string' ? await middle(input, 'target') : input), { steps: 3 });
  }

  async connect(output: string, input: string | [number, number]): Promise<void> {
    await this.pull(output, input);
    await this.page.mouse.up();
  }

  async preview(): Promise<Picture> {
    await expect(this.page.getByRole('region', { name: 'Preview' })).toHaveAttribute('aria-busy', 'false');
    await this.page.evaluate(() => new Promise((drawn) => requestAnimationFrame(() => requestAnimationFrame(drawn))));
    return decodePng(await this.page.locator('canvas').screenshot({ style: '.preview-note { display: none }' }));
  }

  /** The red, green and blue in the middle of the preview. */
  async color(): Promise<number[]> {
    const { width, height, data } = await this.preview();
    const at = 4 * ((height >> 1) * width + (width >> 1));
    return [...data.subarray(at, at + 3)];
  }

  async save(): Promise<{ name: string; text: string }> {
    const { name, bytes } = await this.download('Save');
    return { name, text: bytes.toString() };
  }

  async download(button: string): Promise<{ name: string; bytes: Buffer }> {
    const [download] = await Promise.all([this.page.waitForEvent('download'), this.button(button).click()]);
    const chunks = await (await download.createReadStream()).toArray();
    return { name: download.suggestedFilename(), bytes: Buffer.concat(chunks) };
  }

  async drop(target: Locator, name: string, bytes: Uint8Array | string): Promise<void> {
    const dataTransfer = await this.page.evaluateHandle(
      ([name, bytes]) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([new Uint8Array(bytes)], name));
        return transfer;
      },
      [name, [...Buffer.from(bytes)]] as const,
    );
    const { x, y } = await target.boundingBox();
    await target.dispatchEvent('drop', { dataTransfer, clientX: x + 400, clientY: y + 60 });
  }
}
