import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, posix } from 'node:path';
import type { Page, Response, TestInfo } from '@playwright/test';
import { comparisonFrom } from '../compare/choose.js';
import { faultsOf } from '../compare/faults.js';
import { decodePng, encodePng } from '../compare/png.js';
import type { Capture } from '../screenshot/capture.js';
import type { Picture } from '../screenshot/picture.js';
import { importInBlankPage } from './page-module.js';
import type { PageProblems } from './page-problems.js';
import { rasterisersOf } from './rasteriser.js';

/** The backends that each screenshot is drawn on, in order. */
export const backends = ['webgl2', 'webgpu'] as const;
/** The name of a graphics API that screenshots are drawn with. */
export type Backend = (typeof backends)[number];

/** Draws on one backend, usually by calling `captureScene` in the page. */
export type Draw = (backend: Backend) => Promise<Capture>;

/** The part of Playwright's `TestInfo` that says where pictures go. */
export type ScreenshotInfo = Pick<TestInfo, 'attach' | 'outputPath'> & {
  snapshotPath(file: string): string;
  readonly config: Pick<TestInfo['config'], 'updateSnapshots'>;
};

/** A screenshot test failed, or its scene module is invalid. The message says why. */
export class ScreenshotError extends Error {
  override name = 'ScreenshotError';
}

function writePng(path: string, picture: Picture): string {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, encodePng(picture));
  return path;
}

/** Checks pictures drawn on both backends. Playwright's `--update-snapshots` accepts them as references. */
export class Screenshots {
  readonly #page: Page;
  readonly #problems: PageProblems;
  readonly #info: ScreenshotInfo;

  constructor(page: Page, problems: PageProblems, info: ScreenshotInfo) {
    this.#page = page;
    this.#problems = problems;
    this.#info = info;
  }

  /** Both backends must draw the reference `<name>.png`, and agree with each other. */
  async match(name: string, draw: Draw): Promise<void> {
    const { captures, faults } = await this.#drawBoth(name, draw);
    const [candidate] = captures;
    const path = this.#info.snapshotPath(`${name}.png`);
    const reference = existsSync(path) ? decodePng(readFileSync(path)) : undefined;
    const mismatches = reference ? [] : [`There is no reference ${path}. Look at the picture, then accept it.`];
    if (reference) {
      for (const capture of captures) {
        mismatches.push(
          ...(await this.#compare(`${name} ${capture.backend} against the reference`, reference, capture)),
        );
      }
    }

    // Only a sound picture on which the backends agree can become a reference.
    const { updateSnapshots } = this.#info.config;
    if (faults.length === 0 && (mismatches.length > 0 || updateSnapshots === 'all')) {
      const rasterisers = await rasterisersOf(this.#page);
      if (!rasterisers.every((rasteriser) => /swiftshader/i.test(rasteriser))) {
        faults.push(`References are made by SwiftShader only, and this is ${rasterisers.join(' and ')}.`);
      } else if (updateSnapshots === 'all' || updateSnapshots === 'changed') {
        console.log(`Accepted ${writePng(path, candidate.picture)}`);
        return;
      } else {
        mismatches.push(
          `Candidate: ${writePng(this.#info.outputPath('candidates', `${name}.png`), candidate.picture)}`,
        );
      }
    }
    await this.#conclude(name, captures, [...faults, ...mismatches]);
  }

  /** As `match`, for a module whose default export is from `defineScene`. The name defaults to the file's. */
  async matchScene(url: string, name: string = posix.parse(url).name): Promise<void> {
    // When Vite meets a new dependency it bundles all anew, and refuses the files that the page has yet to fetch.
    let outdated = false;
    const watch = (response: Response): void => {
      outdated ||= response.status() >= 400 && response.url().includes('/.vite/deps/');
    };
    this.#page.on('response', watch);
    try {
      await this.#matchModule(url, name);
    } catch (error) {
      if (!outdated) throw error;
      await this.#problems.take();
      await this.#matchModule(url, name);
    } finally {
      this.#page.off('response', watch);
    }
  }

  /** Every check of `match` that needs no reference. Returns the pictures, in the order of `backends`. */
  async agree(name: string, draw: Draw): Promise<Picture[]> {
    const { captures, faults } = await this.#drawBoth(name, draw);
    await this.#conclude(name, captures, faults);
    return captures.map(({ picture }) => picture);
  }

  async #matchModule(url: string, name: string): Promise<void> {
    const { default: draw } = await importInBlankPage<{ default: Draw }>(this.#page, url);
    if (!draw) throw new ScreenshotError(`${url} must export default defineScene(drivers, scene).`);
    await this.match(name, draw);
  }

  async #drawBoth(name: string, draw: Draw): Promise<{ captures: Capture[]; faults: string[] }> {
    const captures: Capture[] = [];
    const faults: string[] = [];
    for (const backend of backends) {
      const capture = await draw(backend);
      const found = new Set([...faultsOf(capture), ...(await this.#problems.take())]);
      if (capture.backend !== backend) found.add(`It was drawn by ${capture.backend} instead.`);
      faults.push(...[...found].map((fault) => `${backend}: ${fault}`));
      captures.push(capture);
    }
    faults.push(...(await this.#compare(`${name} webgpu against webgl2`, captures[0].picture, captures[1])));
    return { captures, faults };
  }

  async #compare(title: string, expected: Picture, { picture: actual, tolerance }: Capture): Promise<string[]> {
    const { fault, picture } = comparisonFrom(process.env).compare(expected, actual, tolerance);
    if (!fault) return [];
    // The HTML report shows attachments with these three endings as one comparison.
    await this.#attach(`${title}-expected`, expected);
    await this.#attach(`${title}-actual`, actual);
    await this.#attach(`${title}-diff`, picture);
    return [`${title}: ${fault}`];
  }

  async #conclude(name: string, captures: readonly Capture[], faults: readonly string[]): Promise<void> {
    for (const { backend, picture } of captures) await this.#attach(`${name} ${backend}`, picture);
    if (faults.length > 0) throw new ScreenshotError(`The screenshot "${name}" failed.\n${faults.join('\n')}`);
  }

  #attach(title: string, picture: Picture): Promise<void> {
    const file = `${title.replaceAll(' ', '-')}.png`;
    return this.#info.attach(file, { path: writePng(this.#info.outputPath(file), picture) });
  }
}
