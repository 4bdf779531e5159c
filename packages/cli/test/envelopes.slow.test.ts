import { describe, expect, it } from '@jest/globals';
import { read, sample, SAMPLE_FIGURES } from './files.js';

const ISO = '2026-03-04T10:00:00.000Z';
const COMBINED = sample('morgan-default.log');
const docker = (line) => JSON.stringify({ log: `${line}\n`, stream: 'stdout', time: ISO });
const ENVELOPES = {
  Compose: (line) => `web-1  | ${line}`,
  'Compose with colours': (line) => `\x1b[36mweb-1  |\x1b[0m ${line}`,
  PM2: (line) => `0|api      | 2026-03-04T10:00:00: ${line}`,
  Kubernetes: (line) => `${ISO} stdout F ${line}`,
  kubectl: (line) => `[pod/api-5d9c-x2/api] ${line}`,
  syslog: (line) => `<134>Mar  4 10:00:00 10.0.0.5 node[812]: ${line}`,
  grep: (line) => `logs/access.log.1:12:${line}`,
  'cat -n': (line) => `    12\t${line}`,
  Loki: (line) => `${ISO} {app="api"} ${line}`,
  Docker: docker,
  journald: (line) => JSON.stringify({ __REALTIME_TIMESTAMP: '1772618400000000', MESSAGE: line }),
  "journald's bytes": (line) => JSON.stringify({ MESSAGE: [...Buffer.from(line)] }),
  'a collector with an address of its own': (line) =>
    JSON.stringify({ ip: '10.0.0.5', time: ISO, log: { file: 'a' }, message: line }),
  'Cloud Logging': (line) => JSON.stringify({ timestamp: ISO, textPayload: line }),
  'a logger in Docker after grep': (line) => `a.log:${docker(JSON.stringify({ message: `info: ${line}` }))}`,
};
const FORMATS = [
  'aws-alb.log',
  'cloud-run.jsonl',
  'cloudflare-logpush.jsonl',
  'cloudfront.log',
  'envoy.log',
  'express-winston.jsonl',
  'haproxy.log',
  'heroku-router.log',
  'morgan-default.log',
  'nginx-json-date-field.jsonl',
  'pino-http-req-log.jsonl',
  'traefik.jsonl',
];

describe.each(Object.entries(ENVELOPES))('%s', (_, wrap) => {
  it.each(FORMATS)('holds %s', async (name) => {
    const { timeline, topClients } = await read(sample(name));
    expect(await read(sample(name).map(wrap))).toMatchObject({ ...SAMPLE_FIGURES, timeline, topClients });
  });
});

it.each([
  `${ISO} {"ip":"192.0.2.1"}`,
  docker('{"ip":"192.0.2.1"}'),
  { timestamp: ISO, jsonPayload: { ip: '192.0.2.1' } },
])('lends its time to a line that has none (%#)', async (line) =>
  expect((await read([line])).firstRequest.time).toBe(ISO),
);

it('joins the lines that Docker and Kubernetes cut', async () => {
  const long = JSON.stringify({ pad: 'x'.repeat(20_000), ip: '192.0.2.1', time: ISO });
  const [start, rest] = [long.slice(0, 16_384), long.slice(16_384)];
  const joined = { requests: 1, skippedLines: 0 };
  expect(await read([{ log: start, stream: 'stdout' }, docker(rest)])).toMatchObject(joined);
  expect(await read([`${ISO} stdout P ${start}`, `${ISO} stdout F ${rest}`])).toMatchObject(joined);
});

describe('a JSON document', () => {
  const entries = sample('cloud-run.jsonl').map((line) => ({ ...JSON.parse(line), note: '}]"\\{' }));

  it.each([
    JSON.stringify(entries),
    JSON.stringify(entries, null, 2).replaceAll('\n', '\r\n'),
    entries.map((entry) => JSON.stringify(entry, null, 2)).join('\n'),
    JSON.stringify({ events: COMBINED.map((message) => ({ message })), nextToken: 'a' }, null, 2),
  ])('is read (%#)', async (text) => expect(await read(text)).toMatchObject(SAMPLE_FIGURES));

  it('may follow a line of text', async () => {
    expect(await read(['Exported today', entries])).toMatchObject({ ...SAMPLE_FIGURES, skippedLines: 1 });
  });

  it('may be one line of any length, and cut short', async () => {
    const text = JSON.stringify(Array(500).fill(entries).flat());
    expect(await read(text.slice(0, -30))).toMatchObject({ requests: 2999, skippedLines: 1 });
  });
});

describe('CSV', () => {
  const rows = sample('export.csv');
  const table = rows.join('\r\n');

  it.each([
    ...[';', '\t', '|', ', '].map((separator) => table.replaceAll(',', separator)),
    table.replace(/[^,\r\n]+/g, '"$&"'),
    `Requests, "March\n\nsep=,\n${table}\n,,,,\n`,
    `${rows.slice(0, 3).join('\n')}\n${rows[0]}\n${rows.slice(3).join('\n')}`,
    table.replace('timestamp,client_ip', 'Date,Time,Client IP').replace(/T(\d\d:)/g, ',$1'),
    rows.map((row, index) => `${row},${index === 0 ? 'note' : '"two\nlines, ""quoted"""'}`).join('\n'),
    Buffer.from(`\ufeff${table}`, 'utf16le'),
    ['@timestamp,@message', ...COMBINED.map((line) => `${ISO},"${line.replaceAll('"', '""')}"`)].join('\n'),
  ])('is read (%#)', async (log) => expect(await read(log)).toMatchObject(SAMPLE_FIGURES));

  it('may be in a code page', async () => {
    const log = Buffer.from(`time;Gerät;path\n${ISO};192.0.2.1;/é`, 'latin1');
    expect((await read(log, { field: ['ip=Gerät'] })).firstRequest.path).toBe('/é');
  });

  it('skips a row with too many cells, and gives its line', async () => {
    expect((await read(['Title', ...rows, '', `${rows[1]},1`])).firstSkipped).toMatchObject([{ line: 10 }]);
  });

  it.each([[[2]], [[2, 5]]])('does not let a stray quote swallow rows: %j', async (broken) => {
    const log = rows.map((row, index) => (broken.includes(index) ? row.replace(',/', ',"/') : row));
    expect(await read(log)).toMatchObject({
      requests: 6 - broken.length,
      firstSkipped: broken.map((index) => ({ line: index + 1, why: 'a quote in it is not closed' })),
    });
  });

  it('skips a last row that is cut inside a quote, and a row that is too long', async () => {
    const log = [...rows, rows[1] + 'x'.repeat(2_000_000), rows[1].replace(',/', ',"/')];
    expect(await read(log)).toMatchObject({ requests: 6, firstSkipped: [{ line: 8 }, { line: 9 }] });
  });
});
