import { wrongValue } from '@spillway/core';

export function isKey(key: unknown): boolean {
  return typeof key === 'string' || Number.isFinite(key) || typeof key === 'bigint';
}

export function keyText(key: unknown): string {
  if (isKey(key)) return String(key);
  throw wrongValue('key', 'text or a number', key);
}
