import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { csvParse } from 'd3';
import { expect, test } from 'vitest';
import { lsg, oceanIn, smallCheckpoint } from '../testing/command';
import { hasProgram, runOn } from '../testing/netcdf';

const tableIn = (...path: string[]) => csvParse(readFileSync(join(...path), 'utf8'));

test('the members of a map, run one by one, are drawn so far and then gathered', async () => {
  const { start, out } = smallCheckpoint();
  const sweep = (...more: string[]) =>
    lsg(['sweep', '--restart', start, '--nudge=heat=200', '--patch=90', '--years=2', '--out', out, ...more]);
  await sweep('--slurm', '--figure=meanTemperature');
  const script = readFileSync(join(out, 'sweep.sbatch'), 'utf8');
  expect(script).toMatch(/'--nudge=heat=200'.*'--patch=90'.*'--figure=meanTemperature'/s);
  const count = Number(/--array=1-(\d+)/.exec(script)![1]);
  for (let member = 1; member < count; member++) await sweep(`--member=${member}`);
  expect((await sweep('--gather')).stderr).toContain(`${count - 1} of ${count} members have ended.`);
  expect(['so-far.png', 'sweep.csv'].map((name) => existsSync(join(out, name)))).toEqual([true, false]);

  await sweep(`--member=${count}`);
  expect((await sweep('--gather', '--figure=heatcontentzj')).stderr).toMatch(/Heat content: (\d+) of \1 patches/);
  const members = tableIn(out, 'sweep.csv');
  expect(members.slice(0, 3).map(({ patch, nudge }) => `${patch} ${nudge}`)).toEqual([' 0', '1 200', '1 -200']);
  const changes = tableIn(out, 'sensitivity.csv').map((row) => Number(row['Change of Heat content (ZJ)']));
  expect(changes[0]).toBeCloseTo(Number(members[1].heatContentZJ) - Number(members[0].heatContentZJ), 6);
  // 200 TW are 12.4 ZJ in two years, and the air takes most of that back.
  expect(changes.filter((change) => !(change > 0 && change < 12.4))).toEqual([]);
  expect(['so-far.png', 'previous'].filter((name) => existsSync(join(out, name)))).toEqual([]);
  if (!hasProgram('ncdump')) return;
  const file = { 'map.nc': readFileSync(join(out, 'sensitivity.nc')) };
  expect(runOn(file, 'ncdump', '-h', 'map.nc').text).toMatch(/double change\(lat, lon\).*change:units = "ZJ"/s);
});

test('two parameters that vary give a regime diagram', async () => {
  const { start, out } = smallCheckpoint();
  const options = ['--vary=warming=0,8', '--vary=windStrength=1,0.5', '--figure=surfaceTemperature', '--until=1'];
  for (const member of '1234') await lsg(['sweep', '--restart', start, ...options, '--out', out, '--member', member]);
  expect(tableIn(out, 'regimes.csv').map(({ Regime }) => Regime)).toEqual(['below', 'below', 'above', 'above']);
  expect(readFileSync(join(out, 'regimes.svg'), 'utf8')).toMatch(/Warming \(K\).*Wind strength.*Boundary: /s);
  expect(oceanIn(join(out, 'member-0004/checkpoint.lsg')).world.settings.warming).toBe(8);
});

test('a job array hands on every option that says what to run', async () => {
  const { folder, start, out } = smallCheckpoint();
  const air = join(folder, 'air.csv');
  writeFileSync(air, '2020,410\n2030,440\n');
  const options = ['--until=1752', '--settle=age', `--scenario=${air}`];
  await lsg(['sweep', '--restart', start, '--vary=warming=0,1', ...options, '--out', out, '--slurm']);
  const script = readFileSync(join(out, 'sweep.sbatch'), 'utf8');
  expect(options.filter((option) => !script.includes(`'${option}'`))).toEqual([]);
});

test.each([
  ['--years=1', /with --vary or --nudge/],
  ['--years=1 --nudge=salt', /"salt" is none of freshwater, heat, wind/],
  ['--years=1 --nudge=heat=0', /heat takes a number of TW/],
  ['--years=1 --nudge=freshwater=0,02', /freshwater takes a number of Sv/],
  ['--years=1 --nudge=wind --patch=2', /finer than the grid/],
  ['--steps=5 --nudge=wind --patch=90', /one whole calendar year/],
  ['--years=1 --nudge=wind --figure=amoc', /The figures are amocSv/],
  ['--years=1 --vary=warming=0,1 --figure=amocSv', /exactly two parameters/],
  ['--years=1 --nudge=wind --patch=90 --gather', /no member has ended/],
])('refuses %s', async (options, message) => {
  const { start, out } = smallCheckpoint();
  const result = await lsg(['sweep', '--restart', start, ...options.split(' '), '--out', out]);
  expect([result.code, result.stderr, existsSync(out)]).toEqual([2, expect.stringMatching(message), false]);
});
