/**
 * The E-grid's neighbours and difference operators. A block is known by the lowest address among its neighbours, so
 * that each of them lies at a fixed offset, and one register reaches them all.
 */
import { FIRST_BLANK, LINES, POINTS, SLABS } from './blanks';
import { minus, mul, plus, POINT, sub } from './lanes';
import { line, slab } from './layout';

const IN_VOLUME = FIRST_BLANK + 2 * SLABS + LINES + POINTS;
const IN_PLANE = FIRST_BLANK + LINES + POINTS;

/** A block of a volume, with its neighbours of the same kind. */
@unmanaged
export class Cell {
  get own(): v128 {
    return v128.load(changetype<usize>(this), IN_VOLUME);
  }
  set own(value: v128) {
    v128.store(changetype<usize>(this), value, IN_VOLUME);
  }
  get east(): v128 {
    return v128.load(changetype<usize>(this), IN_VOLUME + POINTS);
  }
  get west(): v128 {
    return v128.load(changetype<usize>(this), IN_VOLUME - POINTS);
  }
  get north(): v128 {
    return v128.load(changetype<usize>(this), IN_VOLUME - 2 * SLABS - POINTS);
  }
  get south(): v128 {
    return v128.load(changetype<usize>(this), IN_VOLUME + 2 * SLABS + POINTS);
  }
  get northEast(): v128 {
    return v128.load(changetype<usize>(this), IN_VOLUME - SLABS);
  }
  get northWest(): v128 {
    return v128.load(changetype<usize>(this), IN_VOLUME - SLABS - POINTS);
  }
  get southEast(): v128 {
    return v128.load(changetype<usize>(this), IN_VOLUME + SLABS + POINTS);
  }
  get southWest(): v128 {
    return v128.load(changetype<usize>(this), IN_VOLUME + SLABS);
  }
  get above(): v128 {
    return v128.load(changetype<usize>(this), IN_VOLUME - LINES);
  }
  get below(): v128 {
    return v128.load(changetype<usize>(this), IN_VOLUME + LINES);
  }

  moved(bytes: usize): Cell {
    return changetype<Cell>(changetype<usize>(this) + bytes);
  }
}

export function cellAt(address: usize): Cell {
  return changetype<Cell>(address - 2 * slab - line - POINT);
}

/**
 * The same in a plane. The scalar points east, west, north and south of a vector point have the places `east`, `own`,
 * `northEast` and `southEast`; the vector points around a scalar point, `own`, `west`, `northWest` and `southWest`.
 */
@unmanaged
export class Spot {
  get own(): v128 {
    return v128.load(changetype<usize>(this), IN_PLANE);
  }
  set own(value: v128) {
    v128.store(changetype<usize>(this), value, IN_PLANE);
  }
  get east(): v128 {
    return v128.load(changetype<usize>(this), IN_PLANE + POINTS);
  }
  get west(): v128 {
    return v128.load(changetype<usize>(this), IN_PLANE - POINTS);
  }
  get northEast(): v128 {
    return v128.load(changetype<usize>(this), IN_PLANE - LINES);
  }
  get northWest(): v128 {
    return v128.load(changetype<usize>(this), IN_PLANE - LINES - POINTS);
  }
  get southEast(): v128 {
    return v128.load(changetype<usize>(this), IN_PLANE + LINES + POINTS);
  }
  get southWest(): v128 {
    return v128.load(changetype<usize>(this), IN_PLANE + LINES);
  }

  moved(bytes: usize): Spot {
    return changetype<Spot>(changetype<usize>(this) + bytes);
  }
}

export function spotAt(address: usize): Spot {
  return changetype<Spot>(address - line - POINT);
}

/** The weights of the divergence in a row. */
@unmanaged
export class Row {
  perDx: v128;
  northFace: v128;
  southFace: v128;
}

/** Δx times the eastward gradient of a scalar, at a vector point. */
export function eastwardStep(scalar: Spot): v128 {
  return sub(scalar.east, scalar.own);
}

/** Δy times the northward gradient of a scalar, at a vector point. */
export function northwardStep(scalar: Spot): v128 {
  return sub(scalar.northEast, scalar.southEast);
}

/** At a scalar point. */
export function divergence(x: Spot, y: Spot, row: Row): v128 {
  return minus(plus(mul(sub(x.own, x.west), row.perDx), y.northWest, row.northFace), y.southWest, row.southFace);
}
