/** docs/parameters.md from the registry. `npm run docs` writes it, and a test holds it up to date. */
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { parameterOf } from '../src/experiments/schedule';
import { type Field, FIELDS } from '../src/model/fields';
import { PARAMETER_NAMES } from '../src/model/parameters';
import { describeRange } from '../src/model/settings';
import { table } from './markdown';

export const REGISTRY_PATH = 'docs/parameters.md';

export function registryPage(): string {
  const parameters = PARAMETER_NAMES.map((name) => {
    const parameter = parameterOf(name);
    const { reportName = '', description, fixed } = parameter;
    const choices =
      parameter.kind === 'choice' ? parameter.choices.map(({ value, label }) => `${value}: ${label}`) : undefined;
    return [
      `\`${name}\``,
      reportName,
      String(parameter.default),
      choices?.join('; ') ?? describeRange(parameter),
      description + (fixed ? ' It cannot change during a run.' : ''),
    ];
  });
  const fields = Object.entries<Field>(FIELDS).map(([name, { code = '', label, unit, shown }]) => [
    `\`${name}\``,
    code,
    label,
    unit,
    shown.unit,
  ]);
  return `# Parameters and fields

\`npm run docs\` writes this page from the registries in \`src/model\`.

## Parameters

\`--set\`, namelists and experiments take either name, in any letter case. A world may have defaults of its own, as [Earth](earth.md) does.

${table(['Name', 'In namelists also', 'Default', 'Values', 'Meaning'], parameters)}

## Fields

\`lsg plot\` takes a field's name or its code. The library and NetCDF use the first unit, and plots the second.

${table(['Name', 'Code', 'Field', 'Unit', 'In plots'], fields)}
`;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) writeFileSync(REGISTRY_PATH, registryPage());
