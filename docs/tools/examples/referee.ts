import { format, inspect, isDeepStrictEqual } from 'node:util';
import { FAILURE, type Claim } from './claims.js';
import type { Report } from './extract.js';

const show = (value: unknown): string => inspect(value, { depth: null, breakLength: Infinity });

/** Judges the claims of one example as it runs. Each method takes the index of a claim. */
export class Referee {
  private readonly unreached: Set<Claim>;
  private output: string[] = [];

  constructor(
    private readonly claims: readonly Claim[],
    private readonly report: Report,
  ) {
    this.unreached = new Set(claims);
  }

  /** Stands in for `console.log`. */
  readonly log = (...values: unknown[]): void => void this.output.push(format(...values));

  listen(): void {
    this.output = [];
  }

  printed(index: number): void {
    const printed = this.output.join('\n');
    this.judge(index, printed === this.claims[index].expected, `printed\n${printed}`);
  }

  compare(index: number, actual: unknown, expected: unknown): void {
    this.judge(index, isDeepStrictEqual(actual, expected), `got ${show(actual)}`);
  }

  returned(index: number): void {
    this.judge(index, false, 'nothing was thrown');
  }

  threw(index: number, error: unknown): void {
    const [, name, message = ''] = FAILURE.exec(this.claims[index].expected)!;
    const holds = error instanceof Error && error.name === name && error.message.includes(message);
    this.judge(index, holds, `got ${String(error)}`);
  }

  finish(): void {
    for (const { line } of this.unreached) this.report(line, 'this result was never reached');
  }

  private judge(index: number, holds: boolean, outcome: string): void {
    const claim = this.claims[index];
    this.unreached.delete(claim);
    if (!holds) this.report(claim.line, `expected ${claim.expected}, but ${outcome}`);
  }
}
