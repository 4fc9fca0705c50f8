import type { Waiter, WaitingLine } from '../plan/plan.js';
import { alarmFor, type Alarm } from './task.js';

/** Wakes each waiter in its own async context, and so never before a later microtask. */
export class AsyncWaitingLine implements WaitingLine {
  /** In arrival order. One who is woken and finds nothing keeps its place. */
  private readonly alarms = new Map<Waiter, Alarm>();
  /** That of the waiter whose turn has come, until it is awake. */
  private ringing: Alarm | undefined = undefined;
  /** Whether the source has made someone wait since it last had news. */
  private isBlocked = false;

  constructor(private readonly isReplayed?: boolean) {}

  join(waiter: Waiter): void {
    const alarm = alarmFor(() => {
      waiter.wake();
      if (this.alarms.get(waiter) === alarm) this.leave(waiter);
      if (this.ringing === alarm) this.ringing = undefined;
      if (!this.isBlocked) this.wakeInTurn();
    });
    this.alarms.set(waiter, alarm);
    this.isBlocked = true;
  }

  leave(waiter: Waiter): void {
    this.alarms.delete(waiter);
  }

  served(waiter: Waiter): void {
    this.leave(waiter);
    if (this.isReplayed) this.wakeAll();
    else this.wakeInTurn();
  }

  wakeInTurn(): void {
    this.isBlocked = false;
    (this.ringing ??= this.alarms.values().next().value)?.();
  }

  wakeAll(): void {
    for (const [waiter, alarm] of this.alarms) {
      this.leave(waiter);
      alarm();
    }
  }
}
