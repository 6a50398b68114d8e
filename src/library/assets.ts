/** The shipped Earths, wherever the library finds itself. */
import { InputError } from '../model/errors';

/** Spelled out one by one, which is how a bundler knows to copy them. */
const ADDRESSES: Readonly<Record<string, () => URL>> = {
  'worlds/earth-today.lsg': () => new URL('../../public/worlds/earth-today.lsg', import.meta.url),
  'worlds/earth-today-carbon.lsg': () => new URL('../../public/worlds/earth-today-carbon.lsg', import.meta.url),
  'worlds/earth.lsg': () => new URL('../../public/worlds/earth.lsg', import.meta.url),
  'worlds/earth-climate.lsg': () => new URL('../../public/worlds/earth-climate.lsg', import.meta.url),
  'worlds/earth-ice-age.lsg': () => new URL('../../public/worlds/earth-ice-age.lsg', import.meta.url),
  'worlds/supercontinent.lsg': () => new URL('../../public/worlds/supercontinent.lsg', import.meta.url),
  'worlds/earth-tipping.lsg': () => new URL('../../public/worlds/earth-tipping.lsg', import.meta.url),
  'worlds/earth-tipped.lsg': () => new URL('../../public/worlds/earth-tipped.lsg', import.meta.url),
  'worlds/earth-22.lsg': () => new URL('../../public/worlds/earth-22.lsg', import.meta.url),
  'worlds/earth-fine.lsg': () => new URL('../../public/worlds/earth-fine.lsg', import.meta.url),
};

export async function readShipped(path: string): Promise<Uint8Array> {
  if (!Object.hasOwn(ADDRESSES, path))
    throw new InputError(path, 'the library cannot find this file. Give it a readAsset option.');
  const address = ADDRESSES[path]();
  // An import of node:fs would trouble bundlers.
  if (address.protocol === 'file:') return new Uint8Array(process.getBuiltinModule('node:fs').readFileSync(address));
  const response = await fetch(address);
  if (!response.ok)
    throw new InputError(path, `it could not be fetched from ${address.href} (status ${response.status}).`);
  return new Uint8Array(await response.arrayBuffer());
}
