import { LABELS, rivalsIn } from './rivals.js';
import { geometricMean } from './statistics.js';

const WIDTH = 720;
const MARGIN = 20;
const BARS_LEFT = 170;
const BARS_WIDTH = 470;
const BARS_TOP = 72;
const ROW_HEIGHT = 26;

// The chart paints its own background, so it is legible where the page's theme is not the system's.
const STYLE = `
    text { font: 14px system-ui, sans-serif; fill: #1f2328 }
    .title { font-size: 17px; font-weight: 600 }
    .note { font-size: 13px; fill: #59636e }
    .card { fill: #fff; stroke: #d1d9e0 }
    g rect { fill: #9aa4af }
    .iterloom text { font-weight: 700 }
    .iterloom rect { fill: #0969da }
    .noCodegen rect { fill: #6cb0f5 }
    @media (prefers-color-scheme: dark) {
      text { fill: #f0f6fc }
      .note { fill: #9198a1 }
      .card { fill: #0d1117; stroke: #3d444d }
      g rect { fill: #656c76 }
      .iterloom rect { fill: #58a6ff }
      .noCodegen rect { fill: #2b62a8 }
    }`;

/** An SVG bar for each rival: the geometric mean of its time over the hand loop's. */
export function drawChart(results, runtime) {
  const bars = rivalsIn(results)
    .map((rival) => ({ rival, ratio: geometricMean(results.map(({ ms }) => ms[rival] / ms.hand)) }))
    .sort((a, b) => a.ratio - b.ratio);
  const height = BARS_TOP + bars.length * ROW_HEIGHT + MARGIN / 2;
  const title = 'Time as a multiple of the hand-written loop (shorter is faster)';

  const rows = bars.map(({ rival, ratio }, row) => {
    const width = Math.round((ratio / bars.at(-1).ratio) * BARS_WIDTH);
    return `  <g class="${rival}" transform="translate(${BARS_LEFT} ${BARS_TOP + row * ROW_HEIGHT})">
    <text x="-10" y="14" text-anchor="end">${LABELS[rival]}</text>
    <rect width="${width}" height="18" rx="2"/>
    <text x="${width + 8}" y="14">${ratio.toFixed(1)}×</text>
  </g>`;
  });

  return `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${height}" viewBox="0 0 ${WIDTH} ${height}" role="img">
  <title>${title}</title>
  <style>${STYLE}
  </style>
  <rect class="card" x="0.5" y="0.5" width="${WIDTH - 1}" height="${height - 1}" rx="8"/>
  <text class="title" x="${MARGIN}" y="32">${title}</text>
  <text class="note" x="${MARGIN}" y="53">Geometric mean of ${results.length} long chains in one process, ${runtime}</text>
${rows.join('\n')}
</svg>
`;
}
