import { HIDDEN, Kind, sourcePlan, type Plan, type Scope } from '../plan/plan.js';
import { END, WAIT, type Reader } from '../plan/reader.js';
import {
  checkFunction,
  checkInteger,
  checkNumber,
  checkOptionalFunction,
  checkOptions,
  checkSize,
} from '../support/checks.js';
import { describe } from '../support/describe.js';
import { wrongType } from '../support/errors.js';
import { sameKey } from '../support/keys.js';
import { identity, isIterable, isObject, isPresent, type Callback } from '../support/values.js';
import { prefetch } from './feed.js';
import { watchPromises } from './inner.js';
import { ASYNC } from './runtime.js';
import { Signals, SignalUse, signalUse } from './signals.js';
import { Task } from './task.js';
import type { PaginateOffsetOptions, PaginateOptions } from './types.js';

interface FetchedPage {
  readonly items: unknown[];
  /** What fetched this page. */
  readonly cursor: unknown;
  /** What fetches the next one, or `END`. */
  readonly next: unknown;
}

interface Pager {
  readonly method: string;
  readonly start: unknown;
  readonly use: SignalUse;
  fetch(cursor: unknown, signal: AbortSignal): unknown;
  parse(response: unknown, cursor: unknown): FetchedPage;
}

function repeatedCursor(method: string, cursor: unknown): Error {
  const cure =
    cursor === false
      ? "Only undefined, null and '' end them."
      : 'If the service really reuses its token, wrap it in an object: next: { token }.';
  return new Error(
    `${method}(): next is the cursor just used (${describe(cursor)}), so the pages would never end. ${cure}`,
  );
}

class PageReader implements Reader {
  private readonly request: Task;
  private readonly signals: Signals;
  private cursor: unknown;
  private isRepeat = false;

  constructor(
    private readonly pager: Pager,
    scope: Scope,
  ) {
    this.request = new Task(scope);
    // Aborting one fetch must not touch an earlier page, so a signal is never shared.
    this.signals = new Signals(pager.use === SignalUse.None ? pager.use : SignalUse.Own);
    this.cursor = pager.start;
  }

  read(): unknown {
    const { pager } = this;
    const cursor = this.cursor;
    if (cursor === END) return END;
    if (this.isRepeat) throw repeatedCursor(pager.method, cursor);
    const response = this.request.poll(() => pager.fetch(cursor, this.signals.next()));
    if (response === WAIT) return WAIT;
    const page = pager.parse(response, cursor);
    watchPromises(page.items);
    this.cursor = page.next;
    this.isRepeat = sameKey(page.next, cursor);
    return page;
  }

  close(): boolean {
    if (this.request.busy) this.signals.abort();
    this.request.abandon((late) => isObject(late) && watchPromises(late.items ?? late));
    return true;
  }
}

function checkItems(method: string, name: string, items: unknown): unknown[] {
  if (!isIterable(items)) throw wrongType(method, name, 'an array or another iterable', items);
  return Array.isArray(items) ? items : Array.from(items);
}

const itemsOf = (page: FetchedPage): unknown => page.items;

function itemsOfPages(pager: Pager, options: { prefetch?: number; onPage?: Callback }): Plan {
  const { method } = pager;
  const { prefetch: ahead = 0 } = options;
  const onPage = checkOptionalFunction(method, 'onPage', options.onPage);
  let pages = sourcePlan(ASYNC, method, {
    open: (scope) => new PageReader(pager, scope),
    note: 'holds a page',
  });
  if (checkInteger(method, 'prefetch', ahead) > 0) pages = prefetch(pages, ahead);
  if (onPage) {
    const announce = ({ items, cursor }: FetchedPage): unknown => onPage(items, cursor);
    pages = pages.add('onPage', Kind.Map, identity, announce);
  }
  return ASYNC.settle(pages.add(HIDDEN, Kind.Expand, undefined, itemsOf));
}

export function paginate(fetchPage: unknown, options: PaginateOptions<never, never> = {}): Plan {
  const method = 'paginate';
  const fetch = checkFunction(method, 'fetchPage', fetchPage);
  const { start } = checkOptions(method, options);
  const parse = (page: unknown, cursor: unknown): FetchedPage => {
    if (!isObject(page) || Array.isArray(page)) {
      throw wrongType(method, 'the result of fetchPage', '{ items, next }', page);
    }
    const next = isPresent(page.next) && page.next !== '' ? page.next : END;
    return { items: checkItems(method, "a page's items", page.items), cursor, next };
  };
  return itemsOfPages({ method, start, use: signalUse(fetch, 1), fetch, parse }, options);
}

const isOffset = (value: number): boolean => Number.isSafeInteger(value) && value >= 0;

export function paginateOffset(fetchPage: unknown, options: PaginateOffsetOptions<never>): Plan {
  const method = 'paginateOffset';
  const fetchRange = checkFunction(method, 'fetchPage', fetchPage);
  const { pageSize, start = 0 } = checkOptions(method, options);
  checkSize(method, 'pageSize', pageSize);
  checkNumber(method, 'start', start, 'a whole number from 0 up', isOffset);
  const fetch = (offset: number, signal: AbortSignal): unknown =>
    fetchRange(offset, pageSize, signal);
  const parse = (page: unknown, offset: number): FetchedPage => {
    const items = checkItems(method, 'the result of fetchPage', page);
    return { items, cursor: offset, next: items.length > 0 ? offset + items.length : END };
  };
  return itemsOfPages({ method, start, use: signalUse(fetchRange, 2), fetch, parse }, options);
}
