import { describe, expect, it } from '@jest/globals';
import type { Ask } from '../http-client.js';
import { from, header, param, type Serve, type SuiteOptions } from './app.js';

/** How clients are told apart. */
export function keys(serve: Serve): void {
  describe('keys', () => {
    const cookie = (value: string): Ask => header('cookie', value);
    const bearer = (value: string): Ask => header('authorization', value);

    it.each<[SuiteOptions, Ask | string, Ask | string, Ask | string]>([
      [
        { keyType: 'user-agent' },
        header('user-agent', 'a'),
        header('user-agent', 'a'),
        header('user-agent', 'b'),
      ],
      [{ keyType: 'header:X-Key' }, header('x-key', 'a'), header('X-KEY', 'a'), header('x-key', 'b')],
      [
        { keyType: 'header', headerName: 'x-key' },
        header('x-key', 'a'),
        header('x-key', 'a'),
        header('x-key', 'b'),
      ],
      [{ keyType: 'cookie:id' }, cookie('id=a'), cookie('other=1; id=a'), cookie('id=b')],
      [{ keyType: 'query:id' }, '/?id=a', '/x?other=1&id=%61', '/?id=b'],
      [{ keyType: 'bearer' }, bearer('Bearer a'), bearer('bearer  a'), bearer('Bearer b')],
      [{ keyType: 'path' }, '/report', '/Rep%6Frt/?page=2', '/other'],
      [{ keyType: ['ip', 'query:a', 'query:b'] }, '/?a=x:y&b=z', '/?b=z&a=x:y', '/?a=x&b=y:z'],
      [
        { customKeyGenerator: (request) => Promise.resolve(param(request, 'id')) },
        '/?id=a',
        '/?id=a',
        '/?id=b',
      ],
    ])('tells clients apart by %j', async (options, first, same, other) => {
      expect(await (await serve(options)).statuses(first, same, other)).toEqual([200, 429, 200]);
    });

    it('counts everybody together under global', async () => {
      const app = await serve({ keyType: 'global', trustProxy: 1 });
      expect(await app.statuses(from('192.0.2.1'), from('192.0.2.2'))).toEqual([200, 429]);
    });

    it('counts a request without its header by address, out of reach of any header', async () => {
      const keys: string[] = [];
      const app = await serve({ keyType: 'header:x-key', trustProxy: 1, onPass: (key) => keys.push(key) });
      expect(await app.statuses(from('192.0.2.1'), from('192.0.2.1'), from('192.0.2.2'))).toEqual([
        200, 429, 200,
      ]);
      const lookalikes = ['192.0.2.1', keys[1]!.replace(/[^ -~]/g, '')].map((key) => header('x-key', key));
      expect(await app.statuses(...lookalikes)).toEqual([200, 200]);
    });

    it('never reads a user from an unverified token', async () => {
      const token = (sub: string): Ask =>
        bearer(`Bearer e30.${Buffer.from(JSON.stringify({ sub })).toString('base64url')}.x`);
      expect(await (await serve({ keyType: 'user' })).statuses(token('a'), token('b'))).toEqual([200, 429]);
    });

    it('treats odd values as ordinary keys', async () => {
      const app = await serve({ keyType: 'header:x-key' });
      for (const value of [
        '__proto__',
        'constructor',
        '{a}:b',
        'ÿé',
        'k'.repeat(8000),
        `${'k'.repeat(8000)}2`,
      ]) {
        expect(await app.statuses(header('x-key', value), header('x-key', value))).toEqual([200, 429]);
      }
    });

    it('gives no fresh budget for a repeated parameter', async () => {
      const app = await serve({ keyType: 'query:id' });
      await app.statuses('/?id=a', '/?id=a&id=1');
      expect(await app.statuses('/?id=a&id=2')).toEqual([429]);
    });

    it('survives a malformed cookie', async () => {
      const app = await serve({ keyType: 'cookie:id' });
      expect(await app.statuses(cookie('id=%E0%A4%A; =;;'), cookie('id=%E0%A4%A'))).toEqual([200, 429]);
    });

    it('hides a credential from logs, yet finds it by its own value', async () => {
      const app = await serve({ keyType: 'bearer', debug: true });
      expect(await app.statuses(bearer('Bearer s3cret'), bearer('Bearer s3cret'))).toEqual([200, 429]);
      expect(app.log).not.toEqual([]);
      expect(app.log.join()).not.toContain('s3cret');
      await app.limiter.reset('s3cret');
      expect(await app.statuses(bearer('Bearer s3cret'))).toEqual([200]);
    });

    it('needs all of several keys to pass, and charges none otherwise', async () => {
      const app = await serve({ customKeyGenerator: (request) => param(request, 'ids')!.split(',') });
      expect(await app.statuses('/?ids=a,b', '/?ids=c,b', '/?ids=c')).toEqual([200, 429, 200]);
    });
  });
}
