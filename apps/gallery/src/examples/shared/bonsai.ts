import { SplatData } from '@engine/effects';
import { quat, vec3 } from 'gl-matrix';

/** A splat to be, lit once and for all, as a scan's are. */
interface Dab {
  readonly position: vec3;
  /** Its own z axis. */
  readonly axis: vec3;
  readonly scale: number[];
  readonly srgb: number[];
  readonly opacity?: number;
}

const SUN = vec3.normalize([0, 0, 0], [-0.5, 0.75, 0.45]);
const UP: vec3 = [0, 1, 0];
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

function seeded(seed: number): () => number {
  let state = seed;
  return () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
}

/** From the colour in shade to that in the sun. */
function lit(shade: number[], sunny: number[], light: number): number[] {
  return shade.map((value, i) => value + (sunny[i] - value) * Math.min(Math.max(light, 0), 1));
}

function pack(dabs: readonly Dab[]): SplatData {
  return new SplatData(dabs.length, (splat, i) => {
    const { position, axis, scale, srgb, opacity = 1 } = dabs[i];
    Object.assign(splat, { position, scale, srgb, opacity, rotation: quat.rotationTo([0, 0, 0, 1], [0, 0, 1], axis) });
  });
}

/** A cherry tree in flower, on a mound of moss. It is about 2 units tall. */
export function growTree(): SplatData {
  const random = seeded(20260);
  const anyWay = (): vec3 => vec3.normalize([0, 0, 0], [random() - 0.5, random() - 0.5, random() - 0.5]);
  const dabs: Dab[] = [];

  const blossom = (centre: vec3): void => {
    for (let i = 0; i < 70; i++) {
      const way = anyWay();
      const reach = 0.17 * random() ** 0.4;
      const position = vec3.add([0, 0, 0], centre, [way[0] * reach, 0.55 * way[1] * reach, way[2] * reach]);
      const light = 0.52 + 0.5 * vec3.dot(way, SUN) + 0.25 * (random() - 0.5);
      const size = 0.007 + 0.007 * random();
      dabs.push({
        position,
        axis: anyWay(),
        scale: [size, size, 0.4 * size],
        srgb: lit([0.72, 0.25, 0.45], [1, 0.92, 0.94], light),
      });
    }
  };

  const branch = (start: vec3, heading: vec3, length: number, radius: number, forks: number): void => {
    const [at, way] = [vec3.clone(start), vec3.clone(heading)];
    const step = Math.max(0.6 * radius, 0.02);
    for (let gone = 0; gone < length; gone += step) {
      vec3.scaleAndAdd(way, way, anyWay(), 3.2 * step);
      vec3.scaleAndAdd(at, at, vec3.normalize(way, way), step);
      const girth = radius * (1 - (0.3 * gone) / length);
      const around = Math.ceil(girth * 220);
      for (let i = 0; i < around; i++) {
        const out = vec3.normalize([0, 0, 0], vec3.cross([0, 0, 0], way, anyWay()));
        const position = vec3.scaleAndAdd([0, 0, 0], at, out, around > 2 ? girth : 0);
        const width = Math.min(girth, 0.016);
        const light = 0.35 + 0.5 * vec3.dot(out, SUN) + 0.3 * (random() - 0.5);
        dabs.push({
          position,
          axis: vec3.clone(way),
          scale: [width, width, step],
          srgb: lit([0.13, 0.08, 0.08], [0.52, 0.38, 0.3], light),
        });
      }
    }
    if (forks < 2) blossom(at);
    const turn = random() * 2 * Math.PI;
    for (let i = 0; i < 3 && forks > 0; i++) {
      const angle = turn + (i * 2 * Math.PI) / 3;
      const next = vec3.scaleAndAdd([0, 0, 0], [Math.cos(angle), 0.12, Math.sin(angle)], way, 0.85);
      branch(at, vec3.normalize(next, next), length * (0.55 + 0.2 * random()), radius * 0.52, forks - 1);
    }
  };
  branch([-0.08, 0.1, 0], [-0.12, 1, 0], 0.68, 0.085, 4);

  for (let i = 0; i < 2600; i++) {
    const [radius, angle] = [0.72 * Math.sqrt(i / 2600), i * GOLDEN_ANGLE];
    const [x, z] = [radius * Math.cos(angle), radius * Math.sin(angle)];
    const tuft = Math.sin(13 * x + 2 * Math.sin(9 * z)) * Math.sin(11 * z);
    const position: vec3 = [x, 0.2 - 0.34 * radius * radius + 0.02 * tuft, z];
    const shadow = 0.5 * Math.exp(-7 * ((x - 0.2) ** 2 + (z + 0.15) ** 2));
    const light = 0.6 - 0.3 * x + 0.22 * tuft - shadow + 0.25 * (random() - 0.5);
    const isPetal = random() < 0.035;
    if (isPetal) position[1] += 0.035;
    const srgb = isPetal ? [1, 0.8, 0.86] : lit([0.06, 0.16, 0.1], [0.56, 0.7, 0.25], light);
    dabs.push({ position, axis: UP, scale: isPetal ? [0.012, 0.012, 0.003] : [0.02, 0.02, 0.013], srgb });
  }
  return pack(dabs);
}

/** A ball of radius 1 whose colours change as you walk round it, which is what spherical harmonics are for. */
export function polishOpal(): SplatData {
  const count = 700;
  return new SplatData(
    count,
    (splat, i) => {
      const y = 1 - (2 * i + 1) / count;
      const [x, z] = [Math.cos, Math.sin].map((wave) => wave(i * GOLDEN_ANGLE) * Math.sqrt(1 - y * y));
      splat.position = [x, y, z];
      splat.scale = [0.11, 0.11, 0.01];
      quat.rotationTo(splat.rotation, [0, 0, 1], splat.position);
      splat.srgb = lit([0.2, 0.3, 0.5], [0.8, 0.92, 0.95], 0.5 + 0.5 * vec3.dot(splat.position, SUN));
      for (let k = 0; k < 24; k++) {
        const [harmonic, channel] = [Math.floor(k / 3), k % 3];
        splat.harmonics[k] = 0.16 * Math.sin(3 * x + 4 * y * (harmonic % 3) - 2 * z + 1.3 * harmonic + 2.1 * channel);
      }
    },
    { harmonics: true },
  );
}

/** A flat wisp of mist, 2 units across. */
export function breatheMist(): SplatData {
  const random = seeded(77);
  return new SplatData(36, (splat, i) => {
    const radius = 0.85 + 0.3 * random();
    splat.position = [radius * Math.cos(i * GOLDEN_ANGLE), 0.1 * random(), radius * Math.sin(i * GOLDEN_ANGLE)];
    splat.scale = [0.16, 0.03, 0.16];
    splat.srgb = [0.95, 0.9, 1];
    splat.opacity = 0.1;
  });
}
