// Keeps two processes from writing to one folder. A lock whose owner has died does not count.
import { readFileSync, realpathSync, rmSync, statSync, utimesSync, writeFileSync } from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { InputError } from "@rossby/core";
import { WriteError } from "@rossby/io/node";

/** A process on another machine cannot be asked, so it counts as dead after this long a silence. */
const SILENCE_MILLISECONDS = 60_000;

export interface Lock {
  /** Shows that the owner is alive. */
  touch(): void;
  release(): void;
}

/** Tells a living process from a dead one, and where Linux allows, from a later one with its number. */
function identityOf(pid: number): string | undefined {
  try {
    if (process.platform !== "linux") return String(process.kill(pid, 0));
    const [state, ...fields] = readFileSync(`/proc/${pid}/stat`, "utf8")
      .replace(/^.*\) /s, "")
      .split(" ");
    const startTime = fields[18];
    return state === "Z" || state === "X" ? undefined : startTime;
  } catch {
    return undefined;
  }
}

function livingOwner(path: string, folder: string): string | undefined {
  try {
    const { host, pid, identity, folder: locked } = JSON.parse(readFileSync(path, "utf8"));
    const alive =
      host === hostname()
        ? identityOf(pid) === identity
        : Date.now() - statSync(path).mtimeMs < SILENCE_MILLISECONDS;
    // A copy of a folder has a copy of its lock.
    return alive && locked === folder ? `process ${pid} on ${host}` : undefined;
  } catch {
    return undefined;
  }
}

export function lockFolder(given: string): Lock {
  const folder = realpathSync(given);
  const path = join(folder, ".lock");
  const owner = livingOwner(path, folder);
  if (owner)
    throw new InputError(`${given} is in use by ${owner}.`, {
      hint: "Wait for that run, or stop it.",
    });
  try {
    rmSync(path, { force: true });
    writeFileSync(
      path,
      JSON.stringify({
        host: hostname(),
        pid: process.pid,
        identity: identityOf(process.pid),
        folder,
      }),
      { flag: "wx" },
    );
  } catch (error) {
    throw new WriteError(path, error);
  }
  let touched = Date.now();
  return {
    touch() {
      if (Date.now() - touched < SILENCE_MILLISECONDS / 10) return;
      touched = Date.now();
      try {
        utimesSync(path, new Date(), new Date());
      } catch {
        // A run is worth more than its lock.
      }
    },
    release: () => rmSync(path, { force: true }),
  };
}
