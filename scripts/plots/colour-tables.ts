/**
 * Makes src/plots/draw/cmocean.ts from cmocean's package:
 *
 *   micromamba create -p DIR -c conda-forge --no-deps cmocean=4.0.3
 *   npx tsx scripts/plots/colour-tables.ts DIR/cmocean/rgb DIR/cmocean-4.0.3.dist-info/LICENSE.txt
 */
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const NAMES =
  'algae amp balance curl deep delta dense diff gray haline ice matter rain solar speed tarn tempo thermal turbid';
/** Of the 256 colours of each table. */
const STOPS = 33;

function compact(file: string): string {
  const rows = readFileSync(file, 'utf8').trim().split('\n');
  const table = rows.map((row) => row.trim().split(/\s+/).map(Number));
  const stops = Array.from({ length: STOPS }, (_, stop) => {
    const place = (stop * (table.length - 1)) / (STOPS - 1);
    const [before, after] = [table[Math.floor(place)], table[Math.ceil(place)]];
    return before.map((value, channel) => Math.round(255 * (value + (place % 1) * (after[channel] - value))));
  });
  return Buffer.from(stops.flat()).toString('hex');
}

const [folder, licenceFile] = process.argv.slice(2);
const licence = readFileSync(licenceFile, 'utf8').trim().split('\n');
const lines = [
  '/*!',
  ' * The colour maps of cmocean (Thyng, Greene, Hetland, Zimmerle and DiMarco), by scripts/plots/colour-tables.ts.',
  ' *',
  ...licence.map((line) => ` * ${line}`.trimEnd()),
  ' */',
  '',
  '/** Evenly spaced colours, six hexadecimal digits each. */',
  'export const CMOCEAN = {',
  ...NAMES.split(' ').map((name) => `  ${name}: '${compact(join(folder, `${name}-rgb.txt`))}',`),
  '} as const;',
];
writeFileSync(new URL('../../src/plots/draw/cmocean.ts', import.meta.url), `${lines.join('\n')}\n`);
