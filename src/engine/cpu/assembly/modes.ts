/**
 * The baroclinic modes U_k = H_r·(u_k − u_k−1), each relaxed by damped Jacobi sweeps toward
 *
 *     U/Δt + f k×U − fric(U) − Δt·H_r·grad(M·div U) = U_old/Δt − H_r·grad(p_k − p_k−1) − [k = 1]·(H_r/D₁)·τ/ρ₀
 *
 * One mode at a time is copied to planes and its coefficients to a list, so that all its sweeps run from the cache.
 */
import {
  densityJump,
  frictionFactor,
  modeU,
  modeV,
  pressure,
  scalarDepth,
  stiffness,
  vectorDepth,
  windStressX,
  windStressY,
} from './arrays';
import { Column, scalarColumns, vectorColumns } from './columns';
import { add, all, at, div, minus, most, mul, plus, put, settled, sub, where, zero } from './lanes';
import { allocate, clearPlane, levelCount, line, newPlane, slab, wrapPlane, wrapVolume } from './layout';
import {
  divergence,
  east,
  eastwardStep,
  northEast,
  northwardStep,
  northWest,
  scalarNorth,
  scalarSouth,
  southEast,
  southWest,
} from './operators';
import { dy, gravity, modeFloor, modeSweeps, referenceDensity, timeStep } from './settings';
import { levelAt, Row, rowAt, strideOf } from './tables';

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
  equations = allocate(vectorColumns.count * strideOf<Equation>());
  sources = allocate(scalarColumns.count * strideOf<Source>());
  oldX = newPlane();
  oldY = newPlane();
  newX = newPlane();
  newY = newPlane();
  spread = newPlane();
}

/** H_r = D·(H − D)/H at the top of layer k. */
export function reducedDepth(k: i32, depth: v128): v128 {
  const top = levelAt(k).top;
  return div(mul(top, sub(depth, top)), depth);
}

export function relaxModes(): void {
  sumStiffness();
  // From the bottom up, each mode covers all the blocks of the one before, so the planes need clearing only once.
  clearPlane(oldX);
  clearPlane(oldY);
  clearPlane(newX);
  clearPlane(newY);
  for (let k = levelCount - 1; k > 0; k--) {
    listEquations(k);
    for (let sweep = 0; sweep < modeSweeps; sweep++) relax();
    for (let address = equations; address < equationsEnd; address += strideOf<Equation>()) {
      const equation = changetype<Equation>(address);
      put(modeU + equation.cell, at(oldX + equation.point));
      put(modeV + equation.cell, at(oldY + equation.point));
    }
  }
}

/** M_k = g·Σ Δρ_l·(D_l/D_k for interfaces l down to k, and (H − D_l)/(H − D_k) below), floored. */
function sumStiffness(): void {
  const g = all(gravity),
    floor = all(modeFloor);
  for (let index = 0; index < scalarColumns.count; index++) {
    const column = scalarColumns.at(index),
      depth = at(scalarDepth + column.point);
    let above = zero(),
      below = zero(),
      cell = column.cell;
    for (let k = 1; k < column.layers; k++) {
      cell += line;
      above = plus(above, at(densityJump + cell), levelAt(k).top);
      put(stiffness + cell, div(above, levelAt(k).top));
    }
    for (let k = column.layers - 1; k > 0; k--, cell -= line) {
      const height = sub(depth, levelAt(k).top);
      put(stiffness + cell, most(where(column.isWet(k), mul(g, add(at(stiffness + cell), div(below, height)))), floor));
      below = plus(below, at(densityJump + cell), height);
    }
  }
  wrapVolume(stiffness);
}

function listEquations(k: i32): void {
  sourcesEnd = sources;
  for (let index = 0; index < scalarColumns.count; index++) {
    const column = scalarColumns.at(index);
    if (column.layers <= k) continue;
    const source = changetype<Source>(sourcesEnd);
    source.stiffness = at(stiffness + column.cell + k * line);
    source.row = column.row;
    source.point = column.point;
    sourcesEnd += strideOf<Source>();
  }
  equationsEnd = equations;
  for (let index = 0; index < vectorColumns.count; index++) {
    const column = vectorColumns.at(index);
    if (column.layers <= k) continue;
    writeEquation(changetype<Equation>(equationsEnd), column, k);
    equationsEnd += strideOf<Equation>();
  }
}

function writeEquation(equation: Equation, column: Column, k: i32): void {
  const point = column.point,
    cell = column.cell + k * line,
    row = column.row,
    wet = column.isWet(k);
  const perDt = all(1 / timeStep),
    perDy = all(1 / dy);
  const reduced = where(wet, reducedDepth(k, at(vectorDepth + point)));
  const x = where(wet, at(modeU + cell)),
    y = where(wet, at(modeV + cell));
  put(oldX + point, x);
  put(oldY + point, y);

  let pushX = mul(sub(eastwardStep(pressure + cell), eastwardStep(pressure + cell - line)), row.perDx);
  let pushY = mul(sub(northwardStep(pressure + cell, slab), northwardStep(pressure + cell - line, slab)), perDy);
  if (k == 1) {
    const perMass = div(all(1 / referenceDensity), levelAt(1).top);
    pushX = plus(pushX, at(windStressX + point), perMass);
    pushY = plus(pushY, at(windStressY + point), perMass);
  }
  equation.forceX = minus(mul(x, perDt), reduced, pushX);
  equation.forceY = minus(mul(y, perDt), reduced, pushY);

  const north = mul(row.northFriction, at(frictionFactor + point)),
    south = mul(row.southFriction, at(frictionFactor + point));
  const drag = plus(perDt, all(2), add(north, south)),
    f = row.coriolis;
  const spring = mul(reduced, all(timeStep)),
    springX = mul(spring, row.perDx),
    springY = mul(spring, perDy);
  const m = stiffness + cell;
  const diagonalX = plus(drag, springX, mul(add(at(m), east(m)), row.perDx));
  const meridional = plus(
    mul(scalarNorth(m, slab), rowAt(column.j - 1).southFace),
    scalarSouth(m, slab),
    rowAt(column.j + 1).northFace,
  );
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

/** fric(U) − U/Δt for one component. */
function friction(equation: Equation, own: usize, rows: usize): v128 {
  const north = mul(equation.northFriction, add(northEast(own, rows), northWest(own, rows)));
  return minus(
    plus(north, equation.southFriction, add(southEast(own, rows), southWest(own, rows))),
    equation.drag,
    at(own),
  );
}

function relax(): void {
  const x = oldX,
    y = oldY,
    nextX = newX,
    nextY = newY,
    spreading = spread,
    rows = line;
  wrapPlane(x);
  wrapPlane(y);
  for (let address = sources, end = sourcesEnd; address < end; address += strideOf<Source>()) {
    const source = changetype<Source>(address),
      point = source.point;
    put(spreading + point, mul(source.stiffness, divergence(x + point, y + point, rows, source.row)));
  }
  wrapPlane(spreading);
  for (let address = equations, end = equationsEnd; address < end; address += strideOf<Equation>()) {
    const equation = changetype<Equation>(address),
      point = equation.point,
      a = at(x + point),
      b = at(y + point);
    const drivenX = plus(
      plus(equation.forceX, equation.coriolis, b),
      equation.springX,
      eastwardStep(spreading + point),
    );
    const residualX = settled(add(drivenX, friction(equation, x + point, rows)));
    const drivenY = plus(
      minus(equation.forceY, equation.coriolis, a),
      equation.springY,
      northwardStep(spreading + point, rows),
    );
    const residualY = settled(add(drivenY, friction(equation, y + point, rows)));
    put(nextX + point, add(a, plus(mul(equation.inverseX, residualX), equation.inverseTurn, residualY)));
    put(nextY + point, add(b, minus(mul(equation.inverseY, residualY), equation.inverseTurn, residualX)));
  }
  oldX = nextX;
  oldY = nextY;
  newX = x;
  newY = y;
}
