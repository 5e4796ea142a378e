import type { Savers } from '@engine/core';
import { writeContainer } from '../j3o/container/write-container.js';
import { fetchSavers, type LoadSavers, saverSources } from '../j3o/savable.js';
import type { Codecs } from './codec.js';
import { codecs as coreCodecs } from './codecs/core.js';
import { SaveError } from './errors.js';
import { Exporter } from './exporter.js';
import { KnownClasses } from './known-classes.js';
import type { SaveOptions } from './options.js';
import { classNameOf } from './place.js';

/** Walks the objects again for as long as that meets classes whose code has yet to be fetched. */
async function exportAll(root: unknown, options: SaveOptions): Promise<[exporter: Exporter, saved: boolean]> {
  const sources = new Set<LoadSavers>();
  let [codecs, savers]: [Codecs, Savers] = [coreCodecs, {}];
  for (;;) {
    const classes = new KnownClasses(codecs, savers);
    const exporter = new Exporter(classes, options);
    const saved = exporter.run(root);
    const { size } = sources;
    for (const source of classes.saverSources) {
      sources.add(source);
      // So that a page can load what it has saved.
      saverSources.add(source);
    }
    if (sources.size > size) savers = await fetchSavers(sources);
    else if (classes.metUnknownClass && codecs === coreCodecs) {
      const packs = await Promise.all([
        import('./codecs/animation.js'),
        import('./codecs/effects.js'),
        import('./codecs/section.js'),
      ]);
      codecs = Object.assign({}, coreCodecs, ...packs.map((pack) => pack.readers));
    } else return [exporter, saved];
  }
}

export async function save(root: unknown, options: SaveOptions): Promise<Uint8Array<ArrayBuffer>> {
  const [exporter, saved] = await exportAll(root, options);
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
