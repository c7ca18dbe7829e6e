export { checkCase, type RunCaseOptions, runCase } from "./cases.ts";
export type { Progress } from "./leg.ts";
export { findModes } from "./modes.ts";
export { drawReport } from "./report.ts";
export { resumeCase } from "./resume-case.ts";
export { type ResumeOptions, type RunOptions, resume, run } from "./run.ts";
export type { CaseOptions } from "./source.ts";
