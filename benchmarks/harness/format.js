export const formatNumber = (value) => value.toFixed(value < 9.995 ? 2 : value < 99.95 ? 1 : 0);

export function formatTime(ms) {
  if (ms >= 1) return `${formatNumber(ms)} ms`;
  return ms >= 1e-3 ? `${formatNumber(ms * 1e3)} µs` : `${formatNumber(ms * 1e6)} ns`;
}

/** A titled table whose first `textColumns` are aligned left, and the others right. */
export function formatTable({ title, header, rows, textColumns = 1 }, markdown) {
  const widths = header.map((_, column) =>
    Math.max(3, ...[header, ...rows].map((row) => row[column].length)),
  );
  const isText = (column) => column < textColumns;
  const line = (row) => {
    const cells = row.map((cell, column) =>
      isText(column) ? cell.padEnd(widths[column]) : cell.padStart(widths[column]),
    );
    return markdown ? `| ${cells.join(' | ')} |` : cells.join('  ');
  };
  const rule = widths.map(
    (width, column) => '-'.repeat(width - 1) + (markdown && !isText(column) ? ':' : '-'),
  );
  return [markdown ? `### ${title}` : title, '', ...[header, rule, ...rows].map(line)].join('\n');
}
