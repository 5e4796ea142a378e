// A starfish, as a glTF file that each engine loads with its own loader: one mesh, one skin and one clip.

const ARMS = 5;
const LINKS = 8;
const LINK_LENGTH = 0.35;
const KEYS = 31;
export const CLIP = 'Swim';
export const JOINTS = ARMS * LINKS;

/** No two neighbours are in the same pose. */
export function speedOf(character: number): number {
  return 0.5 + ((character * 37) % 100) / 100;
}

const list = <T>(length: number, make: (i: number) => T): T[] => Array.from({ length }, (_, i) => make(i));
const aboutZ = (angle: number): number[] => [0, 0, Math.sin(angle / 2), Math.cos(angle / 2)];

export function createModel(): string {
  const floats: number[] = [];
  const views: object[] = [];
  const accessors: object[] = [];
  const add = (type: string, values: number[][], more: object = {}): number => {
    views.push({ buffer: 0, byteOffset: floats.length * 4, byteLength: values.flat().length * 4 });
    floats.push(...values.flat());
    return (
      accessors.push({ bufferView: views.length - 1, componentType: 5126, type, count: values.length, ...more }) - 1
    );
  };

  const joints = list(JOINTS, (id) => {
    const link = id % LINKS;
    const heading = (2 * Math.PI * Math.floor(id / LINKS)) / ARMS + 0.1;
    return { id, link, heading, turn: link === 0 ? heading : 0, offset: link === 0 ? 0 : LINK_LENGTH };
  });
  // Two triangles on each link, whose near ends are shared with the link before.
  const corners = joints.flatMap((joint) =>
    [0, 1, 3, 0, 3, 2].map((corner) => ({ ...joint, far: corner & 1, side: corner < 2 ? -1 : 1 })),
  );
  const positions = corners.map(({ link, heading, far, side }) => {
    const [x, y] = [(link + far) * LINK_LENGTH, side * 0.5 * (1 - (link + far) / 10)];
    return [x * Math.cos(heading) - y * Math.sin(heading), x * Math.sin(heading) + y * Math.cos(heading), 0];
  });
  const jointIndices = Uint8Array.from(
    corners.flatMap(({ id, link, far }) => [id, far ? id + Number(link < LINKS - 1) : id - Number(link > 0), 0, 0]),
  );
  const attributes = {
    POSITION: add('VEC3', positions, { min: [-3, -3, 0], max: [3, 3, 0] }),
    NORMAL: add(
      'VEC3',
      list(corners.length, () => [0, 0, 1]),
    ),
    WEIGHTS_0: add(
      'VEC4',
      list(corners.length, () => [0.5, 0.5, 0, 0]),
    ),
    JOINTS_0: accessors.length,
  };
  accessors.push({ bufferView: views.length, componentType: 5121, type: 'VEC4', count: corners.length });
  views.push({ buffer: 1, byteLength: jointIndices.length });
  const inverseBinds = joints.map(({ link, heading }) => {
    const [cos, sin] = [Math.cos(heading), Math.sin(heading)];
    return [cos, -sin, 0, 0, sin, cos, 0, 0, 0, 0, 1, 0, -link * LINK_LENGTH, 0, 0, 1];
  });

  // As exporters bake them: every part of every joint has a key for each thirtieth of a second.
  const input = add(
    'SCALAR',
    list(KEYS, (key) => [key / (KEYS - 1)]),
    { min: [0], max: [1] },
  );
  const channels = joints.flatMap(({ id, turn, offset }) => {
    const waves = list(KEYS, (key) => Math.sin((2 * Math.PI * key) / (KEYS - 1) + 0.6 * id));
    return Object.entries({
      translation: add(
        'VEC3',
        waves.map((wave) => [offset * (1 + 0.1 * wave), 0, 0]),
      ),
      rotation: add(
        'VEC4',
        waves.map((wave) => aboutZ(turn + 0.3 * wave)),
      ),
      scale: add(
        'VEC3',
        waves.map((wave) => [1, 1 + 0.03 * wave, 1]),
      ),
    }).map(([path, output]) => ({ target: { node: id, path }, output }));
  });
  const skin = { joints: joints.map(({ id }) => id), inverseBindMatrices: add('MAT4', inverseBinds) };

  return JSON.stringify({
    asset: { version: '2.0' },
    extensionsUsed: ['KHR_materials_unlit'],
    scene: 0,
    scenes: [{ nodes: [JOINTS + 1] }],
    nodes: [
      ...joints.map(({ id, link, turn, offset }) => ({
        name: `joint${id}`,
        translation: [offset, 0, 0],
        rotation: aboutZ(turn),
        children: link < LINKS - 1 ? [id + 1] : undefined,
      })),
      { name: 'skin', mesh: 0, skin: 0 },
      { name: 'starfish', children: [JOINTS, ...list(ARMS, (arm) => arm * LINKS)] },
    ],
    skins: [skin],
    meshes: [{ primitives: [{ attributes, material: 0 }] }],
    materials: [{ pbrMetallicRoughness: { baseColorFactor: [1, 1, 0, 1] }, extensions: { KHR_materials_unlit: {} } }],
    animations: [
      {
        name: CLIP,
        samplers: channels.map(({ output }) => ({ input, output })),
        channels: channels.map(({ target }, sampler) => ({ target, sampler })),
      },
    ],
    accessors,
    bufferViews: views,
    buffers: [new Uint8Array(Float32Array.from(floats).buffer), jointIndices].map((bytes) => ({
      byteLength: bytes.length,
      uri: `data:application/octet-stream;base64,${btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''))}`,
    })),
  });
}
