import type { Engine } from '@engine/core';
import type { ExampleInput } from '../example.js';

/** What the user last chose, so that it outlasts a change of backend. */
const chosen = new WeakMap<ExampleInput, string>();

function createField(input: ExampleInput): HTMLInputElement | HTMLSelectElement {
  if ('options' in input) {
    const select = document.createElement('select');
    select.append(...input.options.map((option) => new Option(option, option)));
    return select;
  }
  const { min, max, value } = input;
  return Object.assign(document.createElement('input'), { type: 'range', min, max, step: (max - min) / 100, value });
}

/** A labelled field that passes its value to every engine on the stage. */
export function createInput(input: ExampleInput, engines: readonly Engine[], canvas: HTMLCanvasElement): HTMLElement {
  const field = createField(input);
  const apply = (): void => {
    chosen.set(input, field.value);
    for (const engine of engines) {
      if ('options' in input) input.apply(engine, field.value);
      else input.apply(engine, Number(field.value));
    }
  };
  field.addEventListener('input', apply);
  // After a click, the keys are meant for the example again. Someone who came by Tab is still working the field.
  let wasClicked = false;
  for (const type of ['pointerdown', 'blur']) {
    field.addEventListener(type, () => {
      wasClicked = type === 'pointerdown';
    });
  }
  field.addEventListener('change', () => wasClicked && canvas.focus({ preventScroll: true }));
  if (chosen.has(input)) {
    field.value = chosen.get(input) as string;
    apply();
  }
  const label = document.createElement('label');
  label.append(input.label, field);
  return label;
}
