import { type AssetInfo, Geometry, Node, type Spatial } from '@engine/core';
import { Allowance } from '../../shared/limits.js';
import { quote } from '../../shared/text.js';
import { refuse, Warnings } from '../../shared/warnings.js';
import { plainMaterial } from '../materials.js';
import { readHeader } from './header.js';
import { buildEdges, buildFaces, buildPoints } from './meshes.js';
import { readTables } from './read-tables.js';
import { readVertices } from './vertices.js';

const MIB = 2 ** 20;
/** The last two say where a scanner stood and which pixel saw each point, and change nothing here. */
const KNOWN_ELEMENTS = ['vertex', 'face', 'tristrips', 'edge', 'camera', 'range_grid'];

export async function loadPly(file: AssetInfo): Promise<Spatial> {
  const warnings = new Warnings(file);
  const allowance = new Allowance(file.path, file.bytes.length, 256 * MIB);
  const header = readHeader(file, warnings);
  const tables = readTables(file, header, allowance, warnings);
  const table = tables.get('vertex') ?? refuse(file, 'It has no element "vertex".');
  if (table.find('packed_position', 'scale_0 rot_0 opacity')) {
    return (await import('./splats.js')).loadPlySplats(file, header, tables, allowance);
  }
  for (const [name, { count }] of tables) {
    if (count > 0 && !KNOWN_ELEMENTS.includes(name)) warnings.add(file, `the element ${quote(name)} is left out.`);
  }

  const vertices = readVertices(file, table, allowance);
  const context = { file, tables, vertices, allowance, warnings };
  const parts = [...buildFaces(context), ...buildEdges(context)];
  if (parts.length === 0 && table.count > 0) parts.push(buildPoints(context));
  const textureFiles = header.comments.flatMap((comment) => /^TextureFile\s+(.+)/i.exec(comment)?.[1] ?? []);
  const root = new Node(file.path);
  for (const { mesh, texture } of parts) {
    const reference = mesh.hasAttribute('TexCoord') ? textureFiles[texture ?? 0] : undefined;
    const map = reference ? await file.loadTexture(reference, { wrap: 'Repeat' }) : undefined;
    const geometry = new Geometry(file.path, mesh, await plainMaterial(file, mesh, map));
    root.attachChild(geometry.setLocalTranslation(vertices.origin));
  }
  return root;
}
