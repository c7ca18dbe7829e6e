import { resolve } from "node:path";
import { drawReport } from "@rossby/runner/node";
import { EXIT } from "../exit.ts";
import type { Flags } from "../flags.ts";
import { printJson } from "../print.ts";

export async function plot(folder: string, { json, quiet }: Flags): Promise<number> {
  const report = resolve(await drawReport(folder));
  if (json) printJson({ report });
  else if (!quiet) console.log(`Report: ${report}`);
  return EXIT.success;
}
