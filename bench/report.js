/* The results as Markdown tables and as a chart. */

export const whole = (number) => Math.round(number).toLocaleString('en-US');
export const times = (ratio) => `${ratio.toFixed(2)}×`;

export function table(title, head, rows) {
  const lines = [head, head.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`);
  console.log(`\n### ${title}\n\n${lines.join('\n')}`);
}

const COLOURS = { Specbound: '#2f5bd7', Platformatic: '#8a94a3', FastAPI: '#8a94a3', Floor: '#c9ced6' };

/** `groups` maps a title to the rate of each server. Each group has its own scale. */
export function chart(groups) {
  const panels = [...groups].map(([title, rates], i) => {
    const fastest = Math.max(...Object.values(rates));
    const bars = Object.keys(COLOURS).map((name, row) => {
      const [width, y] = [(rates[name] / fastest) * 130, 26 + row * 20];
      return `<text x="80" y="${y + 12}" text-anchor="end">${name}</text>
<rect x="86" y="${y}" width="${width.toFixed(1)}" height="15" rx="2" fill="${COLOURS[name]}"/>
<text x="${(91 + width).toFixed(1)}" y="${y + 12}">${whole(rates[name])}</text>`;
    });
    return `<g transform="translate(${10 + (i % 3) * 280} ${36 + Math.floor(i / 3) * 125})"><text y="14" font-weight="600">${title}</text>\n${bars.join('\n')}</g>`;
  });
  const height = 36 + Math.ceil(groups.size / 3) * 125;
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 850 ${height}" font-family="sans-serif" font-size="12" fill="#1b2028">
<rect width="850" height="${height}" fill="#fff"/>
<text x="10" y="22" font-size="14">Requests a second on one core. The floor validates nothing.</text>
${panels.join('\n')}
</svg>
`;
}
