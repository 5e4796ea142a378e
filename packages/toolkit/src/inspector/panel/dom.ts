/** Strings become text nodes, so no name or shader is ever read as HTML. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

/** Text that is the same is left alone, so that the user's selection in it lasts. */
export function setText(target: Element, text: string): void {
  if (target.textContent !== text) target.textContent = text;
}

/** A line with a figure at its right end. */
export function figureLine(className: string, name: string, figure: string): HTMLElement {
  return element('div', `line ${className}`, element('span', '', name), element('span', '', figure));
}
