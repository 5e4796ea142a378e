import type * as Inspector from '../pages/inspector.js';
import { backends, expect, test } from '../support/test.js';

const near = (...values: number[]) => values.map((value) => expect.closeTo(value, 2));

for (const backend of backends) {
  test(
    `the inspector selects, edits, explains and closes on ${backend}`,
    { tag: backend === 'webgpu' ? '@long' : [] },
    async ({ open, page }, info) => {
      const { mouse, keyboard } = page;
      const row = (name: string) => page.getByRole('treeitem', { name, exact: true });
      const tab = (name: string) => page.getByRole('button', { name, exact: true }).click();
      const type = async (field: string, text: string) => {
        await page.locator(`[data-field="${field}"] input`).first().fill(text);
        await keyboard.press('Enter');
      };
      const drag = async (x: number, y: number, by: number) => {
        await mouse.move(x, y);
        await mouse.down();
        await mouse.move(x + by, y, { steps: 2 });
        await mouse.up();
      };
      const shoot = (name: string) => page.screenshot({ path: info.outputPath(`${name}.png`) });
      const verdict = page.locator('.verdict');
      const app = await open<typeof Inspector>('inspector');
      await app.start(backend, 50_000);
      const before = await app.traces();
      await mouse.click(20, 20);
      await keyboard.press('0');
      await expect(row('crowd')).toBeVisible();

      await mouse.click(170, 230);
      await expect(row('<b>box</b>'), 'a click selects, and a name stays text').toHaveAttribute(
        'aria-selected',
        'true',
      );
      await expect(verdict).toContainText('It is drawn by Scene.');
      await drag(270, 200, 40);
      expect((await app.look()).at).toEqual(near(-8, 0, 0));
      await expect(page.locator('[data-field="translation"] input').first()).toHaveValue('-8');
      await type('translation', '-100');
      await expect(verdict).toContainText("Not drawn. Its bound is outside the camera's view.");
      await type('translation', '-10');
      await type('Color', '#ff00ff');
      expect(await app.look()).toMatchObject({ at: [-10, 0, 0], color: near(1, 0, 1, 1) });
      await shoot('scene');

      await tab('Frame');
      const colorIn = (pass: string, picture: number, x: number) =>
        page
          .locator(`[data-pass="${pass}"] canvas`)
          .nth(picture)
          .evaluate((canvas: HTMLCanvasElement, x) => {
            return [...(canvas.getContext('2d')?.getImageData(x * canvas.width, canvas.height / 2, 1, 1).data ?? [])];
          }, x);
      expect(await colorIn('Scene', 0, 0.25), 'before the filter').toEqual([255, 0, 255, 255]);
      expect(await colorIn('Swap', 0, 0.25), 'after it').toEqual([0, 255, 255, 255]);
      expect(await colorIn('Scene', 1, 0.75), 'the depth of the sky').toEqual([255, 255, 255, 255]);
      expect((await colorIn('Scene', 1, 0.25))[0], 'and of the box').toBeLessThan(255);
      await expect.poll(app.framesAtRest).toBe(0);
      await expect(page.locator('.passes')).toContainText(/Draw calls[1-9]/);
      await shoot('frame');

      await tab('Shader');
      const language = page.locator('select', { hasText: 'WGSL' });
      await language.selectOption('GLSL');
      await expect(page.locator('.code')).toContainText('#version 300 es');
      await language.selectOption('WGSL');
      await expect(page.locator('.code')).toContainText('@fragment');
      await tab('Memory');
      await expect(page.locator('.memory')).toContainText('<b>box</b> 24 vertices');

      await tab('Scene');
      await row('lamp').click();
      await type('intensity', '3');
      await type('radius', '-1');
      await expect(page.getByRole('alert')).toContainText('-1');
      await drag(370, 100, 20);
      expect((await app.look()).lamp).toEqual(near(3, -4, 0));

      await row('crowd').click();
      await keyboard.press('ArrowRight');
      await keyboard.press('End');
      await expect(row('member 49999')).toBeInViewport();
      await expect(verdict).toContainText('the cullHint of "crowd" is Always');
      expect(await page.getByRole('treeitem').count()).toBeLessThan(12);
      await page.getByPlaceholder('Find by name').fill('member 31234');
      await row('member 31234').click();
      expect((await app.look()).selected).toBe('member 31234');

      await mouse.click(20, 20);
      await expect.poll(async () => (await app.look()).selected).toBeUndefined();
      await keyboard.press('0');
      await expect.poll(app.traces).toEqual(before);
    },
  );
}
