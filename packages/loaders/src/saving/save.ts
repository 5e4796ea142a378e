import { writeContainer } from '../j3o/container/write-container.js';
import { codecs } from './codecs/core.js';
import { SaveError } from './errors.js';
import { Exporter } from './exporter.js';
import type { SaveOptions } from './options.js';
import { classNameOf } from './place.js';

export async function save(root: unknown, options: SaveOptions): Promise<Uint8Array<ArrayBuffer>> {
  let exporter = new Exporter(codecs, options);
  let saved = exporter.run(root);
  // Only then is it worth fetching animation and effects.
  if (exporter.metUnknownClass) {
    const packs = await Promise.all([import('./codecs/animation.js'), import('./codecs/effects.js')]);
    exporter = new Exporter(Object.assign({}, codecs, ...packs.map((pack) => pack.readers)), options);
    saved = exporter.run(root);
  }
  if (!saved) {
    const what = root === undefined || root === null ? String(root) : `A ${classNameOf(root)}`;
    const remedy =
      root instanceof Promise ? 'Was an await forgotten?' : 'For a class of your own, call registerSavable.';
    throw new SaveError(`${what} cannot be saved. ${remedy}`);
  }
  for (const warning of exporter.warnings) (options.onWarning ?? console.warn)(warning);
  await Promise.all(exporter.pending.map((finish) => finish()));
  const bytes = writeContainer(exporter.objects);
  if (!bytes) throw new SaveError('The file would be 2 GiB or more. Save it in parts, or link its textures.');
  return bytes;
}
