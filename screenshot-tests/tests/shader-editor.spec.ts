import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { launchOptions } from '@engine/testing/playwright';
import { comparePictures } from '@engine/testing/screenshot';
import { unzipSync } from 'fflate';
import type { PreviewServer } from 'vite';
import type * as Nodes from '../pages/shader-nodes.js';
import { EditorPage, serveEditor } from '../support/editor-page.js';
import { repository } from '../support/folders.js';
import { backends, expect, test } from '../support/test.js';

// The preview then starts paused, and draws only what changes.
test.use({ viewport: { width: 1500, height: 860 }, contextOptions: { reducedMotion: 'reduce' } });
// Debian's Chromium paints the page itself on the GPU, which is slow for a large page when the GPU is software.
const options = launchOptions();
test.use({ launchOptions: { ...options, args: [...options.args, '--disable-gpu-rasterization'] } });
// From sources, two workers would build the editor into one folder.
if (process.env.ENGINE_SOURCES) test.describe.configure({ mode: 'default' });

const LIBRARY = 'Common/MatDefs/ShaderNodes/Library';
const TRIANGLE = 'v -1 -1 0\nv 1 -1 0\nv 0 1 0\nf 1 2 3\n';
const near = (color) => color.map((value) => expect.closeTo(value, -0.5));

/** A picture of one green pixel, as an uncompressed TGA file. */
const GREEN = Uint8Array.of(0, 0, 2, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 1, 0, 24, 0, 0, 200, 0);

let server: PreviewServer;
test.beforeAll(async () => {
  server = await serveEditor();
});
test.afterAll(() => server.close());

async function visit(page) {
  await page.goto(server.resolvedUrls.local[0]);
  const editor = new EditorPage(page);
  await expect(editor.card('PBROutput')).toBeVisible();
  return editor;
}

test('a graph that is built with the mouse shows in the preview, and its file in a plain engine', async ({
  page,
  open,
}, info) => {
  const editor = await visit(page);
  await editor.button('New').click();
  await expect(editor.wires).toHaveCount(0);
  const grey = await editor.color();

  await editor.add('Color Parameter', 140, 60);
  await editor.card('MatParam.Tint').locator('[type=color]').fill('#ff8000');
  await editor.add('Unlit Output', 820, 60);
  await expect.poll(() => editor.color()).toEqual([255, 255, 255]);
  expect(grey).not.toEqual([255, 255, 255]);

  // A wire that is let go over nothing offers a node to end at.
  await editor.connect('MatParam.Tint:value', [640, 90]);
  await expect(page.locator('.quick-add').getByRole('searchbox')).toBeFocused();
  await page.keyboard.type('multi');
  await page.keyboard.press('Enter');
  await editor.connect('Multiply:result', 'UnlitOutput:baseColor');
  await expect.poll(() => editor.color()).toEqual(near([255, 128, 0]));

  const slider = editor.card('Multiply').getByRole('slider');
  const { x, y, width, height } = await slider.boundingBox();
  await page.mouse.move(x + width / 2, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(x + width / 6, y + height / 2, { steps: 3 });
  await page.mouse.up();
  const factor = Number(await slider.inputValue());
  expect(factor).toBeGreaterThan(0.05);
  expect(factor).toBeLessThan(0.6);
  const encode = (linear) => 255 * (1.055 * linear ** (1 / 2.4) - 0.055);
  const dimmed = near([encode(factor), encode(0.2159 * factor), 0]);
  await expect.poll(() => editor.color()).toEqual(dimmed);

  await editor.add('UV', 140, 420);
  await editor.pull('UV:uv', 'UnlitOutput:alpha');
  await expect(page.locator('.toast')).toContainText(
    'Alpha of Unlit Output takes a number, but this wire carries a 2D vector.',
  );
  await info.attach('refusal', { body: await page.screenshot(), contentType: 'image/png' });
  await page.mouse.up();
  await expect(editor.wires).toHaveCount(2);

  await editor.card('Multiply').getByRole('heading').click();
  await page.keyboard.press('Delete', { delay: 50 });
  await expect.poll(() => editor.color()).toEqual([255, 255, 255]);
  await page.keyboard.press('Control+z');
  await expect(editor.wires).toHaveCount(2);
  await editor.button('Redo').click();
  await expect(editor.wires).toHaveCount(0);
  await editor.button('Undo').click();

  const title = await editor.card('UV').getByRole('heading').boundingBox();
  await page.mouse.move(title.x + 5, title.y + 5);
  await page.mouse.down();
  await page.mouse.move(title.x + 45, title.y + 105, { steps: 4 });
  await page.mouse.up();
  const saved = await editor.save();
  await editor.button('Undo').click();
  expect((await editor.save()).text).not.toBe(saved.text);
  await editor.button('Redo').click();

  await page.reload();
  expect(await editor.save()).toEqual(saved);
  await editor.button('WebGL2').click();
  await expect(editor.button('WebGL2')).toHaveAttribute('aria-pressed', 'true');
  await expect.poll(() => editor.color()).toEqual(dimmed);
  await editor.button('Code').click();
  await expect(page.locator('.code pre')).toContainText('vec4 Multiply_result = Math_Multiply(m_Tint, ');
  await editor.button('WGSL for WebGPU').click();
  await expect(page.locator('.code pre')).toContainText('@fragment');

  await editor.button('New').click();
  await expect(editor.wires).toHaveCount(0);
  await page
    .locator('.toolbar [type=file]')
    .setInputFiles({ name: saved.name, mimeType: 'text/plain', buffer: Buffer.from(saved.text) });
  await expect(editor.wires).toHaveCount(2);
  expect(await editor.save()).toEqual(saved);

  const plain = await open<typeof Nodes>('shader-nodes');
  for (const backend of backends) {
    const [pixel] = await plain.evaluate(backend, { [saved.name]: saved.text }, [
      { path: saved.name, values: {}, targets: 1 },
    ]);
    expect(pixel).toEqual([factor, 0.2159 * factor, 0, 1].map((value) => expect.closeTo(value, 4)));
  }
});

test(
  'the editor takes pictures, models and faulty files, and loses nothing',
  { tag: '@long' },
  async ({ page }, info) => {
    const editor = await visit(page);
    const canvas = page.locator('.react-flow__pane');
    const lava = (await editor.save()).text;

    await editor.drop(canvas, 'Broken.j3md', 'MaterialDef Broken {\n  <b>Techniq</b> {\n  }\n}');
    await expect(page.getByRole('dialog').getByRole('alert')).toContainText(
      'Broken.j3md:2: A MaterialDef holds MaterialParameters and Technique blocks, not "<b>Techniq</b>"',
    );
    await page.reload();
    await expect(page.getByLabel('The file', { exact: true })).toHaveValue(/Techniq/);
    await info.attach('repair', { body: await page.screenshot(), contentType: 'image/png' });
    await page.getByLabel('The file', { exact: true }).fill(`MaterialDef Mended {
    MaterialParameters { Vector2 Shift; Matrix3 Kept }
    Technique {
      VertexShaderNodes { ShaderNode Place { Definition : VertexOutput : ${LIBRARY}/Vertex.vert; OutputMappings { Global.position = position } } }
      FragmentShaderNodes {
        ShaderNode Own { Definition : Own : Mine/Own.frag; InputMappings { level = %% 0.5 %% } }
        ShaderNode Out { Definition : UnlitOutput : ${LIBRARY}/Unlit.frag
          InputMappings { baseColor = Own.result; alpha = MatParam.Shift }
          OutputMappings { Global.color = color } } } } }`);
    await editor.button('Try again').click();
    await expect(editor.card('Own').getByRole('alert')).toContainText('It needs the file Mine/Own.frag.');
    await expect(editor.card('Out').getByRole('alert')).toContainText('MatParam.Shift is a vec2, but alpha is a float');
    await info.attach('faults', { body: await page.screenshot(), contentType: 'image/png' });
    expect((await editor.save()).text).toMatch(
      /Matrix3 Kept.*Own : Mine\/Own.frag.*level = %% 0.5 %%.*baseColor = Own.result.*alpha = MatParam.Shift/s,
    );

    await editor.button('Disconnect Alpha').click();
    await editor.drop(canvas, 'Own.frag', '#pragma ShaderNode\nvec3 Own(float level) {\n  return missing;\n}');
    await expect(editor.card('Own').getByRole('alert')).toContainText("'missing' is not declared");
    await expect(page.getByRole('region', { name: 'Problems' })).toContainText('Mine/Own.frag:3');
    await editor.drop(
      canvas,
      'Own.frag',
      '#pragma ShaderNode\nvec3 Own(float level) { return vec3(0.0, 0.0, 2.0 * level); }',
    );
    await expect.poll(() => editor.color()).toEqual([0, 0, 255]);

    await editor.drop(canvas, 'noise.png', 'not a picture');
    await expect(page.getByRole('status')).toContainText('noise.png');
    await editor.drop(canvas, 'moss.tga', GREEN);
    await editor.connect('SampleTexture:color', 'Out:baseColor');
    await expect.poll(() => editor.color()).toEqual(near([0, 200, 0]));
    await info.attach('picture', { body: await page.screenshot(), contentType: 'image/png' });
    await page.reload();
    await expect.poll(() => editor.color()).toEqual(near([0, 200, 0]));

    const sphere = await editor.preview();
    await editor.drop(page.locator('canvas'), 'triangle.obj', TRIANGLE);
    await expect(editor.button('Your model')).toHaveAttribute('aria-pressed', 'true');
    await expect.poll(async () => comparePictures(sphere, await editor.preview()).pixels).toBeGreaterThan(0.1);
    expect(await editor.color()).toEqual(near([0, 200, 0]));

    while (await editor.button('Undo').isEnabled()) await editor.button('Undo').click();
    expect((await editor.save()).text).toBe(lava);
  },
);

test(
  'on a phone, a node is written, added in view, tuned and saved as a zip',
  { tag: '@long' },
  async ({ page }, info) => {
    await page.setViewportSize({ width: 390, height: 760 });
    await page.goto(server.resolvedUrls.local[0]);
    const editor = new EditorPage(page);
    const whole = { ratio: 0.99 };
    for (const part of [editor.button('Save'), editor.button('Code'), page.locator('canvas'), editor.button('WebGL2')])
      await expect(part).toBeInViewport(whole);
    // The settings must not lie over it.
    await editor.button('WebGL2').click({ trial: true });
    await editor.button('New').click();
    await expect(editor.wires).toHaveCount(0);

    await editor.button('Add').click();
    await editor.button('Write a node').click();
    const code = page.getByLabel('The file', { exact: true });
    const template = await code.inputValue();
    await code.fill(template.replace('count));', 'count);'));
    await editor.button('Apply').click();
    await expect(page.getByRole('dialog').getByRole('alert')).toContainText("MyNodes.glsl:11: a ')' is missing");
    await code.fill(template);
    await editor.button('Apply').click();
    await editor.button('Bands').click();
    await expect(editor.card('Bands')).toBeInViewport(whole);

    const count = editor.card('Bands').getByLabel('Count value');
    await count.fill('0.00002');
    await count.press('Enter');
    await expect(count).toHaveValue('0.00002');
    const { x, y, width, height } = await editor.card('Bands').getByRole('slider').boundingBox();
    await page.mouse.move(x + width / 4, y + height / 2);
    await page.mouse.down();
    await page.waitForTimeout(1100);
    await page.mouse.move(x + width / 2, y + height / 2, { steps: 2 });
    await page.mouse.up();
    await expect(count).not.toHaveValue('0.00002');
    await editor.button('Undo').click();
    await expect(count).toHaveValue('0.00002');

    await editor.card('Bands').getByLabel('Color intensity').fill('4');
    await page.keyboard.press('Enter');
    for (const hex of ['#404040', '#00ff00']) await editor.card('Bands').locator('[type=color]').fill(hex);
    await info.attach('phone', { body: await page.screenshot(), contentType: 'image/png' });
    expect((await editor.save()).text).toContain('color = %% vec3(0.0, 4.0, 0.0) %%');
    const zip = unzipSync((await editor.download('Save all as a zip')).bytes);
    expect(Object.keys(zip)).toEqual(['Untitled.j3md', 'MyNodes.glsl']);
  },
);

test('the work of the first release, and that of a second tab, outlive their tabs', { tag: '@long' }, async ({
  context,
}) => {
  const stored = JSON.parse(
    readFileSync(join(repository, 'apps/shader-editor/test/fixtures/first-format.json'), 'utf8'),
  );
  const url = server.resolvedUrls.local[0];
  const first = new EditorPage(await context.newPage());
  await first.page.route(`${url}blank`, (route) => route.fulfill({ contentType: 'text/html', body: '' }));
  await first.page.goto(`${url}blank`);
  await first.page.evaluate(async (stored) => {
    for (const kind of ['localStorage', 'sessionStorage']) Object.assign(window[kind], stored[kind]);
    const opening = indexedDB.open('shader-editor');
    opening.onupgradeneeded = () => {
      const store = opening.result.createObjectStore('files');
      for (const [name, data] of Object.entries<string>(stored.files))
        store.put(new File([Uint8Array.from(atob(data), (letter) => letter.charCodeAt(0))], name), name);
    };
    await new Promise((opened) => opening.addEventListener('success', opened));
  }, stored);
  await first.page.goto(url);
  const moss = await first.download('Save zip');
  expect(Object.keys(unzipSync(moss.bytes))).toEqual(['Moss.j3md', 'Textures/moss.tga', 'Dim.frag']);

  const second = new EditorPage(await context.newPage());
  await second.page.goto(url);
  await second.button('Close').click();
  await second.page.getByLabel('Material name').fill('Wall');
  await second.page.keyboard.press('Enter');
  for (const { page } of [first, second]) await page.close();

  const later = new EditorPage(await context.newPage());
  await later.page.goto(url);
  const wall = await later.download('Save zip');
  expect(Object.keys(unzipSync(wall.bytes))).toEqual(['Wall.j3md', 'Textures/brick _1.tga']);
  await later.button('Recent').click();
  await later.page.getByText('Moss.j3md').click();
  await expect(later.card('Dim')).toBeVisible();
  expect(unzipSync((await later.download('Save zip')).bytes)).toEqual(unzipSync(moss.bytes));
});

test("the output's layers are folded away until they are asked for", async ({ page }) => {
  const card = (await visit(page)).card('PBROutput');
  const transmission = card.getByText('Transmission', { exact: true });
  await expect(transmission).toBeHidden();
  await card.getByRole('button', { name: 'More inputs' }).click();
  await expect(transmission).toBeVisible();
});
