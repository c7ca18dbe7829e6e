// The built studio in a Chromium that is already installed, for tests, pictures and the benchmark.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";
import { deflateSync } from "node:zlib";
import { chromium } from "playwright-core";

export const COMMAND = fileURLToPath(new URL("../../dist/bin.js", import.meta.url));

/** `ROSSBY_CHROMIUM`, or the one on the path. */
export const CHROMIUM =
  process.env.ROSSBY_CHROMIUM ??
  ["chromium", "chromium-browser", "google-chrome"]
    .flatMap((name) =>
      (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, name)),
    )
    .find((path) => existsSync(path));

export function launch() {
  if (!CHROMIUM)
    throw new Error("Chromium is not on the path. Install it, or set ROSSBY_CHROMIUM.");
  return chromium.launch({ executablePath: CHROMIUM, args: ["--disable-gpu", "--disable-quic"] });
}

/** Starts `rossby studio` on a free port. */
export async function serve(command = COMMAND) {
  const server = spawn(process.execPath, [command, "studio", "--port", "0", "--quiet"], {
    stdio: ["ignore", "pipe", "inherit"],
  });
  const [line] = await Promise.race([once(server.stdout, "data"), once(server, "exit")]);
  if (!Buffer.isBuffer(line)) throw new Error("rossby studio did not start.");
  return { url: line.toString().trim(), stop: () => server.kill() };
}

/** The end of a link to a case. */
export const fragmentOf = (text, more = {}) =>
  `#${new URLSearchParams({ ...more, yaml: deflateSync(text).toString("base64url") })}`;

/** The model time [s] and the steps that the page shows. */
export const clockOf = (page) =>
  page.evaluate(() => {
    const { seconds, steps } = document.getElementById("time").dataset;
    return { time: Number(seconds), steps: Number(steps) };
  });

/** Waits until nothing is being set up or solved, and returns the stage's state. */
export async function settled(page, timeout) {
  await page
    .locator('#stage:not([data-state="starting"]) > #busy[hidden]')
    .waitFor({ state: "attached", timeout });
  return page.locator("#stage").getAttribute("data-state");
}
