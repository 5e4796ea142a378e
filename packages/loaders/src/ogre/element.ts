import { AssetLoadError } from '@engine/core';
import { parseXml, type XmlElement, type XmlError } from '@rgrove/parse-xml';
import { quat, type ReadonlyVec3, vec3 } from 'gl-matrix';

interface Source {
  readonly path: string;
  readonly text: string;
}

/** An XML element whose faults are errors with a file and a line. */
export class Element {
  readonly #node: XmlElement;
  readonly #source: Source;

  private constructor(node: XmlElement, source: Source) {
    this.#node = node;
    this.#source = source;
  }

  static parse(text: string, path: string, rootName: string): Element {
    // Exporters put blank lines before the declaration, which XML forbids.
    const source = { path, text: text.replace(/^\s*<\?xml[^>]*>/, (found) => found.replace(/./g, ' ')) };
    let root: Element;
    try {
      root = new Element(parseXml(source.text, { includeOffsets: true }).root as XmlElement, source);
    } catch (error) {
      const { message, line } = error as XmlError;
      const reason = error instanceof RangeError ? 'Elements are nested too deeply' : message.split(' (line')[0];
      throw new AssetLoadError(path, `The XML is truncated or corrupt: ${reason}.`, { line });
    }
    return root.name === rootName ? root : root.fail(`should be <${rootName}>`);
  }

  get name(): string {
    return this.#node.name;
  }

  /** `reason` completes a sentence about the element. */
  fail(reason: string): never {
    const { path, text } = this.#source;
    throw new AssetLoadError(path, `<${this.name}> ${reason}.`, {
      line: text.slice(0, this.#node.start).split('\n').length,
    });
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
    return (this.attribute(name) ?? String(fallback)).toLowerCase() === 'true';
  }

  number(name: string, fallback?: number): number {
    if (fallback !== undefined && this.attribute(name) === undefined) return fallback;
    // Some exporters write numbers in the machine's locale.
    const value = Number.parseFloat(this.text(name).replace(',', '.'));
    return Number.isFinite(Math.fround(value))
      ? value
      : this.fail(`has "${this.text(name)}" for ${name}, not a number`);
  }

  index(name: string, count: number): number {
    const value = this.number(name);
    const valid = Number.isInteger(value) && value >= 0 && value < count;
    return valid ? value : this.fail(`has ${value} for ${name}, but there are only ${count}`);
  }

  /** Of the child of that name, if there is one. */
  vector(name: string, fallback: ReadonlyVec3): vec3 {
    const child = this.first(name);
    const factor = child?.number('factor', 1) ?? 1;
    return Array.from(fallback, (value, axis) => child?.number('xyz'[axis], value * factor) ?? value) as vec3;
  }

  /** Of the child of that name: a quaternion, or an angle in radians and an axis. */
  rotation(name: string): quat {
    const child = this.first(name);
    const result = quat.create();
    if (!child) return result;
    if (child.attribute('angle') === undefined) {
      const prefix = child.attribute('qw') === undefined ? '' : 'q';
      for (let i = 0; i < 4; i++) result[i] = child.number(prefix + 'xyzw'[i], result[i]);
    } else {
      const axis = child.vector('axis', [child.number('axisX', 0), child.number('axisY', 0), child.number('axisZ', 0)]);
      if (vec3.length(axis) > 0) quat.setAxisAngle(result, vec3.normalize(axis, axis), child.number('angle'));
    }
    return quat.length(result) > 0 ? quat.normalize(result, result) : quat.identity(result);
  }
}
