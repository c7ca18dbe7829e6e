// What only Rossby's own packages share. It may change in any release.

export {
  type Checkpoint,
  readCheckpoint,
  readCheckpointDetails,
  writeCheckpoint,
} from "./checkpoint.ts";
export { fileSource, PARTIAL, readBytes, readText, reasonFor, writeAtomically } from "./files.ts";
export { RecordFile } from "./record-file.ts";
