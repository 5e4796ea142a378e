import { readFileSync } from 'node:fs';
import { AssetManager, MemoryLocator } from '@engine/core';
import { expect, test } from 'vitest';
import { registerLoaders } from '../src/index.js';
import { expectMutationsHandled } from './support/mutations.js';

const bytesOf = (array) => Buffer.from(array.buffer);
const uint32 = (...values) => bytesOf(Uint32Array.from(values));
const uint16 = (...values) => bytesOf(Uint16Array.from(values));
const join = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)));
const chunk = (name, body) => join(name, uint32(body.length), body, Buffer.alloc(body.length % 2));

function wav(tag, bits, data, extension = '') {
  const format = join(uint16(tag, 2), uint32(8000, 2000 * bits), uint16(bits / 4, bits), extension);
  return chunk('RIFF', join('WAVE', chunk('LIST', 'odd'), chunk('fmt ', format), chunk('data', data)));
}

function page(flags, granule, serial, body) {
  const position = bytesOf(BigInt64Array.of(BigInt(granule)));
  return join('OggS', [0, flags], position, uint32(serial, 0, 0), [1, body.length], body);
}

function load(name, bytes, warnings = []) {
  const assets = registerLoaders(new AssetManager()).registerLocator(new MemoryLocator({ [name]: bytes }));
  assets.on('warning', (message) => warnings.push(message));
  return assets.loadAudio(name);
}

const PCM16 = wav(1, 16, bytesOf(Int16Array.of(-32768, 0, 16384, -8192)));
const FLOATS = [-1, 0, 0.5, -0.25];
const VORBIS = page(2, 0, 7, join('\x01vorbis', uint32(0), [2], uint32(22050), Buffer.alloc(14)));

test.each([
  [8, wav(1, 8, Buffer.of(0, 128, 192, 96))],
  [16, PCM16],
  [24, wav(1, 24, Buffer.of(0, 0, 0x80, 0, 0, 0, 0, 0, 0x40, 0, 0, 0xe0))],
  [32, wav(1, 32, bytesOf(Int32Array.of(-(2 ** 31), 0, 2 ** 30, -(2 ** 29))))],
  [
    32,
    wav(0xfffe, 32, bytesOf(Float32Array.from(FLOATS)), join(uint16(22, 32), uint32(3), uint16(3), Buffer.alloc(14))),
  ],
  [64, wav(3, 64, bytesOf(Float64Array.from(FLOATS)))],
])('a WAV of %i bits (%#)', async (bitsPerSample, bytes) => {
  const samples = [Float32Array.of(-1, 0.5), Float32Array.of(0, -0.25)];
  expect(await load('a.WAV', bytes)).toEqual({
    sampleRate: 8000,
    channels: 2,
    duration: 2 / 8000,
    bitsPerSample,
    samples,
  });
});

test('Ogg gives the length of its sound, and not of another stream', async () => {
  const vorbis = join(
    page(2, 0, 9, 'fishead, which is an index'),
    VORBIS,
    page(0, 99999, 9, 'x'),
    page(4, 11025, 7, 'x'),
  );
  expect(await load('a.ogg', vorbis)).toMatchObject({ sampleRate: 22050, channels: 2, duration: 0.5 });
  const opus = join(
    page(2, 0, 1, join('OpusHead', [1, 1], uint16(312), uint32(44100), [0, 0, 0])),
    page(4, 96312, 1, 'x'),
  );
  expect(await load('a.opus', opus)).toMatchObject({ sampleRate: 48000, channels: 1, duration: 2 });
});

/** Half a second of a 440 Hz sine, encoded by FFmpeg. */
const tone = (name) => readFileSync(new URL(`sounds/${name}`, import.meta.url));

// As ffprobe reports them. Only the first and the third file say how much of their length is padding.
test.each([
  ['tone.mp3', 44100, 2, 0.5],
  ['plain.mp3', 22050, 1, 0.575],
  ['tone.m4a', 48000, 2, 0.5],
  ['tone.aac', 22050, 1, 0.557],
])('%s gives its format and length, with or without its name', async (name, sampleRate, channels, duration) => {
  const warnings = [];
  for (const path of [name, name.toUpperCase(), 'download', 'misnamed.mp3']) {
    const sound = await load(path, tone(name), warnings);
    expect([sound.sampleRate, sound.channels, ...sound.encoded]).toEqual([sampleRate, channels, ...tone(name)]);
    expect(Math.abs(sound.duration - duration), 'within one frame').toBeLessThan(1152 / 44100);
  }
  expect(warnings).toEqual([]);
  await expectMutationsHandled({ [name]: tone(name) }, { rounds: 100 });
});

test('a sound that is cut short keeps what is left, and warns', async () => {
  const warnings = [];
  expect((await load('a.wav', PCM16.subarray(0, -3), warnings)).samples[0]).toEqual(Float32Array.of(-1));
  const ogg = join(VORBIS, page(0, 2205, 7, 'x'), page(0, -1, 7, 'x'), page(4, 22050, 7, 'xyz')).subarray(0, -1);
  expect((await load('a.ogg', ogg, warnings)).duration).toBe(0.1);
  expect((await load('a.mp3', tone('tone.mp3').subarray(0, 1800), warnings)).duration).toBeCloseTo(0.2, 1);
  expect(warnings).toEqual([
    expect.stringMatching(/^a.wav: .*5 of 8 bytes/),
    expect.stringMatching(/^a.ogg: .*0.10 seconds/),
    expect.stringMatching(/^a.mp3: .*cut short/),
  ]);
});

test.each([
  ['a.wav', wav(17, 4, Buffer.alloc(8)), 'IMA ADPCM'],
  ['a.wav', VORBIS, 'not a WAV file'],
  ['a.wav', PCM16.subarray(0, 40), 'no "fmt " chunk'],
  ['a.ogg', PCM16, 'not an Ogg file'],
  ['a.ogg', VORBIS, 'headers but no sound'],
  ['a.ogg', VORBIS.subarray(0, 30), 'no Vorbis or Opus'],
  ['a.mp3', PCM16, 'no whole MP3, M4A or AAC file'],
  ['a.m4a', tone('tone.m4a').subarray(0, 1500), 'cut short'],
  ['a.fnt', 'info', 'A sound was asked for, but this file holds a font'],
])('a bad sound is explained (%#)', async (name, bytes, message) => {
  await expect(load(name, bytes)).rejects.toMatchObject({
    name: 'AssetLoadError',
    message: expect.stringContaining(message),
  });
});
