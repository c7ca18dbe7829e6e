import { once } from "node:events";
import { resolve } from "node:path";
import { serveStudio, writeStudio } from "@rossby/studio/node";
import { EXIT } from "../exit.ts";
import type { Flags } from "../flags.ts";
import { printJson } from "../print.ts";

export async function studio(_: string, flags: Flags): Promise<number> {
  const { port, export: folder, force, json, quiet } = flags;
  if (folder !== undefined) {
    const files = writeStudio(folder, { force });
    if (json) printJson({ folder: resolve(folder), files });
    else if (!quiet) console.log(`Wrote ${files} files to ${resolve(folder)}.`);
    return EXIT.success;
  }
  const { url, close } = await serveStudio({ port });
  if (json) printJson({ url });
  else console.log(quiet ? url : `The studio is at ${url}\nPress Ctrl+C to stop it.`);
  await Promise.race(["SIGINT", "SIGTERM"].map((signal) => once(process, signal)));
  await close();
  return EXIT.success;
}
