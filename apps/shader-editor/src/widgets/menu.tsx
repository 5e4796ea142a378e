import { ChevronDown, type LucideIcon } from 'lucide-react';
import { type ReactNode, useEffect, useRef, useState } from 'react';

interface MenuProps {
  readonly icon: LucideIcon;
  readonly label: string;
  /** Called only while it is open. */
  children(): ReactNode;
}

/** It closes on Escape and after any click. Safari 16 has no popovers. */
export function Menu({ icon: Icon, label, children }: MenuProps): ReactNode {
  const [open, setOpen] = useState(false);
  const button = useRef<HTMLButtonElement>(null);
  useEffect(() => {
    if (!open) return undefined;
    const listening = new AbortController();
    const { signal } = listening;
    addEventListener('click', ({ target }) => button.current?.contains(target as Node) || setOpen(false), { signal });
    addEventListener('keydown', ({ key }) => key === 'Escape' && setOpen(false), { signal });
    return () => listening.abort();
  }, [open]);
  return (
    <div className="menu-holder">
      <button
        ref={button}
        type="button"
        className="tool"
        title={label}
        aria-label={label}
        aria-expanded={open}
        onClick={() => setOpen(!open)}
      >
        <Icon size={16} aria-hidden />
        <span>{label}</span>
        <ChevronDown size={14} className="chevron" aria-hidden />
      </button>
      {open && <div className="menu">{children()}</div>}
    </div>
  );
}
