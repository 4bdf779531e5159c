import { formatDuration } from '@spillway/core';
import type { Report } from '../replay.js';
import { number, share } from './numbers.js';
import { moment, printable, readingOf, tablesOf, type Table } from './text-report.js';

const STYLE = `
:root { color-scheme: light dark; --page: light-dark(#f5f6f8, #12151a); --card: light-dark(#fff, #1c2028); --line: light-dark(#e1e4ea, #2e3440);
  --soft: light-dark(#5b6472, #9aa4b4); --allowed: light-dark(#6f9fd8, #4a7fc0); --refused: light-dark(#d1432b, #ff7a61); }
body { font: 15px/1.5 system-ui, sans-serif; background: var(--page); max-width: 62rem; margin: 0 auto; padding: 1.5rem 1rem; }
h1 { margin: 0; font-size: 1.5rem; } h2 { margin: 0 0 .5rem; font-size: 1rem; } p { margin: 0; color: var(--soft); overflow-wrap: anywhere; }
.warnings { border-color: var(--refused); } .warnings p { color: inherit; } .warnings p + p { margin-top: .5rem; }
main { display: grid; gap: 1rem; margin-top: 1rem; grid-template-columns: repeat(auto-fit, minmax(min(24rem, 100%), 1fr)); }
section { background: var(--card); border: 1px solid var(--line); border-radius: 10px; padding: 1rem; } .wide { grid-column: 1 / -1; }
strong { font-size: 2rem; } svg { display: block; width: 100%; height: 9rem; border-bottom: 1px solid var(--line); }
.axis { display: flex; justify-content: space-between; gap: 1rem; font-size: .8rem; }
table { width: 100%; border-collapse: collapse; font-variant-numeric: tabular-nums; } th { color: var(--soft); font-weight: 400; }
td, th { padding: .3rem 0 .3rem 1rem; text-align: right; border-bottom: 1px solid var(--line); }
td:first-child, th:first-child { padding-left: 0; text-align: left; overflow-wrap: anywhere; }`;

const escape = (text: string): string =>
  text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);

function table({ title, columns, rows }: Table): string {
  const row = (cells: readonly string[], tag: string): string =>
    `<tr>${cells.map((cell) => `<${tag}>${escape(cell)}</${tag}>`).join('')}</tr>`;
  return `<section><h2>${escape(title)}</h2><table>${row(columns, 'th')}${rows.map((cells) => row(cells, 'td')).join('')}</table></section>`;
}

const paragraphs = (texts: readonly string[]): string =>
  texts.map((text) => `<p>${escape(text)}</p>`).join('');

function warnings(report: Report): string {
  if (report.warnings.length === 0) return '';
  return `<section class="wide warnings"><h2>Warnings</h2>${paragraphs(report.warnings.map(printable))}</section>`;
}

/** Each chart has its own scale, since refusals are usually too few to see beside the requests. */
function chart({ timeline, bucketSeconds }: Report, field: 'requests' | 'refused', title: string): string {
  const peak = Math.max(...timeline.map((bucket) => bucket[field]));
  if (peak === 0) return '';
  const bars = timeline.map(
    (bucket, index) =>
      `<rect x="${index + 0.1}" width="0.8" y="${peak - bucket[field]}" height="${bucket[field]}"><title>${moment(bucket.start)}: ${number(bucket[field])}</title></rect>`,
  );
  return `<section class="wide"><h2>${title} per ${formatDuration(bucketSeconds * 1000)}</h2><p>Peak: ${number(peak)}</p>
<svg role="img" aria-label="${title} over time" viewBox="0 0 ${timeline.length} ${peak}" preserveAspectRatio="none" fill="var(--${field === 'refused' ? field : 'allowed'})">${bars.join('')}</svg>
<p class="axis"><span>${moment(timeline[0].start)}</span><span>${moment(timeline[timeline.length - 1].start)} UTC</span></p></section>`;
}

/** One page with no script and no outside asset. */
export function htmlReport(report: Report): string {
  const headline = (part: number, whole: number, what: string): string =>
    `<section><strong>${share(part, whole)}</strong><p>${number(part)} of ${number(whole)} ${what}</p></section>`;
  return `<!doctype html>
<html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>Spillway replay</title><style>${STYLE}</style>
<h1>Spillway replay</h1><p>Policy: ${escape(report.policy)}</p>${paragraphs(readingOf(report))}
<main>${warnings(report)}${headline(report.refused, report.requests, 'requests would have been refused')}${headline(report.clientsRefused, report.clients, 'clients would have been refused at least once')}
${chart(report, 'requests', 'Requests')}${chart(report, 'refused', 'Refusals')}${tablesOf(report).map(table).join('\n')}</main></html>
`;
}
