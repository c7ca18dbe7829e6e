import { basename, resolve } from "node:path";
import type { FieldSource } from "@rossby/core";
import { isNetcdf4, openSource } from "../bytes.ts";
import { type GriddedOptions, griddedSource } from "../gridded/source.ts";
import type { Dataset, TableLayout } from "../netcdf/dataset.ts";
import { fileSource } from "./files.ts";

/** Opens a NetCDF file, classic or NetCDF-4, whatever its name ends in, or a table in CSV. */
export async function openDataset(path: string, layout: TableLayout = "grid"): Promise<Dataset> {
  const source = fileSource(resolve(path), basename(path));
  if (!isNetcdf4(source)) return openSource(source, layout);
  return (await import("./netcdf4.ts")).readNetcdf4(resolve(path), source.label);
}

/** Reads a variable of a NetCDF or CSV file as a field on a model's box. */
export async function readField(path: string, options: GriddedOptions): Promise<FieldSource> {
  return griddedSource(await openDataset(path), options);
}
