import { expect, test } from 'vitest';
import { describeCode, placeOfCode } from './field-codes';
import { fieldOfCode, FIELDS } from './fields';

test('every code that the report can map is one field', () => {
  for (const code of [2, 3, 4, 5, 6, 7, 8, 9, 13, 18, 27, 37, 38, 60, 61, 63, 64, 66, 67, 68, 69, 98, 99]) {
    expect(
      Object.values(FIELDS).filter((field) => field.code === code),
      `code ${code}`,
    ).toHaveLength(1);
  }
  expect([-2, -62, 52, -88].map(fieldOfCode)).toEqual(['temperature', 'temperature', 'windStressX', undefined]);
});

test('a code has its name and unit with either sign', () => {
  expect(describeCode(-2).unit).toBe('K');
  expect(describeCode(-52)).toEqual({ name: 'Zonal wind stress', unit: 'Pa' });
  expect(describeCode(-88)).toEqual({ name: 'Code -88', unit: '' });
  expect([-3, -73, -7, -88].map(placeOfCode)).toEqual(['vector', 'vector', 'scalar', 'scalar']);
});

test('every field says in two sentences how to read it', () => {
  for (const { reading } of Object.values(FIELDS)) expect(reading.match(/\.( |$)/g), reading).toHaveLength(2);
});
