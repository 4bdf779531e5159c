// Stands in for @jest/globals inside the Worker, with Jest's own `expect`.
export { expect } from 'expect';

export const tests: { name: string; run(): Promise<void> }[] = [];
const titles = [];
const cleanups = [];

const withEach = (define) =>
  Object.assign(define, {
    each: (rows) => (name, body) =>
      rows.forEach((row, index) =>
        define(`${name} (${index})`, () => body(...(Array.isArray(row) ? row : [row]))),
      ),
  });

export const afterEach = (cleanup) => cleanups.push(cleanup);

export const describe = withEach((name, body) => {
  titles.push(name);
  body();
  titles.pop();
});

export const it = withEach((name, body) => {
  async function run() {
    try {
      await body();
    } finally {
      for (const cleanup of cleanups) await cleanup();
    }
  }
  tests.push({ name: [...titles, name].join(' › '), run });
});
