/** The time of the waves, as a function of the engine's time. It stays continuous when the speed changes. */
export class WaterClock {
  /** The engine's time at the last reading. */
  now = 0;
  #speed: number;
  #offset = 0;

  constructor(speed: number) {
    this.#speed = speed;
  }

  get speed(): number {
    return this.#speed;
  }

  set speed(speed: number) {
    this.#offset += this.now * (this.#speed - speed);
    this.#speed = speed;
  }

  at(time: number): number {
    return this.#offset + time * this.#speed;
  }
}

/** How far foam and caustics have drifted in their texture, and the phase of the surf. All repeat, so floats suffice. */
export function describeDrift(seconds: number, heading: number): number[] {
  const travelled = -0.012 * seconds;
  return [(travelled * Math.cos(heading)) % 1, (travelled * Math.sin(heading)) % 1, (0.14 * seconds) % 1];
}
