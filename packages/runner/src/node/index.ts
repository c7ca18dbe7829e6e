export { type CaseOptions, checkCase, resumeCase, runCase } from "./cases.ts";
export type { Progress } from "./leg.ts";
export { drawReport } from "./report.ts";
export { type ResumeOptions, type RunOptions, resume, run } from "./run.ts";
