import { Iter } from 'iterloom';

type Cell = string | number | null | undefined;

const FIGURE = /^(-?[\d,.]+%?|-)$/;

/** Prints rows under their field names, with columns of figures aligned on the right. */
export function printTable(title: string, rows: Iterable<Record<string, Cell>>): void {
  const records = [...rows];
  const columns = Object.keys(records[0] ?? {}).map((heading) => {
    const cells = records.map((record) => String(record[heading] ?? '-'));
    const width = Math.max(heading.length, ...cells.map((cell) => cell.length));
    const pad = cells.every((cell) => FIGURE.test(cell)) ? 'padStart' : 'padEnd';
    return [heading, '─'.repeat(width), ...cells].map((text) => text[pad](width));
  });
  const lines = Iter.zip(...columns).map((cells) => cells.join('  ').trimEnd());
  console.log(`${title}\n\n${lines.join('\n')}\n`);
}
