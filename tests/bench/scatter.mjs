// Draws answers against bytes, in a panel for each network and bandwidth.

const [WIDE, HIGH, LEFT, TOP, KEY] = [460, 250, 50, 30, 70];
const [ACROSS, DOWN] = [WIDE - LEFT - 30, HIGH - TOP - 46];
const COLOURS = "#5f6775 #e69f00 #56b4e9 #332288 #0072b2 #009e73 #cc79a7 #7d7d24 #d55e00".split(
  " ",
);

const short = (number) => Number(number.toFixed(1));
const text = (x, y, words, more = "") =>
  `<text x="${short(x)}" y="${short(y)}" ${more}>${words}</text>`;
const line = (ends, more) => `<path d="M${ends.map(short).join(" ")}" ${more}/>`;
/** Two pairs of schemes all but coincide, so the first of each is a ring round the second. */
const RINGS = [2, 6];

function dot(x, y, nth) {
  const [isRing, colour] = [RINGS.includes(nth), COLOURS[nth]];
  const radius = isRing || nth === COLOURS.length - 1 ? 6.5 : 4;
  return `<circle cx="${short(x)}" cy="${short(y)}" r="${radius}" fill="${isRing ? "none" : colour}" stroke="${colour}"/>`;
}

/** Round numbers from 0 to just above `most`. */
function ticks(most) {
  const power = 10 ** Math.floor(Math.log10(most / 5));
  const step = [1, 2, 5, 10].map((it) => it * power).find((it) => it * 5 >= most);
  return Array.from({ length: Math.ceil(most / step) + 1 }, (_, nth) => short(nth * step));
}

function panel({ title, bound, points }, place) {
  const means = points.map(({ x }) => Math.log10(x[0]));
  const [least, most] = [Math.min(...means) - 0.15, Math.max(...means) + 0.15];
  const across = (x) =>
    (ACROSS * Math.max(Math.log10(Math.max(x, 1e-9)) - least, 0)) / (most - least);
  const xs = [1, 10, 100, 1000, 10_000]
    .flatMap((it) => [it, 3 * it])
    .filter((x) => across(x) > 0 && across(x) < ACROSS);
  const ys = ticks(bound);
  const down = (y) => DOWN * (1 - y / ys.at(-1));
  const point = ({ label, x: [x, dx], y: [y, dy] }, nth) => [
    `<g stroke="${COLOURS[nth]}"><title>${label}: ${short(y)}% for ${short(x)} GB</title>`,
    line([across(x - dx), down(y), across(x + dx), down(y)], ""),
    line([across(x), down(y - dy), across(x), down(y + dy)], ""),
    `${dot(across(x), down(y), nth)}</g>`,
  ];
  return [
    `<g transform="translate(${LEFT + WIDE * (place % 2)} ${KEY + TOP + HIGH * Math.floor(place / 2)})">`,
    text(0, -12, title, 'font-weight="600"'),
    ...ys.map((y) => line([0, down(y), ACROSS, down(y)], 'stroke="#dcdfe5"')),
    ...ys.map((y) => text(-6, down(y) + 4, `${y}%`, 'text-anchor="end"')),
    ...xs.map((x) => text(across(x), DOWN + 18, `${x} GB`, 'text-anchor="middle"')),
    line([0, down(bound), ACROSS, down(bound)], 'stroke="#1b1f27" stroke-dasharray="5 4"'),
    ...points.flatMap(point),
    "</g>",
  ];
}

export function scatter(panels) {
  const size = `0 0 ${2 * WIDE} ${KEY + (HIGH * panels.length) / 2}`;
  const entry = ({ label }, nth) =>
    dot(16 + 101 * nth, 48, nth) + text(26 + 101 * nth, 52, label, 'font-size="12"');
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="${size}" font-family="sans-serif" font-size="13" fill="#1b1f27">`,
    "<title>Requests answered against data moved</title>",
    '<rect width="100%" height="100%" fill="#fff"/>',
    text(
      10,
      24,
      "Requests answered (up) against data moved (across, on a log scale), with 95% intervals. The dashed line is the bound.",
      'font-size="15"',
    ),
    ...panels[0].points.map(entry),
    ...panels.flatMap(panel),
    "</svg>\n",
  ].join("\n");
}
