// The steady cylinder of Schäfer and Turek (1996) beside FreeFEM, and a semi-Lagrangian step of a large Atlantic.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { bundleSources } from "./bundle.mjs";
import { runFreeFem } from "./freefem.mjs";
import { atLeast, atMost, figure, median, show, timed } from "./race.mjs";

const TARGET = { drag: 1e-3, step: 0.5, gigabytes: 2 };

/** The first of some ever finer meshes from which on two in a row meet the target, so that a lucky one does not count. */
function coarsest(meshes, errorOn) {
  const met = (mesh) => errorOn(mesh) <= TARGET.drag;
  return meshes.find((mesh, n) => met(mesh) && (n + 1 === meshes.length || met(meshes[n + 1])));
}

function benchCylinder({ schaeferTurek, schaeferTurekMesh, SCHAEFER_TUREK }, rounds) {
  console.log(`\nThe steady cylinder to ${100 * TARGET.drag}% in drag, from meshing to the answer`);
  const errorOf = ({ drag }) => Math.abs(drag / SCHAEFER_TUREK.drag - 1);
  function ours(sides) {
    const { result, seconds } = timed(() =>
      schaeferTurek(schaeferTurekMesh((0.1 * Math.PI) / sides)),
    );
    return { ...result, seconds };
  }
  const peer = ([n, wall]) => runFreeFem("cylinder.edp", { n, wall });
  const describe = (run, seconds) =>
    `${figure(seconds)} s, ${run.unknowns} unknowns, ${figure(100 * errorOf(run))}%`;
  const first = ours(32);
  const sides = coarsest([16, 20, 24, 28, 32, 40, 48], (each) => errorOf(ours(each)));
  const walls = peer([16, 24]) ? [24, 32, 48] : [];
  const candidates = walls.flatMap((wall) => {
    const mesh = coarsest(
      [32, 48, 64, 80, 96, 128].map((n) => [n, wall]),
      (each) => errorOf(peer(each)),
    );
    return mesh ? [{ mesh, ...peer(mesh) }] : [];
  });
  const [best] = candidates.sort((a, b) => a.unknowns - b.unknowns);
  const runs = Array.from({ length: rounds }, () => [ours(sides), best && peer(best.mesh)]);
  const [own, other] = [0, 1].map((k) => median(runs.map((pair) => pair[k]?.seconds)));
  show("Rossby's first call, on 32 sides", describe(first, first.seconds));
  show(`Rossby, Q8-Q4, ${sides} sides`, describe(runs[0][0], own));
  if (!best) return console.log("FreeFEM is not installed, so Rossby was timed alone.");
  show(`FreeFEM, P2-P1, ${best.mesh[0]} sides`, describe(best, other));
  show("Its time over Rossby's", figure(other / own), atLeast(other / own, 1));
}

async function benchAtlantic({ builtIn, BarotropicModel }, steps) {
  const { equations, scheme } = await builtIn("barotropic-atlantic", [
    "mesh={ size: 29 km, grade: 15 km }",
  ]);
  console.log(
    `\nA semi-Lagrangian step on ${equations.options.mesh.cellCount} triangles, on one thread`,
  );
  const model = new BarotropicModel(equations, { scheme });
  const seconds = Array.from({ length: steps }, () => timed(() => model.step(7200)).seconds);
  const step = median(seconds.slice(steps >> 1));
  model.diagnose();
  const gigabytes = process.resourceUsage().maxRSS / 1e6;
  show("The first two, with assembly and factors", `${figure(seconds[0] + seconds[1])} s`);
  show("A later step", `${figure(step)} s`, atMost(step, TARGET.step, " s"));
  show(
    `Factorisations in ${steps} steps`,
    String(model.factorisations),
    atMost(model.factorisations, 4),
  );
  show(
    "Peak memory, with the diagnostics",
    `${figure(gigabytes)} GB`,
    atMost(gigabytes, TARGET.gigabytes, " GB"),
  );
}

export async function benchBarotropic({ quick }) {
  const folder = mkdtempSync(join(tmpdir(), "rossby-barotropic-"));
  try {
    const sources = ["verify/laboratory", "verify/common", "model"].map(
      (name) => `apps/barotropic/src/${name}.ts`,
    );
    const library = await import(await bundleSources(folder, sources));
    benchCylinder(library, quick ? 1 : 5);
    await benchAtlantic(library, quick ? 12 : 120);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
