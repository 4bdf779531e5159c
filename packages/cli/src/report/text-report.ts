import { formatDuration } from '@spillway/core';
import type { Report } from '../replay.js';
import { number, share } from './numbers.js';

/** A table of a report. The first column is a name and the others are numbers. */
export interface Table {
  readonly title: string;
  readonly columns: readonly string[];
  readonly rows: readonly (readonly string[])[];
}

/** Logs come from strangers: nothing in them may steer a terminal or reorder a line. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\p{Cf}\u2028\u2029]/gu, (character) =>
    character
      .split('')
      .map((unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`)
      .join(''),
  );
}

export const moment = (iso: string): string => iso.slice(0, 19).replace('T', ' ');
const clipped = (text: string): string => printable(text.length > 100 ? `${text.slice(0, 100)}…` : text);

/** What was read, in a few lines that show a misreading at a glance. */
export function readingOf({ format, firstRequest, extraLines }: Report): string[] {
  const { file, line, time, client, method, path, status } = firstRequest;
  const request = clipped(`${method} ${path}`.trim() || 'no path');
  return [
    `Format: ${format}`,
    `First request: ${request} from ${clipped(client)} at ${moment(time)} UTC, ${status === null ? 'no status' : `status ${status}`} (${printable(file)}, line ${line})`,
    ...(extraLines === 0 ? [] : [`Lines that are not separate requests: ${number(extraLines)}`]),
  ];
}

/** The tables that have something to show. */
export function tablesOf(report: Report): Table[] {
  const busiest = report.timeline
    .filter(({ refused }) => refused > 0)
    .sort((one, other) => other.refused - one.refused);
  const tables: Table[] = [
    {
      title: 'Smallest limits',
      columns: ['Clients untouched', 'Limit'],
      rows: (report.suggestions ?? []).map(({ untouched, limit }) => [
        `${untouched}%`,
        limit === null ? 'none: raise the burst' : number(limit),
      ]),
    },
    {
      title: 'Who',
      columns: ['Client', 'Refused', 'Requests'],
      rows: report.topClients.map((row) => [clipped(row.client), number(row.refused), number(row.requests)]),
    },
    {
      title: 'Where',
      columns: ['Path', 'Refused'],
      rows: report.topPaths.map((row) => [clipped(row.path), number(row.refused)]),
    },
    {
      title: 'When',
      columns: [`${formatDuration(report.bucketSeconds * 1000)} from (UTC)`, 'Refused', 'Requests'],
      rows: busiest.slice(0, 5).map((row) => [moment(row.start), number(row.refused), number(row.requests)]),
    },
    {
      title: `Unreadable lines: ${number(report.skippedLines)}`,
      columns: ['The first of them', 'Line'],
      rows: report.firstSkipped.map((row) => [
        printable(`${row.file}: ${row.why}: ${row.text}`),
        String(row.line),
      ]),
    },
  ];
  return tables.filter(({ rows }) => rows.length > 0);
}

function layOut({ title, columns, rows }: Table): string {
  const all = [columns, ...rows];
  const widths = columns.map((_, column) => Math.max(...all.map((row) => row[column].length)));
  const lines = all.map(
    (row) =>
      `  ${row.map((cell, column) => (column === 0 ? cell.padEnd(widths[0]) : cell.padStart(widths[column]))).join('  ')}`,
  );
  return [title, ...lines].join('\n');
}

export function textReport(report: Report): string {
  const { requests, refused, clients, clientsRefused } = report;
  const summary = `Policy: ${report.policy}
${number(refused)} of ${number(requests)} requests would have been refused (${share(refused, requests)}).
${number(clientsRefused)} of ${number(clients)} clients would have been refused at least once (${share(clientsRefused, clients)}).`;
  return [readingOf(report).join('\n'), summary, ...tablesOf(report).map(layOut)].join('\n\n');
}
