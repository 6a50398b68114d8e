/** Distances in memory that ../link.ts fills in for each grid. The build reads this file too. */

/** Blank n stands in the code as this number plus n, which takes the five bytes that any address fits into. */
export const FIRST_BLANK = 0x7abc0000;

/** In the solvers, the digits of n count points, lines and slabs. */
export const DIGIT = 8;
export const POINTS = 1;
export const LINES = DIGIT;
export const SLABS = DIGIT * DIGIT;
