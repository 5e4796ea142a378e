import type { Sound } from '@engine/toolkit';

const RATE = 22050;
const RING = 0.7;

/** Bell-like notes, one after another, by their semitones above the A of 440 Hz. */
export function chime(notes: readonly number[], secondsApart = 0.09): Sound {
  const samples = new Float32Array(Math.ceil(RATE * (notes.length * secondsApart + RING)));
  for (const [n, note] of notes.entries()) {
    const start = Math.round(RATE * n * secondsApart);
    for (let i = 0; i < RATE * RING; i++) {
      const time = i / RATE;
      const phase = 2 * Math.PI * 440 * 2 ** (note / 12) * time;
      const loudness = 0.2 * Math.min(time / 0.004, 1) * (1 - time / RING) ** 4;
      samples[start + i] += loudness * (Math.sin(phase) + 0.3 * Math.sin(2 * phase));
    }
  }
  return { sampleRate: RATE, samples: [samples] };
}
