import { basename, resolve } from "node:path";
import { findModes } from "@rossby/runner/node";
import type { Flags } from "../flags.ts";
import { defaultFolder, parseTime, supervise } from "./run.ts";

export function pod(first: string, flags: Flags, folders: string[]): Promise<number> {
  const from = flags.from === undefined ? undefined : parseTime(flags.from, "--from");
  const out = flags.out ?? defaultFolder(`${basename(resolve(first))}-modes`, flags.force);
  return supervise(out, flags, (options) =>
    findModes(folders, { ...flags, ...options, fields: flags.field, from }),
  );
}
