// The classes of jME's own physics, and of Minie, which keeps their names and moves some of their fields.
import type { Importer, Readers } from '../../importer.js';
import { importPhysics } from '../../optional-packages.js';
import { controlReaders } from './controls.js';
import { jointReaders } from './joints.js';
import { shapeReaders } from './shapes.js';

export async function loadReaders(importer: Importer): Promise<{ readonly readers: Readers }> {
  const physics = await importPhysics(importer);
  if (!physics) return { readers: {} };
  const folders = {
    'collision.shapes': shapeReaders(physics),
    control: controlReaders(physics),
    joints: jointReaders(physics),
  };
  const readers = Object.entries(folders).flatMap(([folder, byName]) =>
    Object.entries(byName).map(([name, reader]) => [`com.jme3.bullet.${folder}.${name}`, reader]),
  );
  return { readers: Object.fromEntries(readers) };
}
