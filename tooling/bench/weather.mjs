import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { startSphere, startSpherePeer, timeCommand } from "./processes.mjs";
import { atMost, figure, ms, race, requireAgreement, show } from "./race.mjs";

const [ROWS, STEP] = [256, 1 / 192];
const WRITER = fileURLToPath(new URL("large_heights.py", import.meta.url));

async function benchStep(python) {
  console.log(`\nA semi-Lagrangian step on a ${2 * ROWS} × ${ROWS} sphere`);
  const { peer, one, two } = await race([
    ["peer", () => startSpherePeer(python, ROWS, STEP), 10],
    ["one", () => startSphere(ROWS, STEP, 1), 50],
    ["two", () => startSphere(ROWS, STEP, 2), 50],
  ]);
  requireAgreement(one, peer);
  show("numpy and scipy", ms(peer.step));
  const share = ({ step }) => `${ms(step)}, ${figure(step / peer.step)} of that`;
  show("Rossby, one thread", share(one), atMost(one.step / peer.step, 0.25));
  show("Rossby, two threads", share(two), atMost(two.step / peer.step, 0.25));
}

/** `rossby check` reads the start of the forecast: one level of one time. */
async function benchReading(python, folder) {
  console.log("\nThe peak memory of the command, as it reads one level of one time");
  for (const kind of ["classic", "netcdf4"]) {
    const file = join(folder, "heights.nc");
    execFileSync(python, [WRITER, file, kind]);
    const changes = [`heights.file=${JSON.stringify(file)}`, "time.start=2017-01-02 20:00"];
    for (const name of ["charney-phillips", "global-forecast"]) {
      const { memory, seconds } = await timeCommand(
        "check",
        name,
        ...changes.flatMap((each) => ["--set", each]),
      );
      const measure = `${figure(statSync(file).size / 1e9)} GB, ${kind}, ${name}`;
      show(
        measure,
        `${figure(memory / 1e6)} MB, in ${figure(seconds)} s`,
        atMost(memory / 1e6, 300, " MB"),
      );
    }
  }
}

export async function benchWeather({ python, quick }) {
  await benchStep(python);
  if (quick) return;
  const folder = mkdtempSync(join(tmpdir(), "rossby-bench-"));
  try {
    await benchReading(python, folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
