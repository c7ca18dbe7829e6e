import { type AdvectionScheme, upwind5, weno5 } from "@rossby/advection";
import { createBasin, createGrid, FieldSpace, pointsOf, sample, Workspace } from "@rossby/core";
import { integrate } from "@rossby/integrators";
import { type Check, judge } from "@rossby/runner";

/** Cells beyond each end that repeat the other end. They keep the walls out of the stencil's reach. */
const GHOSTS = 4;

/** Carries a profile once around the periodic unit interval, on the model's own kernels. */
function afterOneLap(scheme: AdvectionScheme, initial: Float64Array, steps: number): Float64Array {
  const cells = initial.length;
  const nx = cells + 2 * GHOSTS;
  const grid = createGrid({ nx, ny: 2, lx: nx / cells, ly: 1 });
  const space = new FieldSpace(new Workspace(), createBasin(grid), 1);
  const advect = scheme.bind(space);
  const [q, rate] = [space.create("cell"), space.create("cell")];
  const psi = space.create("vertex").write(sample((_, y) => -y, pointsOf(grid, "vertex")));
  return integrate({
    initial,
    end: 1,
    steps,
    tendency(out, state) {
      for (let i = 0; i < nx; i++) q.values[i] = state[(i - GHOSTS + cells) % cells];
      advect(rate, q, psi, 0);
      out.set(rate.values.subarray(GHOSTS, GHOSTS + cells));
    },
  });
}

/** The step falls as dx^(5/3), so that the error in time is of fifth order too. */
function sineError(scheme: AdvectionScheme, cells: number): number {
  const sine = Float64Array.from({ length: cells }, (_, i) =>
    Math.sin((2 * Math.PI * (i + 0.5)) / cells),
  );
  const lapped = afterOneLap(scheme, sine, Math.ceil(cells ** (5 / 3)));
  return lapped.reduce((sum, value, i) => sum + Math.abs(value - sine[i]), 0) / cells;
}

function topHatOvershoot(scheme: AdvectionScheme): number {
  const hat = Float64Array.from({ length: 100 }, (_, i) => Number(i >= 35 && i < 65));
  return Math.max(...afterOneLap(scheme, hat, 200), 1) - 1;
}

export function* periodicAdvectionChecks(): Generator<Check> {
  for (const scheme of [upwind5(), weno5({ weights: "js" }), weno5({ weights: "z" })]) {
    const name = `B. Periodic advection, ${scheme.name}`;
    const order = Math.log(sineError(scheme, 20) / sineError(scheme, 160)) / Math.log(8);
    yield judge({
      name,
      quantity: "order on a sine, 20 to 160 cells",
      computed: order,
      reference: 5,
      source: "exact",
      tolerance: 0.2,
    });
    const expected =
      scheme.name === "upwind5"
        ? { reference: 0.072, tolerance: 5e-4 }
        : { reference: 0, tolerance: 1e-4 };
    yield judge({
      name,
      quantity: "overshoot of a top hat",
      computed: topHatOvershoot(scheme),
      source: "computed",
      ...expected,
    });
  }
}
