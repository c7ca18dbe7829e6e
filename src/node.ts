export { openDataset, readField } from "@rossby/io/node";
export { checkCase, drawReport, resume, resumeCase, run, runCase } from "@rossby/runner/node";
