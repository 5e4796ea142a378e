import { Node } from '@engine/core';
import { vec3 } from 'gl-matrix';
import { describe, expect, test } from 'vitest';
import { EnvironmentCamera, PhysicalSky } from '../src/index.js';
import { seededRandom } from '../src/particles/random.js';
import { airAt, createAir, DEPTH, EARTH, EARTH_ALBEDO, gasPhase, hazePhase } from '../src/sky/air.js';
import { COLUMNS, elevationOf, SkyTable, VIEWER } from '../src/sky/sky-table.js';
import { createEngine } from './support/headless-engine.js';

const HAZE = 0.15;
const { sin, cos, sqrt, PI } = Math;
const toward = (elevation, turn) => [cos(elevation) * cos(turn), sin(elevation), cos(elevation) * sin(turn)];

/** Follows photons backwards through the same air, with every bounce, and with none of the sky's tables or shortcuts. */
function pathTracer(toSun, channel) {
  const random = seededRandom(Int32Array.of(1));
  const layers = Array.from({ length: 50 * DEPTH + 1 }, (_, i) => airAt(i / 50, HAZE, createAir()));
  const { dot, scaleAndAdd, normalize } = vec3;
  const altitude = (point) => sqrt(dot(point, point)) - EARTH;
  const airOf = (point) => layers[Math.max(Math.round(50 * altitude(point)), 0)];
  const anyWay = () => toward(Math.asin(2 * random() - 1), 2 * PI * random());

  /** Moves the point until it has passed that much air, or has left it. Returns how much it passed. */
  function travel(point, way, limit) {
    const middle = [0, 0, 0];
    for (let passed = 0; ; ) {
      const height = altitude(point);
      if (height < 0 || height > 70) return passed;
      const step = Math.min((0.1 + 0.15 * height) / (Math.abs(dot(point, way)) / EARTH + 0.03), 30);
      const depth = airOf(scaleAndAdd(middle, point, way, step / 2)).lost[channel] * step;
      scaleAndAdd(point, point, way, step * Math.min((limit - passed) / depth, 1));
      passed += depth;
      if (passed >= limit) return limit;
    }
  }
  function sunlight(point) {
    const end = [...point];
    const passed = travel(end, toSun, Infinity);
    return altitude(end) < 0 ? 0 : Math.exp(-passed);
  }
  function radiance(view, paths) {
    const start = [0, EARTH + VIEWER, 0];
    const caught = 1 - Math.exp(-travel([...start], view, Infinity));
    let sum = 0;
    for (let path = 0; path < paths; path++) {
      const point = [...start];
      travel(point, view, -Math.log(1 - (caught * (path + 0.5)) / paths));
      for (let way = view, weight = caught; altitude(point) <= 70 && weight > 1e-4 * caught; ) {
        let next = anyWay();
        if (altitude(point) < 0) {
          const up = normalize([0, 0, 0], point);
          vec3.scale(point, up, EARTH + 0.001);
          weight *= EARTH_ALBEDO;
          sum += (weight * sunlight(point) * Math.max(dot(up, toSun), 0)) / PI;
          next = normalize(next, vec3.add(next, next, up));
        } else {
          const { gas, haze, lost } = airOf(point);
          const phase = (to) =>
            (gas[channel] * gasPhase(dot(way, to)) + haze[channel] * hazePhase(dot(way, to))) / lost[channel];
          sum += weight * phase(toSun) * sunlight(point);
          weight *= 4 * PI * phase(next);
        }
        way = next;
        travel(point, way, -Math.log(1 - random()));
      }
    }
    return sum / paths;
  }
  return { radiance, sunlight };
}

describe('beside a path tracer', () => {
  const table = new SkyTable(HAZE);

  test.each([60, 15, 2])('with the sun %i° high', (degrees) => {
    const toSun = toward((degrees * PI) / 180, 0);
    table.fill(toSun[1]);
    const ratios = [0, 2].flatMap((channel) => {
      const traced = pathTracer(toSun, channel);
      const sun = table.atmosphere.sunlight(VIEWER, toSun[1], [0, 0, 0])[channel];
      expect(sun / traced.sunlight([0, EARTH + VIEWER, 0])).toBeCloseTo(1, 1);
      return [
        [39, 0],
        [20, 1],
        [20, 15],
        [8, 0],
        [8, 8],
      ].map(([row, column]) => {
        const view = toward(elevationOf(row), (PI * column) / (COLUMNS - 1));
        return table.radiance(row, column, [0, 0, 0])[channel] / traced.radiance(view, 3000);
      });
    });
    for (const ratio of ratios) expect(Math.abs(ratio - 1)).toBeLessThan(0.15);
  });
});

test('the sun stands where an almanac has it', () => {
  const sky = new PhysicalSky({ latitudeDegrees: 51.5, dayOfYear: 172, timeOfDay: 12 });
  const elevation = () => (-Math.asin(sky.sun.direction[1]) * 180) / PI;
  // London at midsummer: 61.9° high in the south, and on the horizon 8 h 12 min later, in the north-west.
  expect(elevation()).toBeCloseTo(61.9, 0);
  expect(sky.sun.direction[2]).toBeLessThan(0);
  sky.timeOfDay = 20.2;
  expect(elevation()).toBeCloseTo(0, 0);
  expect(sky.sun.direction.map(Math.sign)).toEqual([1, -1, 1]);
});

test('the light reddens towards dusk, and at night comes from above', () => {
  const sky = new PhysicalSky();
  const [noon, dusk, night] = [12, 17.8, 24].map((timeOfDay) => Object.assign(sky, { timeOfDay }).sun.clone());
  expect(noon.color[0] / noon.color[2]).toBeLessThan(1.3);
  expect(dusk.color[0] / dusk.color[2]).toBeGreaterThan(3);
  expect(night.color[1]).toBeLessThan(noon.color[1] / 8);
  expect(night.direction[1]).toBeCloseTo(noon.direction[1]);
  for (const latitudeDegrees of [0, 90]) {
    for (let timeOfDay = -3; timeOfDay < 27; timeOfDay += 1.5) {
      const { color, direction } = Object.assign(sky, { latitudeDegrees, timeOfDay }).sun;
      expect([...color, ...direction].every((value) => Math.abs(value) < 4)).toBe(true);
    }
  }
});

test('its picture is taken when time has moved on, or has stopped', async () => {
  const { engine, draw, errors } = await createEngine();
  const sky = new PhysicalSky().addTo(engine);
  const bakes = async (hours) => {
    sky.timeOfDay += hours;
    return (await draw()).passes.length > 6;
  };
  const frames = [];
  for (const hours of [0, 0, 0.02, 0.02, 0.02, 0, 0]) frames.push(await bakes(hours));
  expect(frames).toEqual([true, false, false, true, false, true, false]);
  sky.remove();
  expect([engine.rootNode.children, engine.rootNode.localLights, errors]).toEqual([[], [], []]);
  expect(await bakes(1)).toBe(false);
});

test('its lights turn with it, and a clone of the scene has lights of its own', async () => {
  const { engine, draw } = await createEngine();
  const level = new Node();
  engine.rootNode.attachChild(level);
  const sky = new PhysicalSky({ timeOfDay: 6 }).addTo(engine, level).rotate(0, PI / 2, 0);
  await draw();
  expect(sky.sun.direction[2]).toBeCloseTo(1);
  expect(sky.probe.rotation[1]).toBeCloseTo(Math.SQRT1_2);

  const copy = level.clone();
  const [other] = copy.children;
  expect(copy.localLights.map(({ id }) => id)).toEqual([other.sun.id, other.probe.id]);
  expect([other.timeOfDay, other.probe.mapId === sky.probe.mapId]).toEqual([6, false]);
  new EnvironmentCamera(engine).updateProbes(copy);
  await draw();
  other.timeOfDay = 12;
  expect((await draw()).passes.length).toBeGreaterThan(6);
});

test('it says once that a device has no float targets', async () => {
  const { engine, draw } = await createEngine({ formats: { rgba16float: { filterable: true } } });
  const warnings = [];
  engine.on('warning', (warning) => warnings.push(warning));
  const sky = new PhysicalSky().addTo(engine);
  await draw();
  sky.timeOfDay = 15;
  await draw();
  expect(warnings).toEqual([expect.stringContaining('clipped at white')]);
});

test('bad settings are refused by name', () => {
  expect(() => new PhysicalSky({ timeOfDay: '18:30' })).toThrow(/timeOfDay must be a finite number/);
  expect(() => new PhysicalSky({ cloudCover: 40 })).toThrow(/from 0 to 1/);
  expect(() => new PhysicalSky({ turbidity: 2 })).toThrow(/no option "turbidity"/);
  expect(() => new PhysicalSky().addTo(new Node())).toThrow(/takes the engine/);
});
