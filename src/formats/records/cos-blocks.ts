/**
 * The Cray's blocked files. Every block of 512 words begins with a control word, and another ends each record. A control
 * word has its type in the top four bits, and in the last nine the number of data words before the next control word.
 */
import { InputError } from '../../model/errors';
import { concatenate, type InputFile, viewOf } from '../input';

const WORD = 8;
const BLOCK_WORDS = 512;
const [BLOCK, END_OF_RECORD, END_OF_FILE, END_OF_DATA] = [0, 0o10, 0o16, 0o17];
const FORWARD_BITS = 9;

/** Block 0's control word is empty but for its forward count. */
export function beginsWithBlock(bytes: Uint8Array): boolean {
  if (bytes.length < 2 * WORD) return false;
  const view = viewOf(bytes);
  const forward = view.getUint32(4);
  const next = (forward + 1) * WORD;
  if (view.getUint32(0) || !forward || forward >= BLOCK_WORDS) return false;
  return forward === BLOCK_WORDS - 1 || (next < bytes.length && bytes[next] >> 4 === END_OF_RECORD);
}

export function splitBlocks({ name, bytes }: InputFile, maxRecords: number): Uint8Array[] {
  const view = viewOf(bytes);
  const records: Uint8Array[] = [];
  let parts: Uint8Array[] = [];
  const fail = (reason: string): never => {
    throw new InputError(name, reason, `record ${records.length + 1}`);
  };
  for (let word = 0; records.length <= maxRecords;) {
    if ((word + 1) * WORD > bytes.length)
      fail('the file is cut short: its Cray blocks stop before their end-of-file word.');
    const [high, low] = [view.getUint32(word * WORD), view.getUint32(word * WORD + 4)];
    const [type, unusedBits, forward] = [high >>> 28, (high >>> 22) & 63, low % BLOCK_WORDS];
    const block = Math.floor(word / BLOCK_WORDS);
    if (type === END_OF_FILE || type === END_OF_DATA) break;
    const inOrder = word % BLOCK_WORDS ? type === END_OF_RECORD : type === BLOCK && low >>> FORWARD_BITS === block;
    if (!inOrder || (word % BLOCK_WORDS) + forward >= BLOCK_WORDS)
      fail(`a control word of Cray block ${block + 1} is damaged.`);
    if (type === END_OF_RECORD) {
      const record = concatenate(parts);
      records.push(record.subarray(0, record.length - (unusedBits >> 3)));
      parts = [];
    }
    parts.push(bytes.subarray((word + 1) * WORD, (word + 1 + forward) * WORD));
    word += forward + 1;
  }
  return records;
}

export function joinBlocks(records: readonly Uint8Array[]): Uint8Array<ArrayBuffer> {
  const words = records.reduce((sum, record) => sum + Math.ceil(record.length / WORD) + 1, 2);
  const bytes = new Uint8Array(Math.ceil(words / (BLOCK_WORDS - 1)) * BLOCK_WORDS * WORD);
  const view = viewOf(bytes);
  let [word, lastControl, recordBlock] = [1, 0, 0];
  const control = (high: number, low: number): void => {
    view.setUint32(lastControl * WORD + 4, view.getUint32(lastControl * WORD + 4) + word - lastControl - 1);
    view.setUint32(word * WORD, high);
    view.setUint32(word * WORD + 4, low);
    lastControl = word++;
  };
  const makeRoom = (): void => {
    if (word % BLOCK_WORDS === 0) control(0, (word / BLOCK_WORDS) << FORWARD_BITS);
  };
  const end = (type: number, unusedBits = 0): void => {
    makeRoom();
    // The word also counts the blocks back to where the file and the record began.
    const block = Math.floor(word / BLOCK_WORDS);
    const fileBlocks = type === END_OF_DATA ? 0 : block;
    control(
      (type << 28) | (unusedBits << 22) | ((fileBlocks >>> 8) & 0xfff),
      (fileBlocks << 24) | ((block - recordBlock) << FORWARD_BITS),
    );
    recordBlock = block;
  };
  for (const record of records) {
    for (let at = 0; at < record.length;) {
      makeRoom();
      const part = record.subarray(at, at + (BLOCK_WORDS - (word % BLOCK_WORDS)) * WORD);
      bytes.set(part, word * WORD);
      word += Math.ceil(part.length / WORD);
      at += part.length;
    }
    end(END_OF_RECORD, (-record.length & (WORD - 1)) * 8);
  }
  end(END_OF_FILE);
  end(END_OF_DATA);
  return bytes;
}
