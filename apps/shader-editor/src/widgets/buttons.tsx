import type { LucideIcon } from 'lucide-react';
import { type ReactNode, useRef } from 'react';
import { useCanvasPoints } from '../canvas/points.js';
import { receiveFiles } from '../state/receiving.js';

interface ButtonProps {
  readonly icon: LucideIcon;
  readonly label: string;
  /** Shows the label beside the icon. */
  readonly named?: boolean;
  readonly keys?: string;
  readonly pressed?: boolean;
  readonly disabled?: boolean;
  readonly className?: string;
}

export function IconButton({
  icon: Icon,
  label,
  named,
  keys,
  pressed,
  disabled,
  className = '',
  onClick,
}: ButtonProps & { onClick(): void }): ReactNode {
  return (
    <button
      type="button"
      className={`tool ${className}`}
      title={keys ? `${label} (${keys})` : label}
      aria-label={label}
      aria-pressed={pressed}
      disabled={disabled}
      onClick={onClick}
    >
      <Icon size={16} aria-hidden />
      {named && <span>{label}</span>}
    </button>
  );
}

/** What is picked counts as dropped: on `card`, or else in the middle of the canvas. */
export function FilePicker({ card, accept, ...button }: ButtonProps & { card?: string; accept?: string }): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  const { middle } = useCanvasPoints();
  return (
    <>
      <IconButton {...button} onClick={() => input.current?.click()} />
      <input
        ref={input}
        type="file"
        hidden
        multiple={!card}
        accept={accept}
        onChange={({ target }) => {
          if (target.files?.length) void receiveFiles([...target.files], { card, point: middle() });
          // Otherwise choosing the same file again is no change.
          target.value = '';
        }}
      />
    </>
  );
}
