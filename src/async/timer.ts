import { checkNumber } from '../support/checks.js';

/** `setTimeout` fires at once for any delay beyond this. */
const LONGEST_DELAY = 2 ** 31 - 1;

/** Node rounds its timers' clock down, so they can fire early. Any more than this is a fake timer. */
const MOST_EARLY = 2;

export function checkDuration(method: string, name: string, value: unknown): number {
  return checkNumber(method, name, value, 'a number of milliseconds from 0 up', (ms) => ms >= 0);
}

export class Timer {
  readonly startedAt = performance.now();
  expired = false;
  private handle: ReturnType<typeof setTimeout> | undefined = undefined;

  constructor(
    ms: number,
    private readonly onExpiry: () => void,
  ) {
    this.#wait(ms, this.startedAt + ms);
  }

  cancel(): void {
    clearTimeout(this.handle);
  }

  #wait(ms: number, due: number): void {
    const elapse = (): void => {
      if (ms > LONGEST_DELAY) return this.#wait(ms - LONGEST_DELAY, due);
      const early = due - performance.now();
      // Made up only once, since fake timers may never move the clock.
      if (early > 0 && early < MOST_EARLY) return this.#wait(early, 0);
      this.expired = true;
      this.onExpiry();
    };
    this.handle = setTimeout(elapse, Math.min(Math.ceil(ms), LONGEST_DELAY));
  }
}
