/** Four significant digits, with a power of ten where that is shorter to read. */
export function formatNumber(value: number): string {
  const size = Math.abs(value);
  if (Number.isInteger(value) && size < 1e6) return String(value);
  const rounded = Number(value.toPrecision(4));
  return size < 1e-3 || size >= 1e6 ? rounded.toExponential().replace('e+', 'e') : String(rounded);
}

/** A number as people type it, with a decimal comma or with thousands set apart. NaN if it is none. */
export function parseNumber(typed: string): number {
  const text = typed.replace(/\s/g, '').replaceAll('−', '-');
  const grouped = /^[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/.test(text);
  return text ? Number(grouped ? text.replaceAll(',', '') : text.replace(',', '.')) : NaN;
}
