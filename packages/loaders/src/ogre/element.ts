import { AssetLoadError } from '@engine/core';
import { parseXml, type XmlElement, type XmlError } from '@rgrove/parse-xml';
import { quat, type ReadonlyVec3, vec3 } from 'gl-matrix';
import { lineAt, parseLeadingNumber, quote } from '../shared/text.js';
import { type Place, refuse, type Warnings } from '../shared/warnings.js';

interface Source {
  readonly path: string;
  readonly text: string;
  readonly warnings: Warnings;
}

/** By an element's name: the children that are read, or that would change nothing. The first is the root. */
export type Vocabulary = Readonly<Record<string, readonly string[]>>;

/** An XML element whose faults are errors or warnings with a file and a line. */
export class Element implements Place {
  readonly #node: XmlElement;
  readonly #source: Source;

  private constructor(node: XmlElement, source: Source) {
    this.#node = node;
    this.#source = source;
  }

  /** Each element outside the vocabulary gets a warning. */
  static parse(text: string, path: string, vocabulary: Vocabulary, warnings: Warnings): Element {
    // Exporters put blank lines before the declaration, which XML forbids. The parser counts only line feeds.
    const tidy = text.replace(/\r\n?/g, '\n').replace(/^\s*<\?xml[^>]*>/, (found) => found.replace(/./g, ' '));
    let root: Element;
    try {
      root = new Element(parseXml(tidy, { includeOffsets: true }).root as XmlElement, { path, text: tidy, warnings });
    } catch (error) {
      const { message, line } = error as XmlError;
      const reason = line === undefined ? 'Elements are nested too deeply' : message.split(' (line')[0];
      throw new AssetLoadError(path, `The XML is truncated or corrupt: ${reason}.`, { line });
    }
    const [rootName] = Object.keys(vocabulary);
    if (root.name !== rootName) root.fail(`should be <${rootName}>`);
    root.#warnOfOthers(vocabulary);
    return root;
  }

  get name(): string {
    return this.#node.name;
  }

  get path(): string {
    return this.#source.path;
  }

  get line(): number {
    return lineAt(this.#source.text, this.#node.start);
  }

  /** `reason` completes a sentence about the element. */
  fail(reason: string): never {
    return refuse(this, `<${this.name}> ${reason}.`);
  }

  /** As with `fail`, `reason` completes a sentence about the element. */
  warn(reason: string): void {
    this.#source.warnings.add(this, `<${this.name}> ${reason}.`);
  }

  /** The elements at the end of a path of names. */
  all(name: string, ...further: string[]): Element[] {
    const found: Element[] = [];
    for (const child of this.#node.children) {
      const element = child as XmlElement;
      if (element.type === 'element' && element.name === name) found.push(new Element(element, this.#source));
    }
    return further.length > 0 ? found.flatMap((each) => each.all(further[0], ...further.slice(1))) : found;
  }

  first(name: string): Element | undefined {
    return this.all(name)[0];
  }

  attribute(name: string): string | undefined {
    return this.#node.attributes[name];
  }

  text(name: string): string {
    return this.attribute(name) ?? this.fail(`lacks "${name}"`);
  }

  flag(name: string, fallback: boolean): boolean {
    const text = this.attribute(name)?.trim() ?? String(fallback);
    if (/^(true|false|yes|no|1|0)$/i.test(text)) return /^[ty1]/i.test(text);
    this.warn(`has ${quote(text)} for ${name}, not true or false, and is read as ${fallback}`);
    return fallback;
  }

  /** With a fallback, the attribute is optional. */
  number(name: string, fallback?: number): number {
    if (fallback !== undefined && this.attribute(name) === undefined) return fallback;
    const value = parseLeadingNumber(this.text(name), (message) => this.#source.warnings.add(this, message));
    return Number.isNaN(value) ? this.fail(`has ${quote(this.text(name))} for ${name}, not a number`) : value;
  }

  /** Attributes that belong together. One that is missing takes its fallback, with a warning. */
  numbers(names: readonly string[], fallbacks: ArrayLike<number>): number[] {
    return names.map((name, i) => {
      if (this.attribute(name) === undefined) this.warn(`lacks "${name}", which is read as ${fallbacks[i]}`);
      return this.number(name, fallbacks[i]);
    });
  }

  index(name: string, count: number): number {
    const value = this.number(name);
    const valid = Number.isInteger(value) && value >= 0 && value < count;
    return valid ? value : this.fail(`has ${value} for ${name}, but there are only ${count}`);
  }

  /** Of the child of that name, if there is one. */
  vector(name: string, fallback: ReadonlyVec3): vec3 {
    const child = this.first(name);
    if (!child) return [...fallback];
    if (child.attribute('factor') === undefined) return child.numbers(['x', 'y', 'z'], fallback);
    return Array.from(fallback, (value, axis) => child.number('xyz'[axis], value * child.number('factor')));
  }

  /** Of the child of that name: a quaternion, or an angle in radians and an axis. */
  rotation(name: string): quat {
    const child = this.first(name);
    const result = quat.create();
    if (!child) return result;
    if (child.attribute('angle') === undefined) {
      const prefix = child.attribute('qw') === undefined ? '' : 'q';
      const stated = child.numbers(
        [...'xyzw'].map((part) => prefix + part),
        result,
      );
      if (quat.length(stated) > 0) return quat.normalize(result, stated);
      child.warn('is all zeros, and is ignored');
      return result;
    }
    const angle = child.number('angle');
    if (angle === 0) return result;
    const axis = child.first('axis')
      ? child.vector('axis', [0, 0, 0])
      : child.numbers(['axisX', 'axisY', 'axisZ'], [0, 0, 0]);
    if (vec3.length(axis) > 0) return quat.setAxisAngle(result, vec3.normalize(axis, axis), angle);
    child.warn('has an axis of zeros, and is ignored');
    return result;
  }

  #warnOfOthers(vocabulary: Vocabulary): void {
    const isElement = (node: { type: string }): boolean => node.type === 'element';
    const parents = [this.#node];
    for (const { name, children } of parents) {
      for (const child of children as XmlElement[]) {
        if (!isElement(child)) continue;
        if (vocabulary[name].includes(child.name)) {
          if (Object.hasOwn(vocabulary, child.name)) parents.push(child);
        } else if (Object.keys(child.attributes).length > 0 || child.children.some(isElement)) {
          new Element(child, this.#source).warn(`in <${name}> is not supported, and is left out`);
        }
      }
    }
  }
}
