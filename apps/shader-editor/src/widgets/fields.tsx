import { type CSSProperties, type ReactNode, useState } from 'react';
import { intensityOf, pickColor, type Range, round, scaleColor, stepOf, toHex, type Value } from '../model/values.js';

interface TextProps {
  readonly label: string;
  readonly value: string;
  readonly placeholder?: string;
  readonly className?: string;
  onCommit(text: string): void;
}

/** Reports its text on Enter or on leaving it. Escape, or a text that is refused, brings the old one back. */
export function TextField({ label, value, placeholder, className, onCommit }: TextProps): ReactNode {
  const [typed, setTyped] = useState<string>();
  return (
    <input
      className={className}
      style={{ '--letters': value.length } as CSSProperties}
      aria-label={label}
      title={label}
      placeholder={placeholder}
      spellCheck={false}
      value={typed ?? value}
      onFocus={({ target }) => target.select()}
      onChange={({ target }) => setTyped(target.value)}
      onBlur={() => {
        if (typed !== undefined) onCommit(typed.trim());
        setTyped(undefined);
      }}
      onKeyDown={({ key, currentTarget }) => {
        if (key === 'Enter') currentTarget.blur();
        if (key === 'Escape') setTyped(undefined);
      }}
    />
  );
}

export function NumberField({
  label,
  value,
  onChange,
}: {
  label: string;
  value: number;
  onChange(value: number): void;
}): ReactNode {
  const commit = (text: string): void => {
    const number = Number(text.replace(',', '.'));
    if (text && Number.isFinite(Math.fround(number))) onChange(number);
  };
  return <TextField className="number" label={label} value={String(round(value))} onCommit={commit} />;
}

interface FieldProps<Type> {
  readonly label: string;
  readonly value: Type;
  readonly range?: Range;
  readonly whole?: boolean;
  readonly color?: boolean;
  onChange(value: Type): void;
}

/** A number outside the range can be typed. Without a range, the ends follow the value, but not during a drag. */
function Slider({ label, value, range, whole, onChange }: FieldProps<number>): ReactNode {
  const [held, setHeld] = useState<Range>();
  const reach = Math.max(whole ? 10 : 1, Math.ceil(2 * Math.abs(value)));
  const [min, max] = held ?? range ?? [value < 0 ? -reach : 0, reach];
  const share = Math.min(Math.max((value - min) / (max - min), 0), 1);
  const change = (number: number): void => onChange(whole ? Math.round(number) : number);
  return (
    <div className="field slider nodrag" style={{ '--share': `${100 * share}%` } as CSSProperties}>
      <input
        type="range"
        aria-label={label}
        {...{ min, max, value }}
        step={whole ? 1 : stepOf([min, max])}
        onPointerDown={() => setHeld([min, max])}
        onPointerUp={() => setHeld(undefined)}
        onBlur={() => setHeld(undefined)}
        onChange={({ target }) => change(target.valueAsNumber)}
      />
      <span>{label}</span>
      <NumberField label={`${label} value`} value={value} onChange={change} />
    </div>
  );
}

export function Switch({ label, value, onChange }: FieldProps<boolean>): ReactNode {
  return (
    <label className="field plain nodrag">
      <span>{label}</span>
      <input type="checkbox" checked={value} onChange={({ target }) => onChange(target.checked)} />
    </label>
  );
}

/** A picker, and the number by which its colour is multiplied. */
function ColorField({ label, value, onChange }: FieldProps<number[]>): ReactNode {
  // While the user picks, the intensity must not follow the colour, or each darker pick would lower it for the next.
  const [last, setLast] = useState<{ color: string; intensity: number }>();
  const intensity = last?.color === value.join() ? last.intensity : intensityOf(value);
  const change = (color: number[], next: number): void => {
    setLast({ color: color.join(), intensity: next });
    onChange(color);
  };
  return (
    <div className="field plain color nodrag">
      <span>{label}</span>
      <input
        type="color"
        aria-label={label}
        value={toHex(scaleColor(value, 1 / intensity))}
        onChange={({ target }) => change(pickColor(value, target.value, intensity), intensity)}
      />
      <small aria-hidden>×</small>
      <NumberField
        label={`${label} intensity`}
        value={intensity}
        onChange={(next) => next >= 0 && change(scaleColor(value, next / intensity), next || 1)}
      />
    </div>
  );
}

/** The field that suits a value: a switch, a slider, a colour picker or a row of numbers. */
export function ValueField({ value, onChange, ...field }: FieldProps<Value>): ReactNode {
  const { label, color } = field;
  if (typeof value === 'boolean') return <Switch label={label} value={value} onChange={onChange} />;
  if (value.length === 1) return <Slider {...field} value={value[0]} onChange={(number) => onChange([number])} />;
  if (color && value.length > 2) return <ColorField label={label} value={value} onChange={onChange} />;
  return (
    <div className="vector nodrag">
      <span>{label}</span>
      <div>
        {[...'XYZW'.slice(0, value.length)].map((axis, index) => (
          <NumberField
            key={axis}
            label={`${label} ${axis}`}
            value={value[index]}
            onChange={(number) => onChange(value.with(index, number))}
          />
        ))}
      </div>
    </div>
  );
}
