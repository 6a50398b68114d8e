/** Forcing files (report §4.4): the header's length, the header, and for each set six values and a plane. */
import type { Grid, Place } from '../grid/grid';
import { InputError } from '../model/errors';
import type { Cycle } from '../model/world';
import { checkHeaderLength, E_GRID, gridOfHeader, originNotes, originOf, SURFACE_LEVEL } from './grid-header';
import type { Encoding } from './records/encoding';
import { encodeText } from './text/decode';
import { realLines } from './text/real-lines';
import { type ValueSource, writeUnformatted } from './value-source';

export interface ForcingKind {
  /** The report's name for the file. */
  readonly fileName: string;
  /** Files carry these with either sign; the first is the one written. */
  readonly codes: readonly number[];
  readonly label: string;
  readonly unit: string;
  readonly place: Place;
  /** Beyond this a value is in another unit, or marks a gap. */
  readonly range: readonly [number, number];
}

export const FORCING_KINDS = {
  temperature: {
    fileName: 'MONTEM',
    codes: [-62, -2],
    label: 'temperature',
    unit: '°C',
    place: 'scalar',
    range: [-100, 80],
  },
  salinity: { fileName: 'MONSAL', codes: [-5], label: 'surface salinity', unit: '', place: 'scalar', range: [0, 70] },
  windStressX: {
    fileName: 'WISTRX',
    codes: [52],
    label: 'eastward wind stress',
    unit: 'Pa',
    place: 'vector',
    range: [-10, 10],
  },
  windStressY: {
    fileName: 'WISTRY',
    codes: [53],
    label: 'northward wind stress',
    unit: 'Pa',
    place: 'vector',
    range: [-10, 10],
  },
  freshwaterFlux: {
    fileName: 'SALFLU',
    codes: [-65, -67],
    label: 'freshwater flux',
    unit: 'm/s',
    place: 'scalar',
    range: [-1e-4, 1e-4],
  },
  heatFlux: {
    fileName: 'HEAFLU',
    codes: [-18, -68],
    label: 'heat flux',
    unit: 'W/m²',
    place: 'scalar',
    range: [-1e4, 1e4],
  },
} as const satisfies Record<string, ForcingKind>;

export type ForcingName = keyof typeof FORCING_KINDS;
export const FORCING_NAMES = Object.keys(FORCING_KINDS) as ForcingName[];

/** One for each step of six hours. */
export const MAX_SETS = 1440;
export const MAX_FORCING_VALUES = 32_000_000;

export interface ForcingFile {
  readonly kind: 'forcing';
  readonly name: string;
  /** Absent for text. */
  readonly encoding?: Encoding;
  readonly code: number;
  /** Absent where the model has no use for the code, as with prescribed ice. */
  readonly quantity?: ForcingName;
  readonly grid: Grid;
  /** As stored: perhaps in kelvins, and with empty cells. */
  readonly sets: Cycle;
  readonly notes: readonly string[];
}

export function readForcing(source: ValueSource): ForcingFile {
  const { name, encoding } = source;
  const length = checkHeaderLength(name, source.read(1, "the header's length")[0], source.place);
  const [code, , count, ni, nj, gridType, longitude, latitude] = source.read(length, 'the header');
  const grid = gridOfHeader(name, ni, nj, gridType, source.place);
  const most = Math.min(MAX_SETS, Math.floor(MAX_FORCING_VALUES / grid.size));
  if (!Number.isInteger(count) || count < 1 || count > most) {
    throw new InputError(
      name,
      `its header gives ${count} sets, but a file on this grid may hold from 1 to ${most}.`,
      source.place,
    );
  }
  const sets: Float64Array[] = [];
  while (sets.length < count) {
    const what = `set ${sets.length + 1} of ${count}`;
    const [setCode, setNumber] = source.read(6, `the heading of ${what}`);
    if (Math.abs(setCode) !== Math.abs(code)) {
      const cause = sets.length
        ? `The set before it may not have ${ni} × ${nj} values.`
        : 'The header may have another length than it says.';
      throw new InputError(
        name,
        `${what} should begin with the code ${code}, but begins with ${setCode}. ${cause}`,
        source.place,
      );
    }
    if (setNumber > sets.length + 1 && setNumber <= count) {
      throw new InputError(name, `set ${setNumber} stands where ${what} should.`, source.place);
    }
    sets.push(source.read(grid.size, what));
  }
  if (!source.atEnd) {
    throw new InputError(
      name,
      `it holds more than the ${count} × ${ni} × ${nj} values that its header gives.`,
      source.place,
    );
  }
  const quantity = FORCING_NAMES.find((own) =>
    FORCING_KINDS[own].codes.some((known) => Math.abs(known) === Math.abs(code)),
  );
  const notes = quantity
    ? [...misnamed(name, quantity), ...originNotes(grid, FORCING_KINDS[quantity].place, longitude, latitude)]
    : [];
  return { kind: 'forcing', name, encoding, code, quantity, grid, sets, notes };
}

/** As list-directed text, without loss, unless an encoding is given. */
export function writeForcing(grid: Grid, code: number, sets: Cycle, encoding?: Encoding): Uint8Array<ArrayBuffer> {
  const place = Math.abs(code) === 52 || Math.abs(code) === 53 ? 'vector' : 'scalar';
  const header = [code, SURFACE_LEVEL, sets.length, grid.ni, grid.nj, E_GRID, ...originOf(grid, place), 0, 0];
  const blocks = [[header.length], header, ...sets.flatMap((set, n) => [[code, n + 1, 0, 0, 0, 0], set])];
  return encoding ? writeUnformatted(blocks, encoding) : encodeText(blocks.flatMap((block) => realLines(block).lines));
}

function misnamed(name: string, quantity: ForcingName): string[] {
  const named = FORCING_NAMES.find((own) =>
    new RegExp(`(^|[/\\\\])${FORCING_KINDS[own].fileName}[^/\\\\]*$`, 'i').test(name),
  );
  if (!named || named === quantity) return [];
  return [
    `Its name suggests ${FORCING_KINDS[named].label}, but its header says ${FORCING_KINDS[quantity].label}, and that is what it was taken for.`,
  ];
}
