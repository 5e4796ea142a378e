import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { type PreviewServer, preview } from 'vite';
import { EditorPage } from '../support/editor-page.js';
import { repository } from '../support/folders.js';
import { expect, test } from '../support/test.js';

const site = join(repository, 'apps/site');

test.describe('the site', { tag: '@long' }, () => {
  let server: PreviewServer;
  let home: string;

  test.beforeAll(async () => {
    const options = { host: '127.0.0.1', port: 0, open: false };
    server = await preview({ configFile: join(site, 'preview.config.ts'), logLevel: 'warn', preview: options });
    [home] = server.resolvedUrls.local;
  });
  test.afterAll(() => server.close());

  test('every link leads to a page, and to a heading that it has', () => {
    const files = readdirSync(join(site, 'dist'), { recursive: true, encoding: 'utf8' });
    const pages = new Map(
      files.flatMap((file) =>
        file.endsWith('.html') ? [[`/${file}`, readFileSync(join(site, 'dist', file), 'utf8')]] : [],
      ),
    );
    expect(pages.size).toBeGreaterThan(100);
    const broken = [...pages].flatMap(([path, html]) =>
      [...html.matchAll(/<a [^>]*href="(?!https?:|#VPContent)([^"]+)"/g)].flatMap(([, address]) => {
        const { pathname, hash } = new URL(address, new URL(path, home));
        const target = pages.get(pathname.replace(/\/$/, '/index.html'));
        return target && (!hash || target.includes(`id="${hash.slice(1)}"`)) ? [] : `${path}: ${address}`;
      }),
    );
    expect(broken).toEqual([]);
  });

  test('a reader searches, runs an example in its page, and goes on to the gallery and the editor', async ({
    page,
  }) => {
    await page.goto(home);
    await page.getByRole('button', { name: 'Search' }).click();
    await page.getByRole('searchbox').fill('add your own pass');
    await page.getByRole('option').filter({ hasText: 'The frame graph' }).first().click();
    await expect(page).toHaveURL(/frame-graph\.html/);

    const example = page.locator('.live-example', { hasText: 'own-pass.ts' });
    await example.scrollIntoViewIfNeeded();
    await expect(example.locator('img')).not.toHaveJSProperty('naturalWidth', 0);
    await example.getByRole('button', { name: 'Run it here' }).click();
    await expect(
      example
        .frameLocator('iframe')
        .getByText(/[1-9]\d* draw call/)
        .first(),
    ).toBeAttached();
    await expect(example.frameLocator('iframe').getByRole('banner')).toBeHidden();
    await example.getByRole('button', { name: 'Stop' }).click();
    await expect(page.locator('iframe')).toHaveCount(0);

    await example.getByRole('link').click();
    await expect(page).toHaveURL(`${home}gallery/?example=own-pass`);
    await page.getByRole('link', { name: 'Shader editor' }).click();
    await expect(new EditorPage(page).card('PBROutput')).toBeVisible();
    await page.getByTitle('Back to the manual').click();
    await expect(page.getByRole('link', { name: 'Make a small game' })).toBeVisible();
  });

  test("the first release's address of an example still opens it", async ({ page }) => {
    await page.goto(`${home}?example=hello-box&backend=webgl2`);
    await expect(page).toHaveTitle(/Hello box/);
  });

  test('no page is wider than a phone', async ({ page }) => {
    await page.setViewportSize({ width: 360, height: 700 });
    for (const path of ['', 'from-three.html', 'tutorial/4-a-player.html', 'frame-graph.html']) {
      await page.goto(home + path);
      expect(await page.evaluate('document.documentElement.scrollWidth'), path).toBe(360);
    }
  });
});
