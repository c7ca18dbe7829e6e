import { execFileSync } from "node:child_process";
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { bundleSources } from "./bundle.mjs";
import { atLeast, figure, median, ms, show, timed } from "./race.mjs";

const SOURCES = [
  "apps/coupled/src/model.ts",
  "apps/coupled/src/verify/cases.ts",
  "packages/io/src/netcdf/read-classic.ts",
  "packages/io/src/node/files.ts",
];
const DAY = 86_400;

/** The places among the values of Q-GCM's input.params of the run's years, and of the days between its checks and between its diagnostics. */
const [YEARS, VALIDITY, MONITORING] = [0, 14, 17];

/** Runs Q-GCM for some days in a copy of its inputs. Returns the seconds, and the top layer's kinetic energy at the end. */
function runPeer({ readClassic, fileSource }, peer, folder, days) {
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(join(folder, "outdata"), { recursive: true });
  if (existsSync(join(peer, "avges.nc"))) cpSync(join(peer, "avges.nc"), join(folder, "avges.nc"));
  const lines = readFileSync(join(peer, "input.params"), "utf8")
    .split("\n")
    .filter((line) => !line.startsWith("!"));
  Object.assign(lines, { [YEARS]: days / 365, [VALIDITY]: days, [MONITORING]: days });
  writeFileSync(join(folder, "input.params"), lines.join("\n"));
  writeFileSync(join(folder, "outdata.dat"), "./outdata\n");
  const { seconds } = timed(() =>
    execFileSync("sh", ["-c", 'ulimit -s unlimited; exec "$0"', join(peer, "q-gcm")], {
      cwd: folder,
      env: { ...process.env, OMP_NUM_THREADS: "1" },
      stdio: "ignore",
    }),
  );
  const monitor = readClassic(fileSource(join(folder, "outdata", "monit.nc")));
  return { seconds, energy: monitor.variables.get("kealoc").read().at(-3) };
}

/** Like the peer's, it leaves out the first day. */
function runOurs({ coupledModel, stepTo }, { options, step, days }, threads) {
  const model = stepTo(coupledModel({ ...options, threads }), DAY, step);
  const { seconds } = timed(() => stepTo(model, days * DAY, step));
  const energy = model.diagnose().kinetic_energy_1;
  model.dispose();
  return { seconds, energy };
}

function raceCase(library, test, { qgcm, quick }, folder) {
  const { title, name, step, days, agreement } = test;
  console.log(`\n${title}`);
  const rounds = Array.from({ length: quick ? 1 : 3 }, () => {
    const [one, two] = [1, 2].map((threads) => runOurs(library, test, threads));
    if (!qgcm) return { one: one.seconds, two: two.seconds };
    const [short, long] = [1, days].map((length) =>
      runPeer(library, join(qgcm, name), folder, length),
    );
    if (!(Math.abs(one.energy / long.energy - 1) < agreement))
      throw new Error(`The kinetic energies differ: ${one.energy} against ${long.energy} J/m².`);
    return { one: one.seconds, two: two.seconds, peer: long.seconds - short.seconds };
  });
  const [one, two, peer] = ["one", "two", "peer"].map(
    (who) => (median(rounds.map((round) => round[who])) * step) / ((days - 1) * DAY),
  );
  show("Rossby, one thread", `${ms(one)} a step`);
  show("Rossby, two threads", `${ms(two)} a step`);
  if (!qgcm) return show("Q-GCM", "not timed: give --qgcm FOLDER");
  show("Q-GCM, one thread", `${ms(peer)} a step`);
  show("Speed-up on one thread", figure(peer / one), atLeast(peer / one, 2));
  show("Speed-up on two", figure(peer / two), atLeast(peer / two, 3));
}

export async function benchCoupled(options) {
  const folder = mkdtempSync(join(tmpdir(), "rossby-coupled-"));
  try {
    const library = await import(await bundleSources(folder, SOURCES));
    const tests = [
      {
        title: "The ocean alone, 384 × 480 × 3",
        name: "ocean",
        options: library.SPIN_UP,
        step: 540,
        days: 3,
        agreement: 1e-4,
      },
      // Q-GCM 1.5 interpolates the wind in another way than its guide.
      {
        title: "The coupled default",
        name: "coupled",
        options: {},
        step: 1800,
        days: 4,
        agreement: 0.01,
      },
    ];
    for (const test of tests) raceCase(library, test, options, join(folder, "peer"));
  } finally {
    rmSync(folder, { recursive: true });
  }
}
