// A checkpoint is a classic NetCDF file with one flat variable for each array of a model's state.
import { createHash } from "node:crypto";
import { InputError, type ModelState } from "@rossby/core";
import { FORMAT_VERSION } from "../format-version.ts";
import { textAttribute } from "../netcdf/dataset.ts";
import { readClassic } from "../netcdf/read-classic.ts";
import { encodeClassic, encodeInPieces } from "../netcdf/write-classic.ts";
import { fileSource, writeAtomically } from "./files.ts";

export interface Checkpoint<Details> {
  state: ModelState;
  /** Whatever else it takes to go on. It is stored as JSON. */
  details: Details;
}

function checksum(details: string, state: ModelState = {}): string {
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
        details_sha256: checksum(text),
        sha256: checksum(text, state),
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

function openCheckpoint(path: string) {
  const source = fileSource(path);
  const dataset =
    String.fromCharCode(...source.read(0, 3)) === "CDF" ? readClassic(source) : undefined;
  if (!dataset?.attributes.rossby_checkpoint) throw new InputError(`${path} is not a checkpoint.`);
  const text = textAttribute(dataset, "details");
  const verify = (name: string, state?: ModelState) => {
    if (checksum(text, state) !== textAttribute(dataset, name))
      throw new InputError(`${path} is damaged: its checksum does not match.`);
  };
  verify("details_sha256");
  return { variables: dataset.variables, details: JSON.parse(text), verify };
}

/** Reads no more than the file's header. */
export const readCheckpointDetails = <Details>(path: string): Details =>
  openCheckpoint(path).details;

export function readCheckpoint<Details>(path: string): Checkpoint<Details> {
  const { variables, details, verify } = openCheckpoint(path);
  const state = Object.fromEntries(
    Array.from(variables, ([name, variable]) => [name, variable.read()]),
  );
  verify("sha256", state);
  return { state, details };
}
