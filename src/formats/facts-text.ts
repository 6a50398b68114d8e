import { formatDate } from '../model/calendar';
import type { FileFacts } from './facts';
import { plotName } from './run-control';

export function factNumber(value: number | null): string {
  return value === null ? '–' : String(Number(value.toPrecision(6)));
}

/** The header as labelled lines, leaving out what the file does not say. */
export function headerRows(facts: FileFacts): [label: string, text: string][] {
  const { ni, nj, levelCount, depths, date, control } = facts;
  const assignments = (values: object = {}): string =>
    Object.entries(values)
      .filter(([, value]) => value !== undefined)
      .map(([name, value]) => `${name}=${value}`)
      .join(', ');
  const count = levelCount ?? depths?.length ?? 0;
  const closing = depths?.[count] ? `, closed by ${depths[count]}` : '';
  const rows = {
    Format: facts.format,
    Date: date && formatDate(date),
    Step: facts.step?.toString(),
    Grid: ni && `${ni} × ${nj}`,
    Levels: count && (depths?.length ? `${count}, at ${depths.slice(0, count).join(', ')} m${closing}` : count),
    'Steps a year': facts.stepsPerYear,
    Switches: assignments(facts.switches),
    Settings: assignments(facts.settings),
    Control: assignments({ NEWST: control?.maxSteps, NTCONT: control?.diagnosticsEvery, NTBACK: control?.backupEvery }),
    'Stops on': control?.stopDate && formatDate(control.stopDate),
    'History on': control?.historyDates?.map(formatDate).join('; '),
    Plots: control?.plots?.map(plotName).join(', '),
    Description: facts.description,
  };
  return Object.entries(rows).flatMap(([label, text]) => (text ? [[label, String(text)] as [string, string]] : []));
}
