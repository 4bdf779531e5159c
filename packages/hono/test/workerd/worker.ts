// The HTTP suite as a Worker. `/` lists its tests, and `/7` runs one and answers with its failure.
import { httpSuite } from '../../../../test/support/http-suite/index.js';
import { suiteApp } from '../suite-app.js';
import { apps } from './http.js';
import { tests } from './jest.js';

httpSuite('Hono on workerd', async (options, handler) => {
  const { app, limiter } = suiteApp({ ...options, getIp: () => '127.0.0.1' }, handler);
  const url = `http://app-${apps.size}.test`;
  apps.set(url, app.fetch);
  return { url, limiter, awaitsHandler: true, close() {} };
});

export default {
  async fetch(request) {
    const index = new URL(request.url).pathname.slice(1);
    if (index === '') return Response.json(tests.map(({ name }) => name));
    return new Response(await tests[index].run().then(() => 'passed', String));
  },
};
