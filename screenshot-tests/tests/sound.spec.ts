import type * as Sound from '../pages/sound.js';
import { corpusUrl, expect, test } from '../support/test.js';

const near = (...values: number[]) => values.map((value) => expect.closeTo(value, 3));

test('sounds are panned, attenuated, paused and stopped', async ({ open }) => {
  const sound = await open<typeof Sound>('sound');
  // Web Audio's equal-power law: the cosine and sine of half the angle from the left.
  const pan = (degrees: number, gain = 1) =>
    near(...[Math.cos, Math.sin].map((of) => gain * of((degrees * Math.PI) / 360)));
  expect(await sound.hearFrom([-5, 0, 0], {})).toEqual(pan(0));
  expect(await sound.hearFrom([0, 0, -5], { volume: 0.5 })).toEqual(pan(90, 0.5));
  expect(await sound.hearFrom([4, 0, -4], {})).toEqual(pan(135));
  expect(await sound.hearFrom([8, 0, 0], { refDistance: 2 })).toEqual(pan(180, 0.25));
  expect(await sound.hearFrom([900, 0, 0], { maxDistance: 20 })).toEqual(pan(180, 0.5));
  expect(await sound.hearFrom([900, 0, 0], { positional: false })).toEqual([1, 1]);
  expect(await sound.hearFrom([0, 0, -5], { innerAngle: 1, outerAngle: 2 })).toEqual(pan(90));
  expect(await sound.hearFrom([0, 0, 5], { innerAngle: 1, outerAngle: 2 })).toEqual([0, 0]);

  expect(await sound.hearMovement()).toEqual([
    near(0, 1),
    near(1, 0),
    near(0, 0.5),
    near(1, 0.5),
    near(0, 0.5),
    [0, 0],
  ]);
  expect(await sound.hearTransport()).toEqual({
    heard: near(0.2, 0, 0.456, 0, 0.712 / 2, 0.5 / 2, 0),
    statuses: ['Playing', 'Paused', 'Playing', 'Playing', 'Playing', 'Playing', 'Stopped'],
  });
});

test('a blocked sound waits for a gesture, and a damaged one is reported', async ({ open, page }) => {
  const sound = await open<typeof Sound>('sound');
  await sound.playBlocked();
  await expect.poll(sound.blockedState).toEqual({ blocked: true, status: 'Playing', time: 0, errors: ['AudioError'] });
  await page.keyboard.press('a');
  await expect.poll(sound.blockedState).toEqual({ blocked: false, status: 'Stopped', time: 0, errors: ['AudioError'] });
});

test('real WAV and Ogg files sound as the browser decodes them', async ({ open }) => {
  const folder = corpusUrl('raylib/examples/audio/resources/');
  const sound = await open<typeof Sound>('sound');
  for (const name of ['coin.wav', 'sound.wav', 'spring.wav', 'target.ogg']) {
    const { difference, peak } = await sound.compareWithBrowser(folder + name);
    expect(peak, name).toBeGreaterThan(0.1);
    // Chromium scales positive samples by one step less than negative ones.
    expect(difference, name).toBeLessThan(name === 'coin.wav' ? 1 / 127 : 1e-4);
  }
});

test('MP3 and AAC files sound as the browser decodes them', async ({ open }) => {
  const sound = await open<typeof Sound>('sound');
  for (const name of ['tone.mp3', 'plain.mp3', 'tone.m4a', 'tone.aac']) {
    const { difference, peak } = await sound.compareWithBrowser(`/packages/loaders/test/sounds/${name}`);
    expect(peak, name).toBeGreaterThan(0.2);
    expect(difference, name).toBeLessThan(1e-4);
  }
});

test('a stream is placed, paused, looped and played to its end', async ({ open, page }) => {
  const sound = await open<typeof Sound>('sound');
  await page.keyboard.press('a');
  for (const asBlob of [false, true]) {
    const steps = await sound.hearStream('/packages/loaders/test/sounds/tone.mp3', asBlob);
    expect(steps).toEqual([true, 'loud quiet', 'quiet quiet', 'quiet loud', 'Stopped', 'AudioError']);
  }
});
