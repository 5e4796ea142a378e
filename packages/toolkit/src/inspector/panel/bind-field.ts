import type { BindingParams, FolderApi } from 'tweakpane';
import type { Field, FieldValue } from '../fields.js';
import type { PanelContext } from './context.js';

const AXES = ['x', 'y', 'z', 'w'];
const DECIMAL = {
  format: (value: number): string => String(Number(value.toFixed(3))),
  pointerScale: 0.01,
  keyScale: 0.1,
};

/** Gives a field a control. Returns a function that shows the field's present value there. */
export function bindField(folder: FolderApi, field: Field, { complain }: PanelContext): () => void {
  // Tweakpane also writes back what it has only read, rounded. So it works on a copy, and only the user's edits go on.
  const copy = { value: toControl(field.get()) };
  const binding = folder.addBinding(copy, 'value', { label: field.label, ...paramsFor(field) });
  binding.element.dataset.field = binding.element.title = field.label;
  let reading = false;
  const read = (): void => {
    reading = true;
    copy.value = toControl(field.get());
    binding.refresh();
    reading = false;
  };
  binding.on('change', () => {
    if (reading || !field.set) return;
    try {
      field.set(typeof copy.value === 'object' ? Object.values(copy.value) : copy.value);
      complain();
    } catch (error) {
      complain(error);
    }
  });
  const isTyped = typeof copy.value !== 'boolean' && !field.choices;
  return () => {
    if (!(isTyped && binding.element.matches(':focus-within'))) read();
  };
}

function toControl(value: FieldValue): boolean | number | string | Record<string, number> {
  return typeof value === 'object' ? Object.fromEntries(value.map((part, i) => [AXES[i], part])) : value;
}

function paramsFor({ set, choices, style, get }: Field): BindingParams {
  if (!set) return { readonly: true, interval: 0 };
  if (choices) return { options: choices.map((value) => ({ text: value, value })) };
  if (style) return style === 'color' ? { view: 'color', picker: 'inline' } : { step: 1 };
  return typeof get() === 'boolean' ? {} : DECIMAL;
}
