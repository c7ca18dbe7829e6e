import { InputError } from "@rossby/core";
import { decodeText } from "@rossby/core/internal/text";
import { readColumns, readTable } from "./gridded/table.ts";
import type { Dataset, TableLayout } from "./netcdf/dataset.ts";
import type { ByteSource } from "./netcdf/format.ts";
import { readClassic } from "./netcdf/read-classic.ts";

export const LONGEST_TEXT = 64e6;
const TABLE_NAMES = /\.([ct]sv|txt|dat|tab|xyz)$/i;

const HINTS: [RegExp, string][] = [
  [/^GRIB/, "It is GRIB: convert it first."],
  [/^PK/, "Unpack it, or save the spreadsheet as CSV."],
  [/^.\x8b/s, "Unpack it with gunzip."],
  [/^(<!do|<htm|<\?xm)/i, "It is a web page, so its download may have failed."],
];

const signatureOf = (source: ByteSource) => String.fromCharCode(...source.read(0, 4));

export const isNetcdf4 = (source: ByteSource): boolean => signatureOf(source) === "\x89HDF";

/** Opens classic NetCDF, or a table if its name says that it is one. */
export function openSource(source: ByteSource, layout: TableLayout): Dataset {
  const [{ label, size }, signature] = [source, signatureOf(source)];
  if (size === 0) throw new InputError(`${label} is empty.`);
  if (signature.startsWith("CDF") && signature[3] < " ") return readClassic(source);
  if (!TABLE_NAMES.test(label)) {
    const [, hint = "A table's name must end in .csv, .tsv or .txt."] =
      HINTS.find(([pattern]) => pattern.test(signature)) ?? [];
    throw new InputError(`${label} is not a NetCDF file.`, { hint });
  }
  if (size > LONGEST_TEXT)
    throw new InputError(`${label} is over ${LONGEST_TEXT / 1e6} MB long.`, {
      hint: "Thin it out, or use NetCDF.",
    });
  return (layout === "grid" ? readTable : readColumns)(decodeText(source.read(0, size)), label);
}

/** Opens a file that is in memory: classic NetCDF, or a table in CSV if its name says so. */
export function openBytes(bytes: Uint8Array, label: string, layout: TableLayout = "grid"): Dataset {
  const read = (position: number, length: number) => bytes.subarray(position, position + length);
  const source = { label, size: bytes.length, read };
  if (!isNetcdf4(source)) return openSource(source, layout);
  throw new InputError(`${label} is NetCDF-4, which only the rossby command reads.`, {
    hint: "Convert it with nccopy -k nc6.",
  });
}
