export { WriteError } from "./files.ts";
export { openDataset, readField } from "./open.ts";
