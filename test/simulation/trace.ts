// A finished run, as lines to read.
import { grouped } from './history.js';

const MOST_LINES = 40;

const fields = (object) =>
  JSON.stringify(object)
    .replaceAll('"', '')
    .replaceAll(/([,:])/g, '$1 ');

function result({ decision, error, end }) {
  if (end === Infinity) return 'never settled';
  if (error !== undefined) return error === 'aborted' ? error : 'rejected';
  return decision === undefined ? 'done' : `${decision.reason}${decision.degraded ? ', degraded' : ''}`;
}

/** Like uses that began in the same half second and ended alike share a line. */
function useLines({ uses }) {
  const span = (times) => [...new Set([Math.min(...times), Math.max(...times)])].join('-');
  const call = ({ process, method, key = '' }) => `${process.name} ${method}(${key.replace(/\d+/, 'N')})`;
  return grouped(uses, (use) => `${call(use)} ${result(use)} ${Math.floor(use.start / 500)}`).map(
    (like) =>
      `${span(like.map(({ start }) => start))} ms: ${like.length} × ${call(like[0])}: ${result(like[0])} at ${span(like.map(({ end }) => end))} ms`,
  );
}

export function trace(world) {
  const { steps, ...setting } = world.scenario;
  let at = 0;
  const stepLines = steps.map(
    ({ afterMs, process, type, ...step }) =>
      `${(at += afterMs)} ms: process ${process % setting.processes} ${type} ${fields(step)}`,
  );
  const lines = useLines(world);
  if (lines.length > MOST_LINES) lines.splice(MOST_LINES, Infinity, `and ${lines.length - MOST_LINES} more`);
  const indented = (items) => items.map((item) => `  ${item}`);
  return [fields(setting), 'Steps:', ...indented(stepLines), 'Calls:', ...indented(lines)].join('\n');
}
