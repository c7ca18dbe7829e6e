// A step of shallow water and of a gas, beside Clawpack's. Its folder has `classic` and `riemann`, with
// the object files that their builds leave beside the sources.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { startTimer } from "./processes.mjs";
import { atLeast, figure, ms, race, show } from "./race.mjs";

const CELLS = 512;
const TARGET = { peer: 2, threads: 1.6 };
const STEPPER = ["step2", "flux2", "inlinelimiter"];

/** Water is stepped by the same method in both programs, and the gas by two methods of second order. */
const FLOWS = {
  water: {
    equations: 3,
    step: 5e-4,
    agreement: 1e-9,
    solvers: ["rpn2_shallow_roe_with_efix", "rpt2_shallow_roe_with_efix"],
  },
  gas: { equations: 4, step: 4e-4, agreement: 1e-4, solvers: ["rpn2_euler_4wave", "rpt2_euler"] },
};

const beside = (name) => fileURLToPath(new URL(name, import.meta.url));

function startClawpack(clawpack, folder, { equations, step, solvers }) {
  const program = join(folder, `peer-${equations}`);
  const objects = [
    ...STEPPER.map((name) => join(clawpack, "classic/src/2d", `${name}.o`)),
    ...solvers.map((name) => join(clawpack, "riemann/src", `${name}.o`)),
  ];
  execFileSync("gfortran", ["-O2", beside("clawpack_peer.f90"), ...objects, "-o", program]);
  return startTimer(program, [equations, CELLS, step]);
}

async function compare(kind, flow, { clawpack, quick }, folder) {
  const rossby = (threads) => () =>
    startTimer(process.execPath, [
      beside("hyperbolic-subject.mjs"),
      kind,
      CELLS,
      flow.step,
      threads,
    ]);
  const steps = quick ? 5 : 20;
  const { one, two, peer } = await race([
    ["one", rossby(1), steps],
    ["two", rossby(2), steps],
    ...(clawpack ? [["peer", () => startClawpack(clawpack, folder, flow), quick ? 2 : 5]] : []),
  ]);
  show(`A step of ${kind}, one thread`, ms(one.step));
  const gain = one.step / two.step;
  show("  on two threads", `${ms(two.step)}, ${figure(gain)} times`, atLeast(gain, TARGET.threads));
  if (!peer) return;
  const mismatch = Math.abs(one.largest / peer.largest - 1);
  if (!(mismatch < flow.agreement)) throw new Error(`The two programs differ by ${mismatch}.`);
  const ratio = peer.step / one.step;
  show("  Clawpack's", `${ms(peer.step)}, ${figure(ratio)} times`, atLeast(ratio, TARGET.peer));
}

export async function benchHyperbolic(options) {
  console.log(`\nShallow water and a gas on ${CELLS}² cells, in 64 bits`);
  if (!options.clawpack) console.log("Without --clawpack, Rossby is timed alone.");
  const folder = mkdtempSync(join(tmpdir(), "rossby-clawpack-"));
  try {
    for (const [kind, flow] of Object.entries(FLOWS)) await compare(kind, flow, options, folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
