export type Cell = number | string | null | undefined;

export interface Column {
  readonly name: string;
  readonly values: ArrayLike<Cell>;
}

/** RFC 4180 with a header row. Missing and non-finite numbers are empty cells. */
export function writeCsv(columns: readonly Column[]): string {
  const length = columns.reduce((longest, { values }) => Math.max(longest, values.length), 0);
  const rows = Array.from({ length }, (_, row) => columns.map(({ values }) => values[row]));
  return csvOfRows([columns.map(({ name }) => name), ...rows]);
}

export function csvOfRows(rows: readonly (readonly Cell[])[]): string {
  return rows.map((row) => `${row.map(cellText).join(',')}\n`).join('');
}

function cellText(cell: Cell): string {
  if (typeof cell !== 'string') return Number.isFinite(cell) ? String(cell) : '';
  // A spreadsheet would run text that begins like a formula.
  const text = /^\s*[=+\-@]|^[\t\r]/.test(cell) ? `'${cell}` : cell;
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
