import { InputError } from "@rossby/core";
import { readColumns, readTable } from "./gridded/table.ts";
import type { Dataset, TableLayout } from "./netcdf/dataset.ts";
import { readClassic } from "./netcdf/read-classic.ts";
import { decodeText } from "./text.ts";

/** Opens a file that is in memory: classic NetCDF, or a table in CSV if its name says so. */
export function openBytes(bytes: Uint8Array, label: string, layout: TableLayout = "grid"): Dataset {
  const signature = String.fromCharCode(...bytes.subarray(0, 4));
  const read = (position: number, length: number) => bytes.subarray(position, position + length);
  if (signature.startsWith("CDF")) return readClassic({ label, size: bytes.length, read });
  if (/\.[ct]sv$/i.test(label))
    return (layout === "grid" ? readTable : readColumns)(decodeText(bytes), label);
  if (signature !== "\x89HDF") throw new InputError(`${label} is not a NetCDF file.`);
  throw new InputError(`${label} is NetCDF-4, which only the rossby command reads.`, {
    hint: "Convert it with nccopy -k nc6.",
  });
}
