import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { makeGrid } from '../grid/grid';
import { makeLevels } from '../grid/levels';
import { snapshotOf } from '../model/snapshot';
import { readAs, tinyOcean } from '../testing/files';
import { hasProgram, runOn } from '../testing/netcdf';
import { differences } from '../testing/runs';
import { fillOcean, largest, stateAfter } from '../testing/worlds';
import { writeBackupRecord } from './backup-record';
import { writeCheckpoint } from './checkpoint';
import { writeContout } from './contout';
import { writeForcing } from './forcing';
import { writeNamelist } from './namelist';
import { RECORD_FORMATS, writeSnapshotAs } from './outputs';
import { readFile } from './read-file';
import { CRAY_ENCODING, decodeReals, DEFAULT_ENCODING, type Encoding, encodeReals } from './records/encoding';
import { snapshotOfFile } from './records/file-snapshot';
import type { RecordFile } from './records/record-file';
import { writeReportLayout } from './records/report-layout';
import { restartOf, writeRestart } from './records/write-records';
import { writeTopography } from './topography';

const SEEDED = { seed: 1992, numRuns: 40 };
const grid = makeGrid(8);

const encoding: fc.Arbitrary<Encoding> = fc.oneof(
  { weight: 1, arbitrary: fc.constant(CRAY_ENCODING) },
  {
    weight: 5,
    arbitrary: fc.record({
      markers: fc.constantFrom(4 as const, 8 as const),
      byteOrder: fc.constantFrom('little' as const, 'big' as const),
      integers: fc.constantFrom('int32' as const, 'int64' as const),
      reals: fc.constantFrom('float32' as const, 'float64' as const),
    }),
  },
);
const textOrEncoding = fc.option(encoding, { nil: undefined, freq: 3 });
/** Numbers that every kind of real holds exactly. */
const plane = fc
  .array(fc.integer({ min: -(2 ** 20), max: 2 ** 20 }), { minLength: grid.size, maxLength: grid.size })
  .map((values) => Float64Array.from(values, (value) => value / 128));
const date = fc.record({
  year: fc.integer({ min: 1, max: 9999 }),
  month: fc.integer({ min: 1, max: 12 }),
  day: fc.integer({ min: 1, max: 30 }),
});

test('topography, with its optional planes', () =>
  fc.assert(
    fc.asyncProperty(
      fc.array(plane, { minLength: 1, maxLength: 3 }),
      textOrEncoding,
      async ([depth, frictionFactor, scalarDepth], how) => {
        const topography = { depth, frictionFactor, scalarDepth };
        expect((await readAs('topography', writeTopography(grid, topography, how))).topography).toEqual(topography);
      },
    ),
    SEEDED,
  ));

test('forcing, with one set, twelve, or one for each step', () =>
  fc.assert(
    fc.asyncProperty(
      plane,
      fc.constantFrom(1, 12, 36),
      fc.constantFrom(-62, -5, 52, 53, -65, -18),
      textOrEncoding,
      async (first, count, code, how) => {
        const sets = Array.from({ length: count }, (_, n) => first.map((value) => value + n));
        expect(await readAs('forcing', writeForcing(grid, code, sets, how))).toMatchObject({ code, sets });
      },
    ),
    SEEDED,
  ));

test('text keeps every digit of a double', () =>
  fc.assert(
    fc.asyncProperty(
      fc.float64Array({ minLength: grid.size, maxLength: grid.size, min: -1e5, max: 1e5, noNaN: true }),
      async (values) => {
        const { sets } = await readAs('forcing', writeForcing(grid, 52, [values]));
        expect(largest(sets[0].map((value, n) => value - values[n]))).toBe(0);
      },
    ),
    SEEDED,
  ));

test('a restart in any encoding, with its header and a record that we do not know', () =>
  fc.assert(
    fc.asyncProperty(plane, date, encoding, async (values, when, how) => {
      const own = restartOf(snapshotOf(tinyOcean()), 'A test, with 13 words');
      const header = { ...own.header, date: when };
      const records = [...own.records.map((record) => ({ ...record, values })), { code: -88, level: -100, values }];
      const file = await readAs('restart', writeReportLayout({ header, records }, how));
      expect(file.encoding).toEqual(how);
      expect(file.records).toEqual(records);
      expect(file.header).toMatchObject({
        ni: 8,
        nj: 12,
        date: when,
        description: header.description,
        depths: [25, 200, 2000, 6000],
      });
    }),
    SEEDED,
  ));

test.each(RECORD_FORMATS)('a running ocean comes back from a %s file', async (format) => {
  const start = tinyOcean(16);
  const ours = snapshotOf({ world: start.world, state: await stateAfter(start, 14) });
  const file = await readFile({ name: format, bytes: writeSnapshotAs(format, ours, '', DEFAULT_ENCODING) });
  const { snapshot } = snapshotOfFile(file as RecordFile, { levels: start.world.levels });
  expect(snapshot.date).toEqual({ year: 2, month: 2, day: 30 });
  const names = [
    'temperature',
    'salinity',
    'seaLevel',
    'ice',
    'barotropicU',
    format === 'restart' ? 'modeV' : 'v',
  ] as const;
  for (const name of names)
    expect(largest(snapshot.now[name]!.map((value, n) => value - ours.now[name]![n])), name).toBeLessThan(1e-12);
});

test('a checkpoint, at any compression', () =>
  fc.assert(
    fc.asyncProperty(
      fc.double({ noNaN: true, min: -1e9, max: 1e9 }),
      fc.constantFrom(0 as const, 1 as const, 9 as const),
      fc.string(),
      async (scale, compression, note) => {
        const { world } = tinyOcean();
        const ocean = {
          world,
          state: { step: 7, now: { temperature: fillOcean(world, (k, x, y) => scale * Math.sin(k + x + y)) } },
        };
        const read = await readAs('checkpoint', writeCheckpoint(ocean, { compression, attachments: { note } }));
        expect(differences(read.ocean, ocean)).toEqual([]);
        expect([read.ocean.world, read.attachments]).toEqual([world, { note }]);
      },
    ),
    SEEDED,
  ));

test('a namelist, CONTOUT and the record of backups', () =>
  fc.assert(
    fc.asyncProperty(
      date,
      fc.integer({ min: 1, max: 1e6 }),
      fc.double({ min: 0, max: 200, noNaN: true }),
      fc.boolean(),
      async (when, steps, heatCoupling, on) => {
        const namelist = {
          settings: { heatCoupling, seasons: on, advection: 'fct' as const },
          levels: makeLevels([10, 50, 700], 4000),
          control: {
            maxSteps: steps,
            stopDate: when,
            backupEvery: steps,
            historyDates: [],
            plots: [{ kind: 'map' as const, code: 2, level: 3 }],
          },
        };
        expect(await readAs('namelist', writeNamelist(namelist))).toMatchObject(namelist);
        expect((await readAs('contout', writeContout([when]))).dates).toEqual([when]);
        const record = { last: 'KLEIIN2' as const, step: steps, finished: on };
        expect(await readAs('backup-record', writeBackupRecord(record))).toMatchObject(record);
      },
    ),
    SEEDED,
  ));

// A sign, an exponent biased by 0o40000, and a fraction from ½ to 1 with no hidden bit.
test.each([
  [1, '4001800000000000'],
  [-0.75, 'c000c00000000000'],
  [10, '4004a00000000000'],
  [0, '0000000000000000'],
])('the Cray stores %d as %s', (value, hex) => {
  expect(Buffer.from(encodeReals([value], CRAY_ENCODING)).toString('hex')).toBe(hex);
  expect(decodeReals(Buffer.from(hex, 'hex'), 1, CRAY_ENCODING)![0]).toBe(value);
});

describe.skipIf(!hasProgram('gfortran'))('Fortran', () => {
  const run = (source: string, files: Record<string, Uint8Array>, flags = '') =>
    runOn({ 'a.f90': `${source}\nend\n`, ...files }, 'sh', '-c', `gfortran ${flags} a.f90 && ./a.out`);

  test('reads our restart in the report’s order', () => {
    const { world } = tinyOcean();
    const now = { temperature: fillOcean(world, (k) => 20 - k), salinityAnomaly: fillOcean(world, () => 0.5) };
    const { text } = run(
      `integer*8 iddr(512)
       real*8 oddr(512), zprel(6), field(8, 12)
       open(1, file='restart', form='unformatted')
       read(1) iddr
       read(1) oddr
       print *, iddr(19:21), iddr(12), nint(oddr(10:12))
       do n = 1, 4 * iddr(21) + 4
         read(1) zprel
         read(1) field
         print *, nint(zprel(3:4)), nint(10 * maxval(field))
       end do`,
      { restart: writeRestart({ world, state: { step: 24, now } }) },
    );
    const lines = text
      .trim()
      .split('\n')
      .map((line) => line.trim().split(/\s+/).map(Number));
    const volume = (code: number, tenths: number[]) => [25, 200, 2000].map((depth, k) => [code, depth, tenths[k]]);
    expect(lines).toEqual([
      [8, 12, 3, 2, 25, 200, 2000],
      ...volume(-62, [200, 190, 180]),
      ...volume(-5, [355, 355, 355]),
      ...volume(-63, [0, 0, 0]),
      ...volume(-64, [0, 0, 0]),
      ...[-37, -38, -1, -13].map((code) => [code, -100, 0]),
    ]);
  });

  const DEPTHS = Float64Array.from({ length: 96 }, (_, n) => 50.25 * (n + 1) - 1500);
  const PRELUDE = `real head(10), depth(96)
    head = (/ -99., 8., 12., 45., 22.5, 56.25, 123.75, 1., 0., 0. /)
    depth = (/ (50.25 * n - 1500., n = 1, 96) /)`;

  test.each([
    '(10F8.2)',
    '(6E13.6)',
    '(1P,5E14.7)',
    '(4D20.12)',
    '(8(1X,F9.3))',
    '(5G15.7)',
    '(5ES14.6)',
    '(4EN16.6)',
    '(3E17.8E3)',
    '(2F9.2,/,T3,3F10.2)',
  ])('writes a topography with %s, which we read', async (format) => {
    const blocks = ['10.', 'head', 'depth'].map((what) => `write(1, '(A)') '${format}'\nwrite(1, '${format}') ${what}`);
    const { out } = run(`${PRELUDE}\nopen(1, file='out')\n${blocks.join('\n')}`, {});
    expect((await readAs('topography', out)).topography.depth).toEqual(DEPTHS);
  });

  test.each(['', '-fconvert=big-endian -fdefault-real-8', '-frecord-marker=8'])(
    'writes an unformatted one with "%s", which we read',
    async (flags) => {
      const { out } = run(
        `${PRELUDE}\nopen(1, file='out', form='unformatted')\nwrite(1) 10.\nwrite(1) head\nwrite(1) depth`,
        {},
        flags,
      );
      expect((await readAs('topography', out)).topography.depth).toEqual(DEPTHS);
    },
  );
});
