/** Where a generated loop keeps its counts, accumulators and position. */
export const enum Home {
  /** In local variables, which are fastest, for a loop that runs to its end in one call. */
  Local,
  /** Where the pass keeps them, for a loop that returns each item or may be overtaken by a push. */
  Step,
  /** In fields of the iterator that the loop is a method of. */
  Field,
}

/** Names the values that a generated loop uses, and writes the text that loads and stores them. */
export class Variables {
  private readonly loads = new Set<string>();
  storing = '';

  constructor(readonly home: Home) {}

  get loading(): string {
    return Array.from(this.loads).join('');
  }

  /** The pass, the feeder or a step, which are in scope under these names when the loop loads. */
  link(name: string): string {
    return this.home === Home.Field ? this.own(name, name) : name;
  }

  /** A value that nothing outside the loop needs back. */
  own(name: string, initial: string): string {
    const isField = this.home === Home.Field;
    this.loads.add(`${isField ? 'this.' : 'let '}${name} = ${initial};`);
    return isField ? `this.${name}` : name;
  }

  /** A field of a step or the feeder that the loop changes. V8 keeps a known number unboxed. */
  borrowed(name: string, field: string, isNumber = false): string {
    if (this.home === Home.Step) return field;
    const place = this.own(name, isNumber ? `+${field}` : field);
    this.storing += `${field} = ${place};`;
    return place;
  }
}
