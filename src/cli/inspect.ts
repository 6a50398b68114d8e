import type { Command } from 'commander';
import { factsOf, type FileFacts } from '../formats/facts';
import { factNumber, headerRows } from '../formats/facts-text';
import { readFile } from '../formats/read-file';
import { formatDate } from '../model/calendar';
import { printable } from './failure';
import { readInput } from './io';

export function registerInspect(program: Command): void {
  program
    .command('inspect')
    .description('say what a file is, and list its header and fields')
    .argument('<file>', 'any file that lsg reads')
    .option('--json', 'print one JSON object')
    .action(async (path: string, { json }: { json?: boolean }) => {
      const facts = factsOf(await readFile(readInput(path)));
      process.stdout.write(`${json ? JSON.stringify(facts) : printable(factsText(facts))}\n`);
    });
}

function factsText(facts: FileFacts): string {
  const { fields } = facts;
  const severalDates = new Set(fields.map(({ date }) => date && formatDate(date))).size > 1;
  const hasSets = fields.some(({ set }) => set);
  const rows = fields.map(({ code, level, set, min, max, name, unit, date }) => [
    ...[code, set ?? level, min, max].map(factNumber),
    `${name}${unit && ` (${unit})`}${severalDates && date ? `, ${formatDate(date)}` : ''}`,
  ]);
  const table = rows.length ? [['code', hasSets ? 'set' : 'level', 'min', 'max', 'field'], ...rows] : [];
  const widths = [6, 7, 14, 14];
  return [
    [`${facts.name}: ${facts.summary}`, ...headerRows(facts).map(([label, text]) => `  ${label.padEnd(14)}${text}`)],
    table.map((row) => row.map((cell, n) => (n < widths.length ? cell.padStart(widths[n]) : `  ${cell}`)).join('')),
    facts.notes.map((note) => `Note: ${note}`),
  ]
    .filter((lines) => lines.length)
    .map((lines) => lines.join('\n'))
    .join('\n\n');
}
