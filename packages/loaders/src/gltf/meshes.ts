import { Mesh, type MeshMode } from '@engine/core';
import type { JsonField } from '../json-field.js';
import { Memo } from '../memo.js';
import { quote } from '../shared/text.js';
import { type Accessor, setIndices, toFloats, withFloats } from './accessors.js';
import type { GltfDocument } from './document.js';
import type { UvSources } from './painter.js';
import { transformUvs, type UvSource } from './uv-source.js';
import { Vertices } from './vertices.js';

const MODES: Record<number, MeshMode> = {
  0: 'Points',
  1: 'Lines',
  2: 'LineLoop',
  3: 'LineStrip',
  4: 'Triangles',
  5: 'TriangleStrip',
  6: 'TriangleFan',
};

/** An application's own attributes start with an underscore. */
const SEMANTIC = /^(POSITION$|NORMAL$|TANGENT$|(TEXCOORD|COLOR|JOINTS|WEIGHTS)_\d+$|_|\w+:)/;

export class MeshReader {
  readonly #document: GltfDocument;
  readonly #byPlace = new Memo<Mesh>();
  readonly #byContent = new Memo<Mesh>();
  /** Without indices. Primitives often draw different parts of the same vertices. */
  readonly #vertexSets = new Memo<Mesh>();

  constructor(document: GltfDocument) {
    this.#document = document;
  }

  read(primitive: JsonField, uvSources: UvSources): Mesh {
    return this.#byPlace.get(primitive.place, () => this.#readByContent(primitive, uvSources));
  }

  /** Primitives with the same data share one mesh, whichever glTF mesh they are in, so that they batch. */
  #readByContent(primitive: JsonField, { main, second }: UvSources): Mesh {
    const key = JSON.stringify([primitive.get('attributes').value, main.id, second?.id]);
    const mode = primitive.get('mode').choose(MODES, 4);
    const index = primitive.get('indices');
    return this.#byContent.get(`${key} ${mode} ${index.whole(-1)}`, () => {
      const mesh = this.#vertexSets.get(key, () => this.#readVertices(primitive, main, second)).clone();
      mesh.mode = mode;
      return index.present ? setIndices(this.#document, index, mesh) : mesh;
    });
  }

  #readVertices(primitive: JsonField, main: UvSource, second: UvSource | undefined): Mesh {
    const vertices = new Vertices(this.#document, primitive.get('attributes'));
    const semantics = primitive.get('attributes');
    const unknown = Object.keys(semantics.object()).find((name) => !SEMANTIC.test(name));
    if (unknown !== undefined) semantics.warn(`has the unknown attribute ${quote(unknown)}, which is ignored`);
    const positions = vertices.read('POSITION', { VEC3: 3 }) as Accessor;
    const normals = vertices.read('NORMAL', { VEC3: 3 });
    const readUvs = (source: UvSource): Accessor | undefined => {
      const uvs = vertices.read(source.attribute, { VEC2: 2 });
      return uvs && transformUvs(uvs, source);
    };
    const attributes = {
      Position: checkFinite(positions),
      Normal: normals,
      Tangent: normals && vertices.read('TANGENT', { VEC4: 4 }),
      TexCoord: readUvs(main),
      TexCoord2: second ? readUvs(second) : vertices.read('TEXCOORD_1', { VEC2: 2 }),
      Color: vertices.read('COLOR_0', { VEC3: 3, VEC4: 4 }),
    };

    const mesh = new Mesh();
    for (const [name, accessor] of Object.entries(attributes)) {
      if (!accessor) continue;
      // Quantised values that are not normalised stand for floats too.
      const { components, data, normalized } = accessor.normalized ? accessor : asFloats(accessor);
      mesh.setBuffer(name, components, data, { normalized });
    }
    return mesh;
  }
}

function asFloats(accessor: Accessor): Accessor {
  return accessor.data instanceof Float32Array ? accessor : withFloats(accessor, toFloats(accessor));
}

function checkFinite(positions: Accessor): Accessor {
  const { data, field } = positions;
  // A sum is quicker than a test of each, and 32-bit floats cannot overflow it.
  let sum = 0;
  for (let i = 0; i < data.length; i += 3) sum += data[i] + data[i + 1] + data[i + 2];
  if (!Number.isFinite(sum)) field.fail(`holds a position that is ${data.find((value) => !Number.isFinite(value))}`);
  return positions;
}
