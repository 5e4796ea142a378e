import { vec3 } from 'gl-matrix';

const TILT = (23.44 * Math.PI) / 180;
const EQUINOX = 80;

/** The unit vector towards the sun at a solar time, with east along +x and north along -z. */
export function findSun(hours: number, latitudeDegrees: number, dayOfYear: number, out: vec3): vec3 {
  const northwards = Math.sin(TILT) * Math.sin((2 * Math.PI * (dayOfYear - EQUINOX)) / 365.25);
  const circle = Math.sqrt(1 - northwards * northwards);
  const sinceNoon = (Math.PI * (hours - 12)) / 12;
  const latitude = (Math.PI * latitudeDegrees) / 180;
  const outwards = circle * Math.cos(sinceNoon);
  return vec3.set(
    out,
    -circle * Math.sin(sinceNoon),
    outwards * Math.cos(latitude) + northwards * Math.sin(latitude),
    outwards * Math.sin(latitude) - northwards * Math.cos(latitude),
  );
}
