// Draws docs/strategies.svg from the limiter's own decisions. After `npm run build`:
//   node test/docs/draw-strategies.js
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { RateLimiter } from 'spillway';
import { createFakeClock } from 'spillway/testing';

const LIMIT = 5;
const WINDOW_MS = 10_000;
const END_MS = 56_000;
const SAMPLE_MS = 50;

const RULES = [
  { strategy: 'fixed' },
  { strategy: 'sliding' },
  { strategy: 'slidingCounter' },
  { strategy: 'tokenBucket' },
  { strategy: 'tokenBucket', burst: 1 },
];

const every = (stepMs, fromMs, count) => Array.from({ length: count }, (_, index) => fromMs + index * stepMs);

const TRAFFIC = [
  { label: 'One call', times: [0] },
  { label: 'A burst', times: every(400, 8000, 12) },
  { label: 'Twice the allowed rate', times: every(1000, 26_000, 30) },
];
const CALLS = TRAFFIC.flatMap(({ times }) => times);

const WIDTH = 900;
const LEFT = 140;
const RIGHT = 730;
const TOP = 84;
const ROW_HEIGHT = 76;
const UNIT_HEIGHT = 7;
const AXIS = TOP + RULES.length * ROW_HEIGHT;
const HEIGHT = AXIS + 32;

const STYLE = `
  text { font: 13px sans-serif; fill: #1f2328 }
  .name { font: bold 14px monospace }
  .note { fill: #59636e }
  .middle { text-anchor: middle }
  .grid { stroke: #d1d9e0 }
  .remaining { fill: #c6e0f7 }
  .allowed { stroke: #0757ba; stroke-width: 3 }
  .refused { stroke: #d4570b; stroke-width: 3 }
`;

/** Sends the traffic through one rule, and notes each change in what is left. */
async function run(rule) {
  const clock = createFakeClock(0);
  const limiter = new RateLimiter({ ...rule, limit: LIMIT, window: `${WINDOW_MS}ms`, clock });
  const allowed = [];
  const levels = [];
  for (let time = 0; time <= END_MS; time += SAMPLE_MS) {
    clock.set(time);
    if (CALLS.includes(time) && (await limiter.isAllowed('client'))) allowed.push(time);
    const { remaining } = await limiter.getState('client');
    if (remaining !== levels.at(-1)?.remaining) levels.push({ time, remaining });
  }
  await limiter.close();
  return { allowed, levels };
}

function mostInAWindow(times) {
  return Math.max(
    ...times.map((from) => times.filter((time) => time >= from && time < from + WINDOW_MS).length),
  );
}

const xOf = (time) => Math.round((LEFT + (time / END_MS) * (RIGHT - LEFT)) * 10) / 10;
const text = (x, y, words, kind = 'plain') => `<text x="${x}" y="${y}" class="${kind}">${words}</text>`;
const path = (kind, steps) => `<path class="${kind}" d="${steps}"/>`;
const ticks = (kind, times, y) => path(kind, times.map((time) => `M${xOf(time)} ${y}v12`).join(''));

function drawFrame() {
  const edges = every(WINDOW_MS, 0, Math.ceil(END_MS / WINDOW_MS));
  return [
    `<rect width="${WIDTH}" height="${HEIGHT}" rx="6" fill="#fff"/>`,
    text(12, 26, `One client's calls, under a limit of ${LIMIT} in ${WINDOW_MS / 1000} s`),
    path('allowed', 'M520 15v12'),
    text(528, 26, 'allowed'),
    path('refused', 'M600 15v12'),
    text(608, 26, 'refused'),
    path('remaining', 'M676 15h20v12h-20z'),
    text(702, 26, 'quota remaining'),
    ...TRAFFIC.map(({ label, times }) =>
      text(xOf((times[0] + times.at(-1)) / 2), TOP - 16, label, 'note middle'),
    ),
    path('grid', edges.map((time) => `M${xOf(time)} ${TOP - 6}V${AXIS}`).join('')),
    ...edges.map((time) => text(xOf(time), AXIS + 18, `${time / 1000} s`, 'note middle')),
  ];
}

async function drawRow(rule, index) {
  const { allowed, levels } = await run(rule);
  const refused = CALLS.filter((time) => !allowed.includes(time));
  const base = TOP + index * ROW_HEIGHT + LIMIT * UNIT_HEIGHT;
  const steps = levels.map(({ time, remaining }) => `H${xOf(time)}V${base - remaining * UNIT_HEIGHT}`);
  return [
    text(12, base, rule.strategy, 'name'),
    ...(rule.burst === undefined ? [] : [text(12, base + 18, `burst: ${rule.burst}`, 'name')]),
    path('remaining', `M${LEFT} ${base}${steps.join('')}H${RIGHT}V${base}z`),
    path('grid', `M${LEFT} ${base}H${RIGHT}`),
    ticks('allowed', allowed, base - 12),
    ticks('refused', refused, base + 2),
    text(RIGHT + 16, base - 6, `Most in any ${WINDOW_MS / 1000} s: ${mostInAWindow(allowed)}`),
    text(RIGHT + 16, base + 12, `${allowed.length} of ${CALLS.length} allowed`, 'note'),
  ];
}

/** The picture, as SVG. */
export async function drawStrategies() {
  const rows = await Promise.all(RULES.map(drawRow));
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${HEIGHT}" viewBox="0 0 ${WIDTH} ${HEIGHT}">`,
    '<title>The same calls under each strategy</title>',
    `<style>${STYLE}</style>`,
    ...drawFrame(),
    ...rows.flat(),
    '</svg>\n',
  ].join('\n');
}

if (process.argv[1] === fileURLToPath(import.meta.url))
  writeFileSync(new URL('../../docs/strategies.svg', import.meta.url), await drawStrategies());
