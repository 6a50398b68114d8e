interface Style {
  readonly format: string;
  readonly perLine: number;
  readonly width: number;
  readonly print: (value: number) => string;
}

const exponential = (digits: number) => (value: number) =>
  value
    .toExponential(digits)
    .toUpperCase()
    .replace(/([+-])(\d)$/, '$10$2');

/** Shortest first. The last holds any Float64. */
const STYLES: readonly Style[] = [
  { format: '(8F10.2)', perLine: 8, width: 10, print: (value) => value.toFixed(2) },
  { format: '(4ES18.9)', perLine: 4, width: 18, print: exponential(9) },
  { format: '(3ES25.16)', perLine: 3, width: 25, print: exponential(16) },
];

/** Lines that both the format and list-directed input read, in the shortest style that loses nothing. */
export function realLines(values: readonly number[] | Float64Array): { format: string; lines: string[] } {
  const all = Array.from(values);
  const holds = ({ print, width }: Style): boolean =>
    all.every((value) => print(value).length < width && Number(print(value)) === value);
  const { format, perLine, width, print } = STYLES.find(holds) ?? STYLES[STYLES.length - 1];
  const lines = Array.from({ length: Math.ceil(all.length / perLine) }, (_, line) =>
    all
      .slice(line * perLine, (line + 1) * perLine)
      .map((value) => print(value).padStart(width))
      .join(''),
  );
  return { format, lines };
}
