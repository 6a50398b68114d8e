/**
 * Damped Jacobi sweeps toward  U/Δt + f k×U − fric(U) − Δt·H_r·grad(M·div U) = force,  for each mode.
 * One mode at a time is copied to planes and its coefficients to a list, so that all its sweeps run from the cache.
 */
import {
  coriolis,
  frictionFactor,
  modeDepth,
  modeForceX,
  modeForceY,
  modeSweeps,
  modeU,
  modeV,
  northFace,
  northFriction,
  perDx,
  perDy,
  scalarRows,
  southFace,
  southFriction,
  stiffness,
  timeStep,
  vectorRows,
} from './arrays';
import { Column, columnAt, columnCount } from './columns';
import { add, all, at, div, less, minus, mul, plus, put, settled, sub, where, zero } from './lanes';
import { allocateOwn, entry, line, maxColumns, newOwnPlane, nj, strideOf, wrapPlane } from './layout';
import { cellAt, divergence, eastwardStep, northwardStep, Row, Spot, spotAt } from './operators';
import { Real } from './precision';

/** The mode's equation at a block of vector points. */
@unmanaged
class Equation {
  forceX: v128;
  forceY: v128;
  /** 1/Δt and the point's own share of the friction. */
  drag: v128;
  coriolis: v128;
  northFriction: v128;
  southFriction: v128;
  /** Δt·H_r over Δx and over Δy. */
  springX: v128;
  springY: v128;
  /** Half the inverse of the point's 2 × 2, which turns a residual into a change; 0 in dry lanes. */
  inverseX: v128;
  inverseY: v128;
  inverseTurn: v128;
  point: usize;
  cell: usize;
}

/** A block of scalar points at which the mode diverges. */
@unmanaged
class Source {
  stiffness: v128;
  row: Row;
  point: usize;
}

let rowTable: usize = 0;
let equations: usize = 0;
let equationsEnd: usize = 0;
let sources: usize = 0;
let sourcesEnd: usize = 0;
/** Planes: the mode before and after a sweep, and M·div U. */
let oldX: usize = 0;
let oldY: usize = 0;
let newX: usize = 0;
let newY: usize = 0;
let spread: usize = 0;

export function layOutModes(): void {
  rowTable = allocateOwn(nj, strideOf<Row>());
  equations = allocateOwn(maxColumns, strideOf<Equation>());
  sources = allocateOwn(maxColumns, strideOf<Source>());
  oldX = newOwnPlane();
  oldY = newOwnPlane();
  newX = newOwnPlane();
  newY = newOwnPlane();
  spread = newOwnPlane();
}

function rowAt(j: i32): Row {
  return changetype<Row>(rowTable + j * strideOf<Row>());
}

/** Mode 0 is the one at the top of layer 1. */
export function relaxModes(first: i32, end: i32): void {
  for (let j = 0; j < nj; j++) {
    const row = rowAt(j);
    row.perDx = entry(perDx, j);
    row.northFace = entry(northFace, j);
    row.southFace = entry(southFace, j);
  }
  for (let k = first + 1; k <= end; k++) {
    listEquations(k);
    for (let sweep = 0; sweep < <i32>load<Real>(modeSweeps); sweep++) relax();
    for (let address = equations; address < equationsEnd; address += strideOf<Equation>()) {
      const equation = changetype<Equation>(address),
        point = equation.point;
      put(modeU + equation.cell, at(oldX + point));
      put(modeV + equation.cell, at(oldY + point));
      // The next mode may have land here.
      put(oldX + point, zero());
      put(oldY + point, zero());
      put(newX + point, zero());
      put(newY + point, zero());
    }
  }
}

function listEquations(k: i32): void {
  sourcesEnd = sources;
  for (let index = 0, count = columnCount(scalarRows); index < count; index++) {
    const column = columnAt(scalarRows, index);
    if (column.layers <= k) continue;
    const source = changetype<Source>(sourcesEnd);
    source.stiffness = at(stiffness + column.cell + k * line);
    source.row = rowAt(column.j);
    source.point = column.point;
    sourcesEnd += strideOf<Source>();
  }
  equationsEnd = equations;
  for (let index = 0, count = columnCount(vectorRows); index < count; index++) {
    const column = columnAt(vectorRows, index);
    if (column.layers <= k) continue;
    writeEquation(changetype<Equation>(equationsEnd), column, k);
    equationsEnd += strideOf<Equation>();
  }
}

function writeEquation(equation: Equation, column: Column, k: i32): void {
  const point = column.point,
    cell = column.cell + k * line,
    j = column.j,
    row = rowAt(j),
    wet = less(zero(), at(modeDepth + cell));
  put(oldX + point, where(wet, at(modeU + cell)));
  put(oldY + point, where(wet, at(modeV + cell)));
  equation.forceX = at(modeForceX + cell);
  equation.forceY = at(modeForceY + cell);

  const north = mul(entry(northFriction, j), at(frictionFactor + point)),
    south = mul(entry(southFriction, j), at(frictionFactor + point));
  const drag = plus(div(all(1), entry(timeStep, 0)), all(2), add(north, south)),
    f = entry(coriolis, j);
  const spring = mul(at(modeDepth + cell), entry(timeStep, 0)),
    springX = mul(spring, row.perDx),
    springY = mul(spring, entry(perDy, 0));
  const m = cellAt(stiffness + cell);
  const diagonalX = plus(drag, springX, mul(add(m.own, m.east), row.perDx));
  const meridional = plus(mul(m.northEast, rowAt(j - 1).southFace), m.southEast, rowAt(j + 1).northFace);
  const diagonalY = plus(drag, springY, meridional);
  const damped = where(wet, div(all(0.5), plus(mul(diagonalX, diagonalY), f, f)));
  equation.drag = drag;
  equation.coriolis = f;
  equation.northFriction = north;
  equation.southFriction = south;
  equation.springX = springX;
  equation.springY = springY;
  equation.inverseX = mul(damped, diagonalY);
  equation.inverseY = mul(damped, diagonalX);
  equation.inverseTurn = mul(damped, f);
  equation.point = point;
  equation.cell = cell;
}

/** For one component, the force and the friction of the neighbours. */
function pushed(force: v128, north: v128, south: v128, own: Spot): v128 {
  return plus(plus(force, north, add(own.northEast, own.northWest)), south, add(own.southEast, own.southWest));
}

function relax(): void {
  wrapPlane(oldX);
  wrapPlane(oldY);
  const x = spotAt(oldX),
    y = spotAt(oldY),
    nextX = spotAt(newX),
    nextY = spotAt(newY),
    spreading = spotAt(spread);
  for (let address = sources, end = sourcesEnd; address < end; address += strideOf<Source>()) {
    const source = changetype<Source>(address),
      point = source.point;
    spreading.moved(point).own = mul(source.stiffness, divergence(x.moved(point), y.moved(point), source.row));
  }
  wrapPlane(spread);
  for (let address = equations, end = equationsEnd; address < end; address += strideOf<Equation>()) {
    const equation = changetype<Equation>(address),
      point = equation.point,
      north = equation.northFriction,
      south = equation.southFriction;
    const drivenX = plus(equation.forceX, equation.springX, eastwardStep(spreading.moved(point)));
    const aroundX = settled(pushed(drivenX, north, south, x.moved(point)));
    const drivenY = plus(equation.forceY, equation.springY, northwardStep(spreading.moved(point)));
    const aroundY = settled(pushed(drivenY, north, south, y.moved(point)));
    const a = x.moved(point).own,
      b = y.moved(point).own,
      f = equation.coriolis,
      drag = equation.drag,
      turn = equation.inverseTurn;
    const residualX = add(aroundX, minus(mul(f, b), drag, a)),
      residualY = sub(aroundY, plus(mul(f, a), drag, b));
    nextX.moved(point).own = add(a, plus(mul(equation.inverseX, residualX), turn, residualY));
    nextY.moved(point).own = add(b, minus(mul(equation.inverseY, residualY), turn, residualX));
  }
  const doneX = oldX,
    doneY = oldY;
  oldX = newX;
  oldY = newY;
  newX = doneX;
  newY = doneY;
}
