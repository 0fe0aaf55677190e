const ROW = 24;
const LEFT = 100;
const BARS = 480;

/** A bar chart, as SVG, of a Map from a workload's name to its speed-up. */
export function speedUpChart(speedUps) {
  const rows = [...speedUps].sort(([, a], [, b]) => b - a);
  const scale = BARS / Math.max(1, rows[0][1]);
  const bottom = 40 + rows.length * ROW;
  const bars = rows.map(([name, ratio], index) => {
    const top = 36 + index * ROW;
    const width = Math.round(ratio * scale);
    return `<text x="${LEFT - 8}" y="${top + 14}" text-anchor="end">${name}</text>
<rect x="${LEFT}" y="${top}" width="${width}" height="${ROW - 6}" fill="#3a76b8"/>
<text x="${LEFT + width + 6}" y="${top + 14}">${ratio.toFixed(1)}×</text>`;
  });
  const parity = Math.round(LEFT + scale);
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${LEFT + BARS + 60}" height="${bottom + 24}" font-family="sans-serif" font-size="13">
<rect width="100%" height="100%" fill="white"/>
<text x="${LEFT}" y="20" font-weight="bold">Speed-up over the faster C driver, in CPU time</text>
${bars.join("\n")}
<line x1="${parity}" y1="30" x2="${parity}" y2="${bottom}" stroke="black" stroke-dasharray="3"/>
<text x="${parity}" y="${bottom + 16}" text-anchor="middle">C driver</text>
</svg>
`;
}
