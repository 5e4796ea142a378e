import type { Saver, Savers } from '@engine/core';
import { BASE_CLASS, FORMAT_VERSION, SAVER, SAVER_FIELDS, SAVER_VERSION } from '../saving/format.js';
import type { StoredObject } from './container/stored-object.js';
import { FormatVersionError } from './errors.js';
import type { Importer, Reader, Readers, Reading } from './importer.js';
import { Input } from './input.js';
import { importAudioNode, importPhysics } from './optional-packages.js';
import { fetchSavers, RESERVED, type Savable, type SavableEntry, savables, saverSources } from './savable.js';

type Pack = readonly [classes: RegExp, load: (importer: Importer) => Promise<{ readonly readers: Readers }>];

/** Each is fetched only for a file that has one of its classes. */
const PACKS: readonly Pack[] = [
  [/^engine\./, () => import('../saving/codecs/core.js')],
  [/^com\.jme3\./, () => import('./jme/core.js')],
  [/^engine\.animation\./, () => import('../saving/codecs/animation.js')],
  [/^engine\.effects\./, () => import('../saving/codecs/effects.js')],
  [/^engine\.section\./, () => import('../saving/codecs/section.js')],
  [/^com\.jme3\.anim(ation)?\./, () => import('./jme/animation.js')],
  [/^com\.jme3\.post\./, () => import('./jme/filters.js')],
  [/^com\.jme3\.water\./, () => import('./jme/water.js')],
  [/^com\.jme3\.effect\./, () => import('./jme/particles.js')],
  [/^com\.jme3\.terrain\./, () => import('./jme/terrain.js')],
  [/^com\.jme3\.bullet\./, async (importer) => (await import('./jme/bullet/index.js')).loadReaders(importer)],
  [/^com\.jme3\.audio\./, async (importer) => (await import('./jme/audio.js')).loadReaders(importer)],
];

const SKIPPED: Reader = {
  create(input: Input): undefined {
    const remedy = remedyFor(input) || ' For one of your own, call registerSavable.';
    input.warn(`the class ${input.className} is unknown, so its objects are skipped.${remedy}`);
  },
};

const remedyFor = ({ stored }: Input): string =>
  stored.fields.has(SAVER) ? ' Pass it to registerSavable before loading.' : '';

/** Returns the function that says how each object of a file is read. */
export async function prepareReaders(importer: Importer): Promise<(stored: StoredObject) => Reading> {
  const { container, file } = importer;
  const names = new Set<string>();
  for (const stored of container.objects) {
    const { name, versions } = stored.type;
    const own = name.startsWith(RESERVED);
    const supported = own ? FORMAT_VERSION : (savables.get(name)?.version ?? Infinity);
    if (versions[0] > supported) {
      throw new FormatVersionError(file.path, own ? 'The format' : `The class ${name}`, versions[0], supported);
    }
    names.add(name).add(baseClassOf(stored) ?? name);
  }
  const needed = PACKS.filter(([classes]) => [...names].some((name) => classes.test(name)));
  const [savers, ...packs] = await Promise.all([saversFor(importer), ...needed.map(([, load]) => load(importer))]);
  const readers = new Map(packs.flatMap((pack) => Object.entries(pack.readers)));

  return (stored) => {
    const input = new Input(importer, stored);
    const entry = savables.get(stored.type.name);
    const known = readers.get(stored.type.name);
    if (known && !entry) return [known, input];
    const baseName = known ? stored.type.name : (baseClassOf(stored) ?? '');
    const base = readers.get(baseName);
    const baseInput = baseName.startsWith(RESERVED) ? new Input(importer, stored, RESERVED) : input;
    const baseReading: Reading | undefined = base && [base, baseInput];
    const saverName = String(stored.fields.get(SAVER));
    const saved = Object.hasOwn(savers, saverName) && saverReading(saverName, savers[saverName], input, baseReading);
    if (entry) return [savableReader(entry, saved || baseReading), input];
    if (saved) return stored.type.name === saverName ? saved : [standIn(saved[0], saverName), saved[1]];
    return base ? [standIn(base, baseName), baseInput] : [SKIPPED, input];
  };
}

/** The registered savers, and those of the classes that are read from jME's files without being registered. */
async function saversFor(importer: Importer): Promise<Savers> {
  const names = importer.container.objects.flatMap(({ fields }) =>
    fields.has(SAVER) ? [String(fields.get(SAVER))] : [],
  );
  if (names.length === 0) return {};
  const savers = await fetchSavers(saverSources);
  const lacks = (start: string): boolean =>
    names.some((name) => name.startsWith(start) && !Object.hasOwn(savers, name));
  const [physics, audio, splats] = await Promise.all([
    lacks('@engine/physics/') ? importPhysics(importer) : undefined,
    lacks('@engine/toolkit/AudioNode') ? importAudioNode(importer) : undefined,
    lacks('@engine/effects/Splat') ? import('../scans/splats.js') : undefined,
  ]);
  return {
    ...(await physics?.RigidBodyControl.loadSavers()),
    ...(await audio?.loadSavers()),
    ...(await splats?.loadSavers()),
    ...savers,
  };
}

/** The known class that an object's class extends. jME's files do not say, but the fields tell. */
function baseClassOf({ fields, type }: StoredObject): string | undefined {
  const stated = fields.get(BASE_CLASS);
  if (typeof stated === 'string') return stated;
  if (type.name.startsWith(RESERVED)) return undefined;
  if (fields.has('buffers') && fields.has('modelBound')) return 'com.jme3.scene.Mesh';
  if (!fields.has('lights') || !fields.has('controlsList')) return undefined;
  return fields.has('mesh') ? 'com.jme3.scene.Geometry' : 'com.jme3.scene.Node';
}

function savableReader({ create, type }: SavableEntry, base: Reading | undefined): Reader<Savable> {
  const [reader, baseInput] = base ?? [];
  return {
    load: reader?.load,
    create(input: Input): Savable {
      // Cloning would lose a user's fields, so this file's model must not be cloned.
      input.file.cloneable = false;
      const object = create();
      return object instanceof type
        ? object
        : input.fail('the `create` that it was registered with made something else');
    },
    fill(object: Savable, input: Input): void {
      if (baseInput) reader?.fill?.(object, baseInput);
      object.read(input);
    },
  };
}

/** For the part that a package's saver wrote. `base` is the part that it has as one of the engine's classes. */
function saverReading(name: string, saver: Saver, whole: Input, base: Reading | undefined): Reading {
  const [version, supported] = [whole.readNumber(SAVER_VERSION), saver.version ?? 0];
  if (version > supported) throw new FormatVersionError(whole.file.path, `The class ${name}`, version, supported);
  const reader: Reader<object> = {
    create: (input) => saver.create(input),
    fill(object, input) {
      base?.[0].fill?.(object, base[1]);
      saver.read?.(object, input);
      input.afterRead(() => {
        if (saver.isCloneable?.(object) === false) input.file.cloneable = false;
      });
    },
  };
  return [reader, new Input(whole.importer, whole.stored, SAVER_FIELDS, version)];
}

function standIn(base: Reader, baseName: string): Reader {
  return {
    ...base,
    create(input: Input): unknown {
      const object = base.create(input);
      if (object === undefined) return SKIPPED.create(input);
      // jME's shapes are nothing but their vertices.
      if (/^com\.jme3\.scene\.(shape|debug)\./.test(input.className)) return object;
      const plain = baseName.split(/[./]/).at(-1);
      input.warn(
        `the class ${input.className} is unknown, so its objects are read as a plain ${plain}.${remedyFor(input)}`,
      );
      return object;
    },
  };
}
