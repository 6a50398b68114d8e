import type { InputFile } from '../input';
import { isClassicNetcdf, readClassicNetcdf } from './classic';
import type { NetcdfFile } from './dataset';
import { isHdf5, readNetcdf4 } from './hdf5';

export function isNetcdf(bytes: Uint8Array): boolean {
  return isClassicNetcdf(bytes) || isHdf5(bytes);
}

/** Any NetCDF file: classic, 64-bit offset, CDF-5 or NetCDF-4. */
export async function readNetcdf(file: InputFile): Promise<NetcdfFile> {
  return isHdf5(file.bytes) ? readNetcdf4(file) : readClassicNetcdf(file.name, file.bytes);
}
