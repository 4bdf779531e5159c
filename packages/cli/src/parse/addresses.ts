import { isIP } from 'node:net';
import { addressKey } from '@spillway/limiter';
import { copyOf } from '../kept-text.js';

/** A single word is too often something else, so a name needs a domain. */
const HOST_NAME = /^(?:localhost|(?:[a-z\d_-]{1,63}\.){1,20}[a-z][a-z\d-]{1,62})$/i;

/** The IP address in `text`, without brackets or a port. Undefined if it is none. */
export function addressIn(text: string): string | undefined {
  return isIP(text) ? text : addressKey(text, 128);
}

export function isHostName(text: string): boolean {
  return HOST_NAME.test(text);
}

/** The first address in a list like `X-Forwarded-For`. */
export function firstAddress(list: string): string | undefined {
  return list
    .split(',', 64)
    .map((hop) => addressIn(hop.trim()))
    .find((address) => address !== undefined);
}

/** The address that ends such a list, which is the one that the nearest proxy added. */
export function lastAddress(list: string): string | undefined {
  return addressIn(list.slice(list.lastIndexOf(',') + 1).trim());
}

/** Gives each host name an address of its own, since a gate counts by address. No client is in 0.0.0.0/8. */
export class HostNames {
  private readonly addresses = new Map<string, string>();
  private readonly names = new Map<string, string>();

  addressOf(host: string): string {
    let address = this.addresses.get(host.toLowerCase());
    if (address === undefined) {
      const number = this.names.size + 1;
      const name = copyOf(host.toLowerCase());
      address = `0.${number >>> 16}.${(number >>> 8) & 255}.${number & 255}`;
      this.addresses.set(name, address);
      this.names.set(address, name);
    }
    return address;
  }

  /** `text` with the names put back. */
  restore(text: string): string {
    return text.replace(/(?<![\d.])0(?:\.\d+){3}/g, (address) => this.names.get(address) ?? address);
  }
}
