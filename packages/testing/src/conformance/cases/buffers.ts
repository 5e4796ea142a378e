import type { BufferHandle } from '@engine/core/driver';
import { expectTrue, expectValues } from '../expect.js';
import { type CaseBodies, type Rig, regionOf } from '../rig.js';
import { DEFAULT_LAYOUT, rectangle } from '../shapes.js';
import { BLACK, BLUE, bytesOf, GREEN, RED, seededRandom, times, toBytes } from '../values.js';

const UNIFORMS = 'layout(std140) uniform Uniforms { vec4 a; vec4 b; };';
const STORAGE = 'layout(std430) readonly buffer Storage { uint words[]; };';
const SUM = `${UNIFORMS} ${STORAGE} out vec4 result;
  void main() { result = a + b + vec4(0, words[words.length() - 1], 0, 0); }`;

/** The first `count` words of a storage buffer, as a shader sees them. */
async function readWords(rig: Rig, buffer: BufferHandle, count: number): Promise<Uint32Array> {
  const fragment = `${STORAGE} out uint word;
    void main() { word = words[min(int(gl_FragCoord.y) * 256 + int(gl_FragCoord.x), words.length() - 1)]; }`;
  const surface = rig.surface(256, Math.ceil(count / 256), { format: 'r32uint' });
  const bytes = await rig.picture(surface, {}, { fragment, bindings: { Storage: buffer } });
  return new Uint32Array(bytes.slice().buffer, 0, count);
}

export const bufferCases: CaseBodies = {
  async 'buffers start as zeros, and take partial writes'(rig) {
    const buffer = rig.driver.createBuffer({ role: 'uniform', size: 32, updates: 'static' });
    const contents = bytesOf(new Float32Array([0, 0, 0, 1, 2, 3, 0, 0]));
    expectTrue(rig.driver.writeBuffer(buffer, contents, 12, 12) >= 12, 'a write returns the bytes that it sent');
    rig.driver.writeBuffer(buffer, contents, 0, 0);
    const values = await rig.evaluate(UNIFORMS, ['a', 'b'], { bindings: { Uniforms: buffer } });
    expectValues('The block', values, [0, 0, 0, 1, 2, 3, 0, 0]);
  },

  async 'a uniform buffer may end with its last member, or be larger than any block'(rig) {
    const large = new Float32Array(rig.driver.capabilities.maxUniformBlockSize / 4 + 64).fill(3);
    const bindings = { Small: rig.buffer('uniform', new Float32Array([7])), Large: rig.buffer('uniform', large) };
    const blocks = 'layout(std140) uniform Small { float s; }; layout(std140) uniform Large { vec3 l; };';
    expectValues('The blocks', await rig.evaluate(blocks, ['vec4(s, l)'], { bindings }), [7, 3, 3, 3]);
  },

  async 'a pass sees the writes before it, and none after it'(rig) {
    const { driver } = rig;
    const uniform = rig.buffer('uniform', new Float32Array(8));
    const storage = rig.buffer('storage', new Uint32Array(1));
    const vertices = rig.buffer('vertex', new Float32Array(48));
    const texture = rig.texture({ format: 'r8uint' });
    const spec = {
      fragment: `${UNIFORMS} ${STORAGE} uniform usampler2D map; in vec4 tint; out uvec4 result;
        void main() { result = uvec4(a.x, words[0], tint.x + 0.5, texelFetch(map, ivec2(0), 0).x); }`,
      bindings: { Uniforms: uniform, Storage: storage, map: rig.sampled(texture) },
      input: { layouts: [DEFAULT_LAYOUT], buffers: [{ buffer: vertices, offset: 0 }] },
    };
    const writes = [
      () => driver.writeBuffer(vertices, bytesOf(new Float32Array(rectangle([3, 0, 0, 0]).flat())), 0, 192),
      () => driver.writeBuffer(uniform, bytesOf(new Float32Array(8).fill(1)), 0, 32),
      () => driver.writeBuffer(storage, bytesOf(new Uint32Array([2])), 0, 4),
      () => driver.writeTexture(texture.handle, regionOf(texture), new Uint8Array([4])),
      () => driver.writeBuffer(vertices, bytesOf(new Float32Array(rectangle([5, 0, 0, 0]).flat())), 0, 192),
    ];
    const surfaces = writes.map(() => rig.surface(1, 1, { format: 'rgba8uint' }));
    const passes = await Promise.all(surfaces.map((surface) => rig.preparePass(surface, {}, spec)));
    for (const [index, write] of writes.entries()) {
      write();
      passes[index]();
    }
    const seen = await Promise.all(surfaces.map((surface) => rig.read(surface.texture)));
    const expected = [0, 0, 3, 0, 1, 0, 3, 0, 1, 2, 3, 0, 1, 2, 3, 4, 1, 2, 5, 4];
    expectValues(
      'What each pass saw',
      seen.flatMap((bytes) => [...bytes]),
      expected,
    );
  },

  async 'bind groups and vertex inputs outlive a resize, which discards the contents'(rig) {
    const { driver } = rig;
    const uniform = rig.buffer('uniform', new Float32Array([...RED, 0, 0, 1, 0]));
    const storage = rig.buffer('storage', new Uint32Array([0]));
    const vertices = rig.buffer('vertex', new Float32Array(rectangle(RED, { right: 0 }).flat()));
    const indices = rig.buffer('index', new Uint16Array([0, 1, 2, 3, 4, 5]));
    const surface = rig.surface(2, 1);
    const pass = await rig.preparePass(
      surface,
      { clearColor: BLACK },
      {
        fragment: SUM,
        bindings: { Uniforms: uniform, Storage: storage },
        input: {
          layouts: [DEFAULT_LAYOUT],
          buffers: [{ buffer: vertices, offset: 0 }],
          indices: { buffer: indices, format: 'uint16' },
        },
      },
    );
    pass();
    const before = rig.read(surface.texture);
    pass();
    const refill = (buffer: BufferHandle, data: ArrayBufferView, written = data.byteLength): void => {
      driver.resizeBuffer(buffer, data.byteLength);
      driver.writeBuffer(buffer, bytesOf(data), 0, written);
    };
    refill(uniform, new Float32Array([...BLACK, ...times(12, () => 0)]), 16);
    refill(storage, new Uint32Array(20000).fill(1));
    refill(vertices, new Float32Array([...rectangle(RED), ...rectangle(RED, { left: 0 })].flat()));
    refill(indices, new Uint16Array([6, 7, 8, 9, 10, 11, 0, 0]));
    pass();
    expectValues('Before', await before, toBytes([1, 0, 1, 1], BLACK));
    expectValues('After', await rig.read(surface.texture), toBytes(BLACK, GREEN));
  },

  async 'what a pass used may be destroyed right after it'(rig) {
    const { driver } = rig;
    const bindings = {
      Uniforms: rig.buffer('uniform', new Float32Array([...BLUE, 0, 0, 0, 0])),
      Storage: rig.buffer('storage', new Uint32Array([1])),
    };
    const surface = rig.surface(1, 1, { depth: 'depth24plus', samples: 4 });
    const unrelated = rig.surface(1, 1);
    const pass = await rig.preparePass(surface, {}, { fragment: SUM, bindings });
    await rig.render(unrelated, { clearColor: RED });
    pass();
    for (const buffer of Object.values(bindings)) driver.destroyBuffer(buffer);
    for (const { target } of [surface, unrelated]) driver.destroyTarget(target);
    driver.destroyTexture(unrelated.texture.handle);
    expectValues('The picture', await rig.read(surface.texture), toBytes([0, 1, 1, 1]));
  },

  async 'a runtime-sized array is as long as its buffer'(rig) {
    for (const length of [1, 5, 8188, 8189, 8192, 8193, 25001]) {
      const buffer = rig.buffer('storage', new Uint32Array(times(length, (index) => index + 10)));
      const expression = 'vec4(words.length(), words[0], words[words.length() - 1], 0)';
      const values = await rig.evaluate(STORAGE, [expression], { bindings: { Storage: buffer } });
      expectValues(`An array of ${length}`, values, [length, 10, length + 9, 0]);
    }
  },

  async 'storage takes writes of any range, and sends little more than the range'(rig) {
    const random = seededRandom(1);
    const count = 30001;
    // The second image is not aligned for 32-bit access.
    for (const contents of [new Uint8Array(count * 4), new Uint8Array(count * 4 + 1).subarray(1)]) {
      const buffer = rig.driver.createBuffer({ role: 'storage', size: contents.length, updates: 'stream' });
      const ranges = [
        [5, 29000],
        [8190, 4],
        [8192, 8192],
        [count - 1, 1],
        ...times(20, () => [random(count - 50), random(50)]),
      ];
      for (const [first, words] of ranges) {
        contents.set(
          times(words * 4, () => random(256)),
          first * 4,
        );
        const sent = rig.driver.writeBuffer(buffer, contents, first * 4, words * 4);
        expectTrue(sent >= words * 4 && sent <= words * 4 + 256, `a write of ${words * 4} bytes does not send ${sent}`);
      }
      expectValues('The words', await readWords(rig, buffer, count), new Uint32Array(contents.slice().buffer));
    }
  },

  async 'the vertex stage reads blocks and textures'(rig) {
    const vertex = `${UNIFORMS} ${STORAGE} uniform sampler2D map; layout(location = 0) in vec4 position; out vec4 tint;
      void main() { gl_Position = position; tint = vec4(a.x, float(words[1]) / 255.0, textureLod(map, vec2(0), 0.0).zw); }`;
    const bindings = {
      Uniforms: rig.buffer('uniform', new Float32Array(8).fill(0.2)),
      Storage: rig.buffer('storage', new Uint32Array([1, 2])),
      map: rig.sampled(rig.texture({}, new Uint8Array([0, 0, 30, 40]))),
    };
    expectValues('The colour', await rig.picture(rig.surface(1, 1), {}, { vertex, bindings }), [51, 2, 30, 40]);
  },

  async 'resources may lie in either group, and a group may be empty'(rig) {
    const bindings = {
      Uniforms: rig.buffer('uniform', new Float32Array(8).fill(1)),
      Storage: rig.buffer('storage', new Uint32Array([2])),
      map: rig.sampled(rig.texture({}, new Uint8Array(toBytes(BLUE)))),
    };
    const declarations = `${UNIFORMS} uniform sampler2D map; ${STORAGE}`;
    const arrangements: Record<string, number>[] = [{ Uniforms: 1 }, { map: 1 }, { Uniforms: 1, map: 1, Storage: 1 }];
    for (const groups of arrangements) {
      const values = await rig.evaluate(declarations, ['vec4(a.x, words[0], texture(map, vec2(0)).yz)'], {
        bindings,
        groups,
      });
      expectValues(`With ${Object.keys(groups)} in group 1`, values, [1, 2, 0, 1]);
    }
  },
};
