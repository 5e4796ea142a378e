import { describeVertexFormat, type VertexBufferLayout, type VertexFormat } from '@engine/core/driver';
import type { DrawSpec } from '../draw.js';
import { expectValues } from '../expect.js';
import type { CaseBodies, Rig } from '../rig.js';
import { column, DEFAULT_LAYOUT, rectangle, vertex } from '../shapes.js';
import { BLACK, BLUE, bytesOf, decodeHalf, GREEN, grid, RED, times, toBytes, WHITE } from '../values.js';

const POSITIONS: VertexBufferLayout = { ...DEFAULT_LAYOUT, attributes: DEFAULT_LAYOUT.attributes.slice(0, 1) };

/** Four components of each encoding: as stored, and as a shader reads them. */
function vertexEncodings(): Record<string, [stored: ArrayBufferView, read: number[]]> {
  const halves = [0x3c00, 0xc500, 0x3555, 0x7bff];
  const asIs = (stored: ArrayBufferView & Iterable<number>): [ArrayBufferView, number[]] => [stored, [...stored]];
  return {
    uint8: asIs(new Uint8Array([1, 255, 3, 4])),
    sint8: asIs(new Int8Array([-128, 127, 3, -4])),
    uint16: asIs(new Uint16Array([1, 65535, 3, 4])),
    sint16: asIs(new Int16Array([-32768, 32767, 3, -4])),
    uint32: asIs(new Uint32Array([2 ** 31, 70000, 3, 4])),
    sint32: asIs(new Int32Array([-70000, 70000, 3, -4])),
    float32: asIs(new Float32Array([1.5, -2.25, 1e9, 0.125])),
    float16: [new Uint16Array(halves), halves.map(decodeHalf)],
    unorm8: [new Uint8Array([51, 255, 0, 102]), [0.2, 1, 0, 0.4]],
    snorm8: [new Int8Array([-128, 127, 0, -64]), [-1, 1, 0, -64 / 127]],
    unorm16: [new Uint16Array([13107, 65535, 0, 1]), [0.2, 1, 0, 1 / 65535]],
    snorm16: [new Int16Array([-32768, 32767, 0, -100]), [-1, 1, 0, -100 / 32767]],
  };
}

/** Instances of the leftmost of `count` columns. Each record moves it by whole columns, and colours it. */
function instancedColumns(rig: Rig, count: number, records: number[][], indexed: boolean): DrawSpec {
  const perInstance: VertexBufferLayout = {
    stride: 20,
    perInstance: true,
    attributes: [
      { location: 1, format: 'float32x4', offset: 4 },
      { location: 2, format: 'float32', offset: 0 },
    ],
  };
  return {
    vertex: `layout(location = 0) in vec4 position; layout(location = 1) in vec4 color; layout(location = 2) in float shift;
      out vec4 tint;
      void main() { gl_Position = position + vec4(2.0 * shift / ${count}.0, 0, 0, 0); tint = color; }`,
    input: {
      layouts: [POSITIONS, perInstance],
      buffers: [rectangle(WHITE, column(0, count)), records].map((rows) => ({
        buffer: rig.buffer('vertex', new Float32Array(rows.flat())),
        offset: 0,
      })),
      indices: indexed
        ? { buffer: rig.buffer('index', new Uint16Array([0, 1, 2, 3, 4, 5])), format: 'uint16' }
        : undefined,
    },
  };
}

export const drawCases: CaseBodies = {
  async 'each vertex format is read, and missing components are 0, 0, 1'(rig) {
    const positions = rig.buffer('vertex', new Float32Array(rectangle(WHITE).flat()));
    const surface = rig.surface(1, 1, { format: 'rgba32uint' });
    for (const [encoding, [stored, read]] of Object.entries(vertexEncodings())) {
      const element = [0, 0, 0, 0, ...bytesOf(stored)];
      const buffer = rig.buffer('vertex', new Uint8Array([9, 9, 9, 9, ...times(6, () => element).flat()]));
      for (const suffix of encoding.endsWith('32') ? ['', 'x2', 'x3', 'x4'] : ['x2', 'x4']) {
        const format = (encoding + suffix) as VertexFormat;
        const { scalar, components } = describeVertexFormat(format);
        const bits = await rig.picture(
          surface,
          {},
          {
            vertex: `layout(location = 0) in vec4 position;
            layout(location = 1) in ${{ float: '', int: 'i', uint: 'u' }[scalar]}vec4 value;
            flat out vec4 seen; void main() { gl_Position = position; seen = vec4(value); }`,
            fragment: 'flat in vec4 seen; out uvec4 bits; void main() { bits = floatBitsToUint(seen); }',
            input: {
              layouts: [
                POSITIONS,
                { stride: element.length, perInstance: false, attributes: [{ location: 1, format, offset: 4 }] },
              ],
              buffers: [
                { buffer: positions, offset: 0 },
                { buffer, offset: 4 },
              ],
            },
          },
        );
        const expected = [0, 0, 0, 1].map((fallback, index) => (index < components ? read[index] : fallback));
        expectValues(format, new Float32Array(bits.slice().buffer), expected, 1e-6);
      }
    }
  },

  async 'with a stride of 0, every vertex and instance reads one element'(rig) {
    const count = 300;
    for (const perInstance of [false, true]) {
      const buffers = [
        rectangle(WHITE, column(0, count)).flat(),
        [...RED, ...GREEN],
        [0, ...times(count, (index) => index)],
      ].map((values, slot) => ({
        buffer: rig.buffer('vertex', new Float32Array(values)),
        offset: slot === 1 ? 16 : 0,
      }));
      const layouts: VertexBufferLayout[] = [
        POSITIONS,
        { stride: 0, perInstance, attributes: [{ location: 1, format: 'float32x4', offset: 0 }] },
        { stride: 4, perInstance: true, attributes: [{ location: 2, format: 'float32', offset: 0 }] },
      ];
      const spec = { ...instancedColumns(rig, count, [[0]], false), input: { layouts, buffers } };
      const picture = await rig.picture(
        rig.surface(count, 1),
        {},
        { ...spec, draw: () => rig.driver.draw(0, 6, count, 1) },
      );
      expectValues(`Per ${perInstance ? 'instance' : 'vertex'}`, picture, toBytes(...times(count, () => GREEN)));
    }
  },

  async 'where instances can be repeated, the copies share their attributes and are all counted'(rig) {
    if (!rig.driver.capabilities.repeatedInstances) return;
    const records = [WHITE, RED, GREEN].map((color, index) => [2 * index - 2, ...color]);
    for (const indexed of [false, true]) {
      const columns = instancedColumns(rig, 4, records, indexed);
      const vertex = columns.vertex?.replace('2.0 * shift', '2.0 * (shift + float(gl_InstanceID & 1))');
      const spec = { ...columns, vertex, repeats: 2, draw: () => rig.driver.draw(0, 6, 2, 1) };
      expectValues('Repeated', await rig.picture(rig.surface(4, 1), {}, spec), toBytes(RED, RED, GREEN, GREEN));
    }
  },

  async 'the first instance and a moved offset shift attributes, until the input is set again'(rig) {
    const { driver } = rig;
    const colors = [RED, GREEN, BLUE, WHITE, RED, GREEN];
    for (const indexed of [false, true]) {
      const spec = instancedColumns(
        rig,
        6,
        colors.map((color, index) => [index, ...color]),
        indexed,
      );
      const surface = rig.surface(6, 1);
      const draw = (): void => {
        driver.draw(0, 6, 2, 1);
        driver.setVertexBufferOffset(1, 4 * 20);
        driver.draw(0, 6, 1, 1);
        driver.draw(0, 6, 0, 0);
      };
      const pass = await rig.preparePass(surface, { clearColor: BLACK }, { ...spec, draw });
      for (const round of [1, 2]) {
        pass();
        expectValues(
          `Round ${round}`,
          await rig.read(surface.texture),
          toBytes(BLACK, GREEN, BLUE, BLACK, BLACK, GREEN),
        );
      }
    }
  },

  async 'a draw needs no attributes, and counts vertices and instances'(rig) {
    const picture = await rig.picture(
      rig.surface(4, 2, { format: 'rg8uint' }),
      {},
      {
        vertex: `flat out uvec2 ids;
        void main() {
          ids = uvec2(gl_VertexID, gl_InstanceID);
          gl_Position = vec4((vec2(ids) + 0.5) / vec2(2, 1) - 1.0, 0, 1);
          gl_PointSize = 1.0;
        }`,
        fragment: 'flat in uvec2 ids; out uvec2 result; void main() { result = ids + 1u; }',
        topology: 'point-list',
        input: { layouts: [], buffers: [] },
        draw: () => rig.driver.draw(1, 3, 2, 0),
      },
    );
    expectValues(
      'The points',
      picture,
      grid(4, 2, (x, y) => (x > 0 ? [x + 1, y + 1] : [0, 0])),
    );
  },

  async 'indices of both sizes are drawn from any start, and restart strips'(rig) {
    const corners = times(4, (x) => [-1, 1].map((y) => vertex((2 * x) / 3 - 1, y, GREEN))).flat();
    const buffers = [{ buffer: rig.buffer('vertex', new Float32Array(corners.flat())), offset: 0 }];
    for (const [format, Indices] of [
      ['uint16', Uint16Array],
      ['uint32', Uint32Array],
    ] as const) {
      const lists = {
        'triangle-strip': [0, 1, 2, 3, -1, 4, 5, 6, 7],
        'triangle-list': [0, 1, 2, 1, 2, 3, 4, 5, 6, 5, 6, 7, 0],
      };
      for (const topology of ['triangle-strip', 'triangle-list'] as const) {
        const indices = { buffer: rig.buffer('index', new Indices([2, 3, 5, ...lists[topology]])), format };
        const picture = await rig.picture(
          rig.surface(3, 2),
          { clearColor: BLACK },
          {
            topology,
            input: { layouts: [DEFAULT_LAYOUT], buffers, indices },
            draw: () => rig.driver.draw(3, topology === 'triangle-strip' ? 9 : 12, 1, 0),
          },
        );
        expectValues(`A ${topology} of ${format}`, picture, toBytes(...grid(3, 2, (x) => (x === 1 ? BLACK : GREEN))));
      }
    }
  },

  async 'lines are drawn as lists and strips, and ignore depth bias'(rig) {
    // Along row 0, up outside the target, and back along row 2.
    const vertices = [
      [-2, -0.75],
      [2, -0.75],
      [2, 0.25],
      [-2, 0.25],
    ].map(([x, y]) => vertex(x, y, WHITE));
    for (const [topology, first, rows] of [
      ['line-list', 0, [0, 2]],
      ['line-list', 1, []],
      ['line-strip', 1, [2]],
    ] as const) {
      const picture = await rig.picture(
        rig.surface(4, 4, { format: 'r8unorm', depth: 'depth24plus' }),
        { clearDepth: 0.6 },
        {
          vertices,
          topology,
          state: { depthCompare: 'less', depthBias: { factor: 1, units: 2 ** 23 } },
          draw: () => rig.driver.draw(first, 4 - first, 1, 0),
        },
      );
      expectValues(
        `A ${topology} from ${first}`,
        picture,
        grid(4, 4, (_, y) => (rows.some((row) => row === y) ? 255 : 0)),
      );
    }
  },

  async 'a long pass that repeats from frame to frame still follows every change'(rig) {
    const { driver } = rig;
    const count = 700;
    const spec = instancedColumns(
      rig,
      count,
      times(count, (index) => [index, ...WHITE]),
      true,
    );
    const paint = rig.buffer('uniform', new Float32Array(RED));
    const surface = rig.surface(count, 1);
    const scene = { color: RED, skipped: -1, drawn: count, scissored: count };
    const pass = await rig.preparePass(
      surface,
      { clearColor: BLACK },
      {
        ...spec,
        fragment: 'layout(std140) uniform Paint { vec4 paint; }; out vec4 result; void main() { result = paint; }',
        bindings: { Paint: paint },
        draw() {
          for (let index = 0; index < scene.drawn; index++) {
            if (index === 100) driver.setScissor(0, 0, scene.scissored, 1);
            driver.draw(0, 6, 1, index === scene.skipped ? 0 : index);
          }
        },
      },
    );
    const repaint = (next: number[]): void => {
      scene.color = next;
      driver.writeBuffer(paint, bytesOf(new Float32Array(next)), 0, 16);
    };
    const changes: Record<string, () => unknown> = {
      nothing: () => {},
      'a write': () => repaint(GREEN),
      'a resize': () => [driver.resizeBuffer(paint, 32), repaint(BLUE)],
      'one argument': () => Object.assign(scene, { skipped: 650 }),
      'a shorter pass': () => Object.assign(scene, { drawn: 680 }),
      'a longer pass': () => Object.assign(scene, { drawn: 690 }),
      'a scissor': () => Object.assign(scene, { scissored: 400 }),
    };
    for (const [name, change] of Object.entries(changes)) {
      change();
      const { color, skipped, drawn, scissored } = scene;
      const expected = times(count, (x) => (x === skipped || x >= drawn || x >= scissored ? BLACK : color));
      for (let frame = 0; frame < 4; frame++) {
        pass();
        expectValues(`Frame ${frame} after ${name}`, rig.show(surface.texture), toBytes(...expected));
      }
    }
  },
};
