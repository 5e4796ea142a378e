import { EngineError, InvalidArgumentError } from '../base/errors.js';
import { ViewPortArea } from './view-port-area.js';

/** A bucket popped a render setting that it had not pushed, or left one pushed. */
export class RenderSettingsError extends EngineError {
  override name = 'RenderSettingsError';
}

/** Where a bucket is drawn. What `setupRender` pushes, `cleanupRender` pops. */
export class RenderSettings {
  readonly #viewPorts: ViewPortArea[] = [];
  readonly #scissors: ViewPortArea[] = [];

  /** The area and depth range that clip space is mapped to. */
  get viewPort(): ViewPortArea {
    return this.#viewPorts[this.#viewPorts.length - 1];
  }

  /** Nothing is drawn outside this area. It starts as the viewport's own. */
  get scissor(): ViewPortArea {
    return this.#scissors[this.#scissors.length - 1];
  }

  pushViewPort(area: ViewPortArea): void {
    this.#viewPorts.push(checkArea(area));
  }

  popViewPort(): void {
    pop(this.#viewPorts, 'ViewPort');
  }

  pushScissor(area: ViewPortArea): void {
    this.#scissors.push(checkArea(area));
  }

  popScissor(): void {
    pop(this.#scissors, 'Scissor');
  }

  /** @internal */
  reset(area: ViewPortArea): void {
    this.#viewPorts[0] = this.#scissors[0] = area;
    if (this.#viewPorts.length + this.#scissors.length > 2) this.#viewPorts.length = this.#scissors.length = 1;
  }

  /** @internal */
  checkBalanced(bucket: string): void {
    if (this.#viewPorts.length === 1 && this.#scissors.length === 1) return;
    throw new RenderSettingsError(`The bucket "${bucket}" left a render setting pushed. Pop it in cleanupRender.`);
  }
}

function checkArea(area: ViewPortArea): ViewPortArea {
  if (area instanceof ViewPortArea) return area;
  throw new InvalidArgumentError('A render setting takes a ViewPortArea.');
}

function pop(stack: ViewPortArea[], name: string): void {
  if (stack.length <= 1) throw new RenderSettingsError(`pop${name} was called without a push${name} to undo.`);
  stack.pop();
}
