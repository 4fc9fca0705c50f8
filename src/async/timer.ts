import { checkNumber } from '../support/checks.js';

/** `setTimeout` fires at once for any delay beyond this. */
const LONGEST_DELAY = 2 ** 31 - 1;

export function checkDuration(method: string, name: string, value: unknown): number {
  return checkNumber(method, name, value, 'a number of milliseconds from 0 up', (ms) => ms >= 0);
}

export class Timer {
  expired = false;
  private handle: ReturnType<typeof setTimeout> | undefined = undefined;

  constructor(
    ms: number,
    private readonly onExpiry: () => void,
  ) {
    this.wait(ms);
  }

  cancel(): void {
    clearTimeout(this.handle);
  }

  private wait(ms: number): void {
    const elapse = (): void => {
      if (ms > LONGEST_DELAY) return this.wait(ms - LONGEST_DELAY);
      this.expired = true;
      this.onExpiry();
    };
    this.handle = setTimeout(elapse, Math.min(Math.ceil(ms), LONGEST_DELAY));
  }
}
