import { vec3 } from 'gl-matrix';

const [WIDTH, HEIGHT] = [512, 256];
/** A direction, the cosine of the radius, and a colour. No two sides are alike, so a turned or mirrored studio shows. */
const LAMPS: [vec3, number, vec3][] = [
  [[-1, 1, 1.2], 0.93, [6, 5.6, 5]],
  [[1, 0.1, 0.5], 0.96, [1.2, 2, 3.5]],
  [[0.3, 0.4, -1], 0.9, [2.5, 1.4, 0.6]],
];

function radianceAlong(direction: vec3): vec3 {
  const sky = vec3.lerp(vec3.create(), [0.4, 0.38, 0.36], [0.12, 0.2, 0.4], Math.abs(direction[1]));
  const light = direction[1] > 0 ? sky : vec3.scale(sky, [0.2, 0.16, 0.12], 1 + 0.5 * direction[1]);
  for (const [towards, edge, color] of LAMPS) {
    const inside = (vec3.dot(direction, towards) / vec3.length(towards) - edge) / 0.015;
    vec3.scaleAndAdd(light, light, color, Math.min(Math.max(inside, 0), 1));
  }
  return light;
}

/** The surroundings of every case, as a Radiance file. */
export function paintStudio(): Blob {
  const texels = new Uint8Array(4 * WIDTH * HEIGHT);
  for (let i = 0; i < WIDTH * HEIGHT; i++) {
    const around = (2 * Math.PI * ((i % WIDTH) + 0.5)) / WIDTH;
    const down = (Math.PI * (Math.floor(i / WIDTH) + 0.5)) / HEIGHT;
    const [r, g, b] = radianceAlong([
      Math.sin(down) * Math.cos(around),
      Math.cos(down),
      Math.sin(down) * Math.sin(around),
    ]);
    const exponent = Math.floor(Math.log2(Math.max(r, g, b))) + 1;
    texels.set([...[r, g, b].map((value) => (256 * value) / 2 ** exponent), exponent + 128], 4 * i);
  }
  return new Blob([`#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y ${HEIGHT} +X ${WIDTH}\n`, texels]);
}
