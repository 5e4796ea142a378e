/** The calls that a fake graphics API was given, in order, each as its name and then its arguments. */
export class CallLog {
  readonly calls: [name: string, ...args: unknown[]][] = [];

  add(name: string, args: unknown[]) {
    this.calls.push([name, ...args]);
  }

  get names() {
    return this.calls.map(([name]) => name);
  }

  /** The arguments of each call of that name. */
  of(name: string) {
    return this.calls.filter((call) => call[0] === name).map((call) => call.slice(1));
  }

  /** The calls whose names fit. */
  matching(pattern: RegExp) {
    return this.calls.filter(([name]) => pattern.test(name));
  }

  /** A log of only what happens while `work` runs. */
  async during(work: () => unknown) {
    const start = this.calls.length;
    await work();
    const part = new CallLog();
    part.calls.push(...this.calls.slice(start));
    return part;
  }
}
