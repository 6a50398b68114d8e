import { FIRST_BLANK } from '../../../src/engine/cpu/assembly/blanks';

/** For each blank in the binary, its position and its number. */
export function findBlanks(binary: Uint8Array): [number, number][] {
  const found: [number, number][] = [];
  for (let at = 0; at + 5 <= binary.length; at++) {
    const bytes = binary.subarray(at, at + 5);
    if (bytes.some((byte, n) => byte >= 128 !== n < 4)) continue;
    const blank = bytes.reduce((sum, byte, n) => sum + (byte & 127) * 128 ** n, 0) - FIRST_BLANK;
    if (blank >= 0 && blank < 128 ** 2) found.push([at, blank]);
  }
  return found;
}
