/** An experiment as text for the fragment of an address: a version, a dot, and deflated JSON in base64url. */
import { deflateSync, Inflate, strFromU8, strToU8 } from 'fflate';
import { concatenate } from '../formats/input';
import { InputError } from '../model/errors';
import { checkVersion } from './documents';
import { type Experiment, parseExperiment } from './experiment';

const LINK_VERSION = 1;
const SOURCE = 'the link';
/** Browsers take longer addresses, but mail and chat programs cut them. */
export const MAX_LINK_LENGTH = 32_000;
const MAX_LINK_JSON_BYTES = 2 ** 20;
const INFLATE_CHUNK = 1024;

export function encodeLink(experiment: Experiment): string {
  const json = strToU8(JSON.stringify(experiment));
  const base64 = btoa(strFromU8(deflateSync(json, { level: 9 }), true));
  const link = `${LINK_VERSION}.${base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '')}`;
  if (link.length > MAX_LINK_LENGTH || json.length > MAX_LINK_JSON_BYTES) {
    throw new InputError(SOURCE, 'this experiment has too many changes for a link. Save it as a file instead.');
  }
  return link;
}

export function decodeLink(link: string): Experiment {
  if (link.length > MAX_LINK_LENGTH) {
    throw new InputError(SOURCE, `it has ${link.length} characters, and the limit is ${MAX_LINK_LENGTH}.`);
  }
  const [, version, base64] = /^([1-9]\d{0,5})\.(.*)$/s.exec(link.trim()) ?? [];
  if (!version) throw new InputError(SOURCE, 'it does not hold an experiment.');
  checkVersion({ version: Number(version) }, LINK_VERSION, 'link', SOURCE);
  return parseExperiment(unpack(base64), SOURCE);
}

function unpack(base64: string): Uint8Array {
  const parts: Uint8Array[] = [];
  let length = 0;
  const stream = new Inflate((part) => {
    if ((length += part.length) > MAX_LINK_JSON_BYTES) throw new InputError(SOURCE, 'it unpacks to more than 1 MB.');
    parts.push(part);
  });
  try {
    const bytes = strToU8(atob(base64.replaceAll('-', '+').replaceAll('_', '/')), true);
    for (let at = 0; at < bytes.length; at += INFLATE_CHUNK) {
      stream.push(bytes.subarray(at, at + INFLATE_CHUNK), at + INFLATE_CHUNK >= bytes.length);
    }
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(SOURCE, 'it is damaged or was cut short on its way. Ask for it again, or for the file.');
  }
  return concatenate(parts);
}
