/** Numbers, places and lengths of text as figures write them. */
import { format } from 'd3';

const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹';

export function formatNumber(value: number, digits = 4): string {
  if (!Number.isFinite(value)) return '–';
  const size = Math.abs(value);
  if (size === 0 || (size >= 1e-4 && size < 1e6)) return format(`${size >= 1e4 ? ',' : ''}.${digits}~r`)(value);
  const [mantissa, exponent] = format(`.${digits - 1}~e`)(value).split('e');
  const power = exponent.replace('+', '').replace(/\d/g, (digit) => SUPERSCRIPTS[Number(digit)]);
  return `${mantissa}×10${power.replace('-', '⁻')}`;
}

/** A tick has as many digits as it needs. */
export function formatTick(value: number): string {
  return formatNumber(value, 10);
}

export function formatLatitude(degrees: number): string {
  const size = Number(Math.abs(degrees).toFixed(2));
  return size ? `${size}°${degrees < 0 ? 'S' : 'N'}` : '0°';
}

/** From −180 up to 180. */
export function signedLongitude(degrees: number): number {
  return degrees - 360 * Math.floor((degrees + 180) / 360);
}

export function formatLongitude(degrees: number): string {
  const east = signedLongitude(degrees);
  const size = Number(Math.abs(east).toFixed(2));
  return size % 180 ? `${size}°${east < 0 ? 'W' : 'E'}` : `${size}°`;
}

export function formatPlace(longitude: number, latitude: number): string {
  return `${formatLatitude(latitude)} ${formatLongitude(longitude)}`;
}

export function withUnit(label: string, unit?: string): string {
  return unit && label ? `${label} (${unit})` : label || (unit ?? '');
}

export function formatQuantity(value: number, unit = '', digits = 4): string {
  return `${formatNumber(value, digits)} ${unit}`.trim();
}

/** An estimate that errs wide, as a figure is laid out before its font is known. */
export function textWidth(content: string, size: number): number {
  let width = 0;
  for (const sign of content) width += /[ .,:;'()/iljtfr°·]/.test(sign) ? 0.35 : /[mwMW%‰]/.test(sign) ? 0.92 : 0.62;
  return width * size;
}

export function shortened(content: string, size: number, room: number): string {
  if (textWidth(content, size) <= room) return content;
  const signs = [...content].slice(0, Math.ceil(room / (0.35 * size)));
  while (signs.length && textWidth(`${signs.join('')}…`, size) > room) signs.pop();
  return `${signs.join('').trimEnd()}…`;
}

export function wrapped(content: string, size: number, room: number): string[] {
  const lines: string[] = [];
  for (const word of content.split(' ')) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length && textWidth(longer, size) <= room) lines[lines.length - 1] = longer;
    else lines.push(shortened(word, size, room));
  }
  return lines;
}
