export { type Checkpoint, readCheckpoint, writeCheckpoint } from "./checkpoint.ts";
export {
  fileSource,
  PARTIAL,
  readBytes,
  readText,
  reasonFor,
  WriteError,
  writeAtomically,
} from "./files.ts";
export { openDataset, readField } from "./open.ts";
export { RecordFile } from "./record-file.ts";
