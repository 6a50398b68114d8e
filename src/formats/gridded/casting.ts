import { type GriddedField, type GriddedFile, summarise } from './field';
import { type Interview, mention } from './interview';
import { possibleRoles, type RoleName, roleOf, ROLES } from './roles';
import { isUnitOf, QUANTITIES } from './units';

export interface Cast {
  readonly field: GriddedField;
  readonly role: RoleName;
}

const NONE = 'none';
/** Variables asked about in one file in which nothing was recognised. */
const MAX_ASKED = 8;

/** A role for every variable that has one. Asks about the variables of a file that names nothing we know. */
export function castFields(files: readonly GriddedFile[], interview: Interview): Cast[] {
  return files.flatMap(({ format, fields }): Cast[] => {
    if (format === 'PNG' || format === 'text columns') return [{ field: fields[0], role: 'seaFloor' }];
    const known = fields.flatMap((field) => {
      const role = roleOf(field);
      return role ? [{ field, role }] : [];
    });
    if (known.length > 0) return known;
    return fields.slice(0, MAX_ASKED).flatMap((field) => {
      const choices = Object.fromEntries(possibleRoles(field).map((role) => [role, ROLES[role].label]));
      const role = interview.choose(
        `role.${field.name}`,
        `What does ${mention(field)} hold?`,
        { ...choices, [NONE]: 'Nothing that the model needs' } as Record<RoleName | typeof NONE, string>,
        fields.length === 1 ? guessRole(field) : NONE,
      );
      return role === NONE ? [] : [{ field, role }];
    });
  });
}

function guessRole(field: GriddedField): RoleName | typeof NONE {
  const isVolume = field.depths.length > 0;
  if (isUnitOf(QUANTITIES.temperature, field.units)) return isVolume ? 'initialTemperature' : 'seaTemperature';
  if (isVolume || field.times > 1) return NONE;
  if (isUnitOf(QUANTITIES.height, field.units)) return 'seaFloor';
  const { min, max } = summarise(field.plane());
  return !field.units && max - min > 1000 && max - min < 25_000 ? 'seaFloor' : NONE;
}

/**
 * The variable to use for one input of the model, among those cast in the given roles, best role first.
 * Asks where there are several, or where only a stand-in is at hand.
 */
export function pickField(
  cast: readonly Cast[],
  wanted: { id: string; label: string; roles: readonly RoleName[]; standIn?: { role: RoleName; isAssumed: boolean } },
  interview: Interview,
): Cast | undefined {
  const { id, label, roles, standIn } = wanted;
  const inRole = (role: RoleName): Cast[] => cast.filter((each) => each.role === role);
  const proper = roles.flatMap(inRole);
  const candidates = [...proper, ...(standIn ? inRole(standIn.role) : [])];
  if (candidates.length === 0 || (candidates.length === 1 && proper.length === 1)) return candidates[0];

  const keys = candidates.map(({ field }) =>
    candidates.filter((other) => other.field.name === field.name).length > 1 || field.name === NONE
      ? `${field.source}:${field.name}`
      : field.name,
  );
  const labels = candidates.map(({ field, role }) => {
    const what = `${field.longName || ROLES[role].label} (${mention(field)})`;
    return role === standIn?.role ? `The top level of ${what}` : what;
  });
  const choices = { ...Object.fromEntries(keys.map((key, n) => [key, labels[n]])), [NONE]: 'None of these' };
  const assumed = proper.length > 0 || standIn?.isAssumed ? keys[0] : NONE;
  return candidates[
    keys.indexOf(interview.choose<string>(`variable.${id}`, `Which is the ${label}?`, choices, assumed))
  ];
}
