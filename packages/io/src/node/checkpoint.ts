// A checkpoint is a classic NetCDF file with one flat variable for each array of a model's state.
import { createHash } from "node:crypto";
import { InputError, type ModelState } from "@rossby/core";
import { numberAttribute, textAttribute } from "../netcdf/dataset.ts";
import { readClassic } from "../netcdf/read-classic.ts";
import { encodeClassic, encodeInPieces } from "../netcdf/write-classic.ts";
import { fileSource, writeAtomically } from "./files.ts";

const FORMAT_VERSION = 1;

export interface Checkpoint<Details> {
  state: ModelState;
  /** Whatever else it takes to go on. It is stored as JSON. */
  details: Details;
}

function checksum(state: ModelState, details: string): string {
  const hash = createHash("sha256").update(details);
  for (const [name, values] of Object.entries(state)) {
    hash.update(name);
    for (const piece of encodeInPieces("float64", values)) hash.update(piece);
  }
  return hash.digest("hex");
}

/** JSON in ASCII, which no reader of attributes can alter. */
const asciiJson = (value: unknown) =>
  JSON.stringify(value).replace(
    /[\u007f-\uffff]/g,
    (letter) => `\\u${letter.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );

/** Replaces a checkpoint atomically. A state that is not finite never replaces a good one. */
export function writeCheckpoint<Details>(
  path: string,
  { state, details }: Checkpoint<Details>,
): void {
  const arrays = Object.entries(state);
  for (const [name, values] of arrays) {
    if (values.length === 0 || !values.every(Number.isFinite)) {
      throw new RangeError(
        `The state's ${name} is empty or not finite, so the checkpoint was left as it was.`,
      );
    }
  }
  const text = asciiJson(details);
  writeAtomically(
    path,
    encodeClassic({
      dimensions: Object.fromEntries(
        arrays.map(([name, values]) => [`${name}_index`, values.length]),
      ),
      attributes: {
        rossby_checkpoint: [FORMAT_VERSION],
        details: text,
        sha256: checksum(state, text),
      },
      variables: arrays.map(([name, values]) => ({
        name,
        type: "float64",
        dims: [`${name}_index`],
        values,
      })),
    }),
  );
}

export function readCheckpoint<Details>(path: string): Checkpoint<Details> {
  const dataset = readClassic(fileSource(path));
  const [version] = numberAttribute(dataset, "rossby_checkpoint");
  if (version === undefined) throw new InputError(`${path} is not a checkpoint.`);
  if (version > FORMAT_VERSION) {
    throw new InputError(
      `${path} has format version ${version}, and this Rossby reads up to ${FORMAT_VERSION}.`,
      { hint: "Upgrade Rossby." },
    );
  }
  const state = Object.fromEntries(
    Array.from(dataset.variables, ([name, variable]) => [name, variable.read()]),
  );
  const text = textAttribute(dataset, "details");
  if (checksum(state, text) !== textAttribute(dataset, "sha256"))
    throw new InputError(`${path} is damaged: its checksum does not match.`);
  return { state, details: JSON.parse(text) };
}
