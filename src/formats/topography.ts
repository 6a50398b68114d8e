/** The topography file (report §4.4.1): the header's length, the header, depths, and two optional planes. */
import type { Topography } from '../grid/geometry';
import type { Grid } from '../grid/grid';
import { InputError } from '../model/errors';
import { checkHeaderLength, E_GRID, gridOfHeader, originNotes, originOf } from './grid-header';
import type { Encoding } from './records/encoding';
import { type ValueSource, writeUnformatted } from './value-source';
import { encodeText } from './text/decode';
import { realLines } from './text/real-lines';

export const TOPOGRAPHY_CODE = -99;
/** Deeper than this is no depth in metres. */
const MAX_DEPTH = 1e6;

export interface TopographyFile {
  readonly kind: 'topography';
  readonly name: string;
  /** Absent for text. */
  readonly encoding?: Encoding;
  readonly grid: Grid;
  readonly topography: Topography;
  readonly notes: readonly string[];
}

export function readTopography(source: ValueSource): TopographyFile {
  const { name, encoding } = source;
  const length = checkHeaderLength(name, source.read(1, "the header's length")[0], source.place);
  const [code, ni, nj, , , longitude, latitude, gridType] = source.read(length, 'the header');
  if (Math.abs(code) !== -TOPOGRAPHY_CODE) {
    throw new InputError(name, `a topography has code ${TOPOGRAPHY_CODE}, but its header gives ${code}.`, source.place);
  }
  const grid = gridOfHeader(name, ni, nj, gridType, source.place);
  const plane = (what: string): Float64Array => {
    const values = source.read(grid.size, `${what} (${ni} × ${nj})`);
    const wrong = values.findIndex((value) => !(Math.abs(value) < MAX_DEPTH));
    if (wrong >= 0) throw new InputError(name, `value ${wrong + 1} of ${what} is ${values[wrong]}.`, source.place);
    return values;
  };
  const topography: Topography = {
    depth: plane('the depths'),
    ...(!source.atEnd && { frictionFactor: plane('the friction factors') }),
    ...(!source.atEnd && { scalarDepth: plane('the depths at scalar points') }),
  };
  if (!source.atEnd)
    throw new InputError(name, `it holds more values than its header's ${ni} × ${nj} points need.`, source.place);
  const notes = [...originNotes(grid, 'vector', longitude, latitude), ...source.notes];
  return { kind: 'topography', name, encoding, grid, topography, notes };
}

/** As text, without loss, unless an encoding is given. */
export function writeTopography(grid: Grid, topography: Topography, encoding?: Encoding): Uint8Array<ArrayBuffer> {
  const { depth, frictionFactor, scalarDepth } = topography;
  const header = [
    TOPOGRAPHY_CODE,
    grid.ni,
    grid.nj,
    grid.spacing,
    grid.spacing / 2,
    ...originOf(grid, 'vector'),
    E_GRID,
    0,
    0,
  ];
  const friction = frictionFactor ?? (scalarDepth && depth.map(() => 1));
  const blocks = [[header.length], header, depth, friction, scalarDepth].filter((block) => block !== undefined);
  if (encoding) return writeUnformatted(blocks, encoding);
  return encodeText(blocks.map(realLines).flatMap(({ format, lines }) => [format, ...lines]));
}
