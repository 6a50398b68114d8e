import { InputError } from '../../model/errors';
import type { InputFile } from '../input';
import { griddedFieldsOf } from '../netcdf/gridded-fields';
import { isNetcdf, readNetcdf } from '../netcdf/read';
import { readDepthColumns } from './columns';
import type { GriddedFile } from './field';
import { isPng, readPicture } from './picture';

export { isDepthColumns } from './columns';
export type { GriddedFile } from './field';

/** NetCDF or PNG. Text columns have no signature, so `isDepthColumns` comes after every other kind of text. */
export function isGridded(bytes: Uint8Array): boolean {
  return isNetcdf(bytes) || isPng(bytes);
}

/** NetCDF, a PNG or text columns. The result holds functions, so it cannot be sent to another thread. */
export async function readGridded(file: InputFile): Promise<GriddedFile> {
  const { name, bytes } = file;
  if (isPng(bytes)) return { kind: 'gridded', name, format: 'PNG', fields: [readPicture(file)] };
  if (!isNetcdf(bytes)) return { kind: 'gridded', name, format: 'text columns', fields: [readDepthColumns(file)] };
  const netcdf = await readNetcdf(file);
  const fields = griddedFieldsOf(netcdf);
  if (fields.length === 0) {
    const names = netcdf.variables.slice(0, 8).map((variable) => `${variable.name}(${variable.dimensions.join(', ')})`);
    throw new InputError(
      name,
      `none of its variables lies on a longitude–latitude grid with an axis for each; it has ${names.join(', ') || 'none at all'}. ` +
        'For a curvilinear or projected grid, "cdo remapcon,r360x180 IN OUT" makes one.',
    );
  }
  return { kind: 'gridded', name, format: netcdf.format, fields };
}
