/**
 * The long checks. `npm run validate` runs all and writes docs/validation.md; `npm run validate -- earth soak` renews
 * only the sections named. It fails if any check does.
 */
import { existsSync, readFileSync } from 'node:fs';
import { writeOutput } from '../../src/cli/io';
import { SECTIONS } from './sections';

const PATH = 'docs/validation.md';
const HEADING = `# Validation

\`npm run validate\` writes this page. It needs Debian's \`ferret-datasets\` for Levitus, and the real LSG files for the reference case.
`;

const asked = process.argv.slice(2);
const unknown = asked.find((name) => !Object.hasOwn(SECTIONS, name));
if (unknown)
  throw new Error(`There is no part called "${unknown}". The parts are ${Object.keys(SECTIONS).join(', ')}.`);

function writeSection(title: string, text: string): void {
  const old = existsSync(PATH) ? readFileSync(PATH, 'utf8').split(/^## /m) : [];
  const sections = Object.values(SECTIONS).flatMap((section) =>
    section.title === title
      ? `${title}\n\n${text}\n`
      : (old.find((part) => part.startsWith(`${section.title}\n`))?.replace(/\n*$/, '\n') ?? []),
  );
  writeOutput(PATH, [HEADING, ...sections].join('\n## '));
}

let failed = false;
for (const [name, { title, make }] of Object.entries(SECTIONS)) {
  if (asked.length && !asked.includes(name)) continue;
  console.log(`${title}…`);
  const result = await make();
  if (!result) {
    console.log('Skipped: its input files are absent.');
    continue;
  }
  writeSection(title, result.text);
  console.log(result.ok ? 'Passed.' : `FAILED:\n${result.text}`);
  failed ||= !result.ok;
}
// Dawn would keep the process alive.
process.exit(Number(failed));
