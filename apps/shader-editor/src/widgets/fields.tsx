import { type CSSProperties, type ReactNode, useState } from 'react';
import { fromHex, round, toHex, type Value } from '../model/values.js';

type Range = readonly [min: number, max: number];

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
      aria-label={label}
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
        step={whole ? 1 : 10 ** Math.floor(Math.log10(Math.max(max - min, 0.01) / 100))}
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

/** The field that suits a value: a switch, a slider, a colour picker or a row of numbers. */
export function ValueField({ value, onChange, ...field }: FieldProps<Value>): ReactNode {
  const { label, color } = field;
  if (typeof value === 'boolean') return <Switch label={label} value={value} onChange={onChange} />;
  if (value.length === 1) return <Slider {...field} value={value[0]} onChange={(number) => onChange([number])} />;
  if (color && value.length > 2) {
    return (
      <label className="field plain nodrag">
        <span>{label}</span>
        <input
          type="color"
          value={toHex(value)}
          onChange={({ target }) => onChange([...fromHex(target.value), ...value.slice(3)])}
        />
      </label>
    );
  }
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
