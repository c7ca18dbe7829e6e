// The steady gyre of Foster, Iliescu and Wells (2012). Both programs get n × n squares cut in two, and
// both times are the processor's, from the making of the mesh to the solution.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { bundleSources } from "./bundle.mjs";
import { runFreeFem } from "./freefem.mjs";
import { atLeast, figure, median, show } from "./race.mjs";

const TARGET = { error: 1e-4, speedUp: 1.4 };

function runRossby({ solveFoster, fosterErrors, rectangleMesh }, n, levels) {
  const begun = process.cpuUsage();
  const psi = solveFoster(rectangleMesh({ nx: n / levels, ny: n / levels }), levels - 1);
  const { user, system } = process.cpuUsage(begun);
  const seconds = (user + system) / 1e6;
  return { seconds, error: fosterErrors(psi).h2, unknowns: psi.space.size };
}

/** The coarsest mesh that meets the target, from a guess by the fourth order. */
function coarsestMesh(library) {
  const errorOn = (n) => runRossby(library, n, 2).error;
  let n = 2 * Math.floor(16 * (errorOn(32) / TARGET.error) ** (1 / 4));
  while (errorOn(n) > TARGET.error) n += 2;
  return n;
}

const describe = ({ seconds, error }) => `${figure(seconds)} s, error ${error.toExponential(2)}`;

/** The two methods take turns, and each gives its median time. */
function timeLevels(library, n, rounds) {
  const runs = Array.from({ length: rounds }, () =>
    [1, 2].map((levels) => runRossby(library, n, levels)),
  );
  const [one, two] = [0, 1].map((k) => ({
    ...runs[0][k],
    seconds: median(runs.map((pair) => pair[k].seconds)),
  }));
  show(`Argyris, one level, ${one.unknowns} unknowns`, describe(one));
  show(`Argyris, two levels, ${two.unknowns} unknowns`, describe(two));
  const speedUp = one.seconds / two.seconds;
  show("The speed-up of two levels", figure(speedUp), atLeast(speedUp, TARGET.speedUp));
  return two;
}

/** FreeFEM's element is of second order and would need too much memory, so its time on the way is a lower bound. */
function compareFreeFem(ours, sizes) {
  let peer;
  for (const n of sizes) {
    peer = runFreeFem("argyris.edp", { n });
    if (!peer) return console.log("FreeFEM is not installed, so Rossby was timed alone.");
    show(`FreeFEM, HCT, two levels, ${peer.unknowns} unknowns`, describe(peer));
  }
  const needed = (peer.unknowns * peer.error) / TARGET.error;
  show("The unknowns that it needs, extrapolated", needed.toExponential(1));
  const ratio = peer.seconds / ours.seconds;
  show(
    "Its last time over Rossby's",
    `${figure(ratio)}, at ${figure(peer.error / ours.error)} times the error`,
    atLeast(ratio, 1),
  );
}

export async function benchArgyris({ quick }) {
  console.log(`\nA steady gyre to an H² error of ${TARGET.error}, on one thread`);
  const folder = mkdtempSync(join(tmpdir(), "rossby-argyris-"));
  try {
    const sources = ["packages/mesh/src/index.ts", "apps/stationary/src/verify/foster-2012.ts"];
    const library = await import(await bundleSources(folder, sources));
    const ours = timeLevels(library, coarsestMesh(library), quick ? 1 : 5);
    compareFreeFem(ours, quick ? [64, 128] : [64, 128, 256]);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
