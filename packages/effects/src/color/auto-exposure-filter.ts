import { FrameBuffer, Material, type RenderPass, Texture2D, type ViewPort } from '@engine/core';
import { COPY } from '../filters/copy.js';
import { Filter, type FilterFrame, type FilterOptions } from '../filters/filter.js';
import { applySettings, checkNumber, checkPositive, type Settings } from '../settings.js';
import { ADAPT, CELLS, EXPOSE, METER } from './exposure-passes.js';

/** Options for the constructor of `AutoExposureFilter`. */
export interface AutoExposureOptions
  extends FilterOptions,
    Settings<AutoExposureFilter, 'key' | 'minExposure' | 'maxExposure' | 'brightenTime' | 'darkenTime'> {}

/** After this many time constants, under 1% of a change is left. */
const SETTLED = 5;
const SHORTEST_FRAME = 1 / 240;

function createTarget(side: number): FrameBuffer {
  const texture = new Texture2D({ width: side, height: side, colorSpace: 'Linear', magFilter: 'Nearest' });
  return new FrameBuffer({ colors: [texture], depth: false });
}

/** One viewport's adapted exposure. It stays on the GPU, so no frame waits for a readback. */
class Eye {
  readonly cells = createTarget(CELLS);
  readonly now = createTarget(1);
  readonly last = createTarget(1);
  readonly meter: Material = new Material(METER);
  readonly adapt: Material = new Material(ADAPT).set('Cells', this.cells.texture).set('Last', this.last.texture);
  readonly remember: Material = new Material(COPY).set('Texture', this.now.texture);
  readonly expose: Material = new Material(EXPOSE).set('Exposure', this.now.texture);

  dispose(): void {
    for (const target of [this.cells, this.now, this.last]) {
      target.dispose();
      target.texture.dispose();
    }
  }
}

/** Brightens or darkens the picture as an eye would, until its mean is `key`. It belongs before tone mapping. */
export class AutoExposureFilter extends Filter {
  #key = 0.18;
  #minExposure = 1 / 64;
  #maxExposure = 16;
  #brightenTime = 1;
  #darkenTime = 0.3;
  #frameTime = 1 / 60;
  readonly #eyes = new WeakMap<ViewPort, Eye>();

  constructor(options: AutoExposureOptions = {}) {
    super('AutoExposure');
    applySettings(this, 'AutoExposureFilter', options);
  }

  /** The luminance that the picture's geometric mean is brought to. 0.18, middle grey, by default. */
  get key(): number {
    return this.#key;
  }

  set key(key: number) {
    this.#key = checkPositive('AutoExposureFilter: key', key);
  }

  /** The lowest factor that the light is multiplied by. 1/64 by default. */
  get minExposure(): number {
    return this.#minExposure;
  }

  set minExposure(exposure: number) {
    this.#minExposure = checkPositive('AutoExposureFilter: minExposure', exposure);
  }

  /** The highest factor, so that night stays dark. It wins if it is below `minExposure`. 16 by default. */
  get maxExposure(): number {
    return this.#maxExposure;
  }

  set maxExposure(exposure: number) {
    this.#maxExposure = checkPositive('AutoExposureFilter: maxExposure', exposure);
  }

  /** The seconds that it takes to adapt to 63% of a fall in brightness, measured in stops. 1 by default. */
  get brightenTime(): number {
    return this.#brightenTime;
  }

  set brightenTime(seconds: number) {
    this.#brightenTime = checkNumber('AutoExposureFilter: brightenTime', seconds, 0);
  }

  /** The seconds that it takes to adapt to 63% of a rise in brightness, measured in stops. 0.3 by default. */
  get darkenTime(): number {
    return this.#darkenTime;
  }

  set darkenTime(seconds: number) {
    this.#darkenTime = checkNumber('AutoExposureFilter: darkenTime', seconds, 0);
  }

  override createPasses(own: RenderPass, viewPort: ViewPort): readonly RenderPass[] {
    const framesToSettle = (): number =>
      Math.ceil((SETTLED * Math.max(this.#brightenTime, this.#darkenTime)) / this.#frameTime);
    const pass: RenderPass = {
      name: own.name,
      reads: own.reads,
      writes: own.writes,
      get enabled(): boolean | undefined {
        return own.enabled;
      },
      get lingers(): number {
        return framesToSettle();
      },
      execute: (context) => own.execute(context),
      cleanup: (): void => {
        this.#eyes.get(viewPort)?.dispose();
        this.#eyes.delete(viewPort);
      },
    };
    return [pass];
  }

  render(frame: FilterFrame): Material {
    const { viewPort, tpf, color, premultiplied } = frame;
    if (!frame.highDynamicRange) {
      frame.warn(
        'This device has no float targets, so an AutoExposureFilter sees no light that is brighter than white.',
      );
    }
    if (tpf > 0) this.#frameTime = Math.max(Math.min(this.#frameTime, tpf), SHORTEST_FRAME);
    const eye = this.#eyes.get(viewPort) ?? new Eye();
    this.#eyes.set(viewPort, eye);
    const shareOf = (seconds: number): number => (seconds > 0 ? -Math.expm1(-tpf / seconds) : 1);
    eye.adapt.set('Key', this.#key).set('Least', this.#minExposure).set('Most', this.#maxExposure);
    eye.adapt.set('Brighten', shareOf(this.#brightenTime)).set('Darken', shareOf(this.#darkenTime));
    frame.draw(eye.meter.set('Texture', color).set('Premultiplied', premultiplied), eye.cells);
    frame.draw(eye.adapt, eye.now);
    frame.draw(eye.remember, eye.last);
    return eye.expose.set('Texture', color).set('Premultiplied', premultiplied);
  }
}
