import { type GriddedFile, summarise } from './field';
import { type RoleName, roleOf } from './roles';

export interface VariableFacts {
  readonly name: string;
  readonly longName: string;
  readonly units: string;
  readonly columns: number;
  readonly rows: number;
  readonly levels: number;
  readonly times: number;
  /** What the model would take it for. */
  readonly role: RoleName | null;
  /** Over every level and time step, unpacked and in the file's unit; null if all values are missing. */
  readonly min: number | null;
  readonly max: number | null;
}

export function describeGridded({ format, fields }: GriddedFile): VariableFacts[] {
  return fields.map((field) => {
    const { name, longName, units, grid, times } = field;
    const levels = Math.max(field.depths.length, 1);
    const extremes = Array.from({ length: times * levels }, (_, n) => {
      const { min, max } = summarise(field.plane(Math.floor(n / levels), n % levels));
      return [min, max];
    });
    const { count, min, max } = summarise(extremes.flat());
    const role = format === 'PNG' || format === 'text columns' ? 'seaFloor' : (roleOf(field) ?? null);
    const [columns, rows] = [grid.longitude.length, grid.latitude.length];
    return {
      name,
      longName,
      units,
      columns,
      rows,
      levels,
      times,
      role,
      min: count ? min : null,
      max: count ? max : null,
    };
  });
}
