/** A Fortran format, such as `(1P,6(E12.4,1X))`, as the steps that input takes. */

export type Edit =
  | { readonly kind: 'number'; readonly width: number; readonly decimals: number; readonly scales: boolean }
  | { readonly kind: 'skip' | 'column' | 'scale'; readonly by: number }
  | { readonly kind: 'next-line' | 'blanks-zero' | 'blanks-null' | 'decimal-comma' | 'decimal-point' };

export interface FortranFormat {
  readonly edits: readonly Edit[];
  /** The edit from which a format that has run out starts again, on the next line. */
  readonly reversion: number;
}

/** A format with more steps than this, its repeat counts written out, is refused. */
const MAX_EDITS = 200_000;
const MAX_FORMAT_LENGTH = 500;

const TOKEN =
  /([+-]?\d+)P|(\d*|\*)\(|(\))|(\d*)(ES|EN|[FEDGI])(\d+)(?:\.(\d+))?(?:E\d+)?|(\d*)X|(TL|TR|T)(\d+)|(\d*)(\/)|(BZ|BN|DC|DP)|'([^']*)'|"([^"]*)"|S[PS]?|R[UDZNCP]|[,:]/y;
const MODES = { BZ: 'blanks-zero', BN: 'blanks-null', DC: 'decimal-comma', DP: 'decimal-point' } as const;

/**
 * Gives "free" for a format without widths (`*`, `(*(G0,1X))`).
 * @throws RangeError if the text is no format for reals
 */
export function parseFormat(line: string): FortranFormat | 'free' {
  const refuse = (why: string): never => {
    throw new RangeError(`this is not a Fortran format for real numbers: ${why}.`);
  };
  if (line.length > MAX_FORMAT_LENGTH) refuse(`it is longer than ${MAX_FORMAT_LENGTH} characters`);
  const text = line
    .trim()
    .replace(/^['"](?=[(*])/, '')
    .replace(/('[^']*'|"[^"]*")|\s/g, '$1')
    .toUpperCase();
  if (/^\(?(\*|FREE)\)?['"]?(!|$)/.test(text)) return 'free';

  const edits: Edit[] = [];
  const groups: { start: number; repeat: number }[] = [];
  let reversion = 0;
  const repeatFrom = (start: number, times: number): void => {
    const group = edits.splice(start);
    if (!times) refuse('a repeat count is 0');
    if (start + Math.max(group.length, 1) * times > MAX_EDITS) refuse('its repeat counts are too large');
    for (let time = 0; time < times; time++) for (const edit of group) edits.push(edit);
  };
  TOKEN.lastIndex = 0;
  do {
    const at = TOKEN.lastIndex;
    const token =
      TOKEN.exec(text) ??
      refuse(at < text.length ? `"${text.slice(at, at + 12)}" is not understood` : 'a bracket is not closed');
    const [
      ,
      scale,
      open,
      close,
      repeat,
      letter,
      width,
      decimals,
      blanks,
      tab,
      column,
      lines,
      slash,
      mode,
      single,
      double,
    ] = token;
    const start = edits.length;
    if (open !== undefined) groups.push({ start, repeat: open === '*' ? 1 : Number(open || 1) });
    else if (close) {
      const group = groups.pop() ?? refuse('a bracket is not opened');
      repeatFrom(group.start, group.repeat);
      if (groups.length === 1) reversion = group.start;
    } else if (letter) {
      if (!Number(width)) return 'free';
      const scales = letter !== 'I';
      edits.push({ kind: 'number', width: Number(width), decimals: scales ? Number(decimals ?? 0) : 0, scales });
      repeatFrom(start, Number(repeat || 1));
    } else if (slash) {
      edits.push({ kind: 'next-line' });
      repeatFrom(start, Number(lines || 1));
    } else if (scale) edits.push({ kind: 'scale', by: Number(scale) });
    else if (blanks !== undefined) edits.push({ kind: 'skip', by: Number(blanks || 1) });
    else if (tab) edits.push({ kind: tab === 'T' ? 'column' : 'skip', by: tab === 'TL' ? -column : Number(column) });
    else if (mode) edits.push({ kind: MODES[mode as keyof typeof MODES] });
    else if (single ?? double) edits.push({ kind: 'skip', by: (single ?? double).length });
  } while (groups.length);
  if (text.includes('*(')) return 'free';
  if (!edits.slice(reversion).some(({ kind }) => kind === 'number')) refuse('it reads no number');
  return { edits, reversion };
}
