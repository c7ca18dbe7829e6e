import { type AdvectionScheme, upwind5, weno5 } from "@rossby/advection";
import { km } from "@rossby/core";
import { type Check, type CheckOptions, judge } from "@rossby/runner";
import { type Shape, SIDE, softStep, startVortex, sumOverCells, type Vortex } from "./vortex.ts";

const [CORE, RING] = [km(10), km(14)];
const TURNOVERS = [5, 7.5, 9, 13];

/** The reference runs used an absolute ε. */
const wenoZ = weno5({ scale: 1 });

const RUNS = [
  { cells: 128, scheme: upwind5(), turnover: 18764, enstrophy: [0.901, 0.768, 0.713, 0.664] },
  { cells: 128, scheme: wenoZ, turnover: 18764, enstrophy: [0.781, 0.649, 0.601, 0.549] },
  { cells: 256, scheme: wenoZ, turnover: 18473, enstrophy: [0.901, 0.782, 0.727, 0.655] },
];

function start(cells: number, scheme: AdvectionScheme, threads: number | undefined): Vortex {
  const distance: Shape = (x, y) =>
    Math.hypot(x, y) * (1 + 0.001 * Math.cos(3 * Math.atan2(y, x) + Math.PI / 4));
  const core: Shape = (x, y) => softStep(CORE - distance(x, y));
  const ring: Shape = (x, y) => softStep(distance(x, y) - CORE) * softStep(RING - distance(x, y));
  const [coreSum, ringSum] = [sumOverCells(cells, core), sumOverCells(cells, ring)];
  const shape: Shape = (x, y) => ring(x, y) / ringSum - core(x, y) / coreSum;
  return startVortex({
    cells,
    radius: CORE,
    isLand: (x, y) => Math.hypot(x, y) >= SIDE / 2,
    shape,
    scheme,
    courant: 0.5,
    threads,
  });
}

const totalsOf = ({ sum }: Vortex) => ({
  pv: sum((_x, _y, q) => q),
  size: sum((_x, _y, q) => Math.abs(q)),
  enstrophy: sum((_x, _y, q) => q * q),
});

/** |Σ q e^(imθ)| */
function harmonic({ sum }: Vortex, m: number): number {
  const [cosine, sine] = [Math.cos, Math.sin].map((wave) =>
    sum((x, y, q) => q * wave(m * Math.atan2(y, x))),
  );
  return Math.hypot(cosine, sine);
}

function* symmetryChecks(name: string, vortex: Vortex, size: number): Generator<Check> {
  for (const [m, reference] of [
    [2, 0],
    [3, 0.476],
    [4, 0],
  ]) {
    yield judge({
      name,
      quantity: `harmonic ${m} at 7.5τ`,
      computed: harmonic(vortex, m) / size,
      reference,
      source: "computed",
      tolerance: 0.005,
    });
  }
}

function* tableChecks(
  { cells, scheme, turnover, enstrophy }: (typeof RUNS)[number],
  threads: number | undefined,
): Generator<Check> {
  const name = `C. Shielded vortex, ${cells}², ${scheme.name}`;
  const vortex = start(cells, scheme, threads);
  const first = totalsOf(vortex);
  yield judge({
    name,
    quantity: "turnover time τ (s)",
    computed: vortex.turnover,
    reference: turnover,
    source: "computed",
    tolerance: 1,
  });
  for (const [n, turnovers] of TURNOVERS.entries()) {
    vortex.advanceTo(turnovers);
    const kept = totalsOf(vortex).enstrophy / first.enstrophy;
    yield judge({
      name,
      quantity: `enstrophy kept at ${turnovers}τ`,
      computed: kept,
      reference: enstrophy[n],
      source: "computed",
      tolerance: 0.03,
    });
    if (cells === 256 && turnovers === 7.5) yield* symmetryChecks(name, vortex, first.size);
  }
  const drift = (totalsOf(vortex).pv - first.pv) / first.size;
  yield judge({
    name,
    quantity: "drift of Σq over Σ|q|",
    computed: drift,
    reference: 0,
    source: "exact",
    tolerance: 1e-13,
  });
  vortex.dispose();
}

/** The paper shows three satellites at 7.5τ on its finest grid. */
function* finestGridChecks(threads: number | undefined): Generator<Check> {
  const name = `C. Shielded vortex, 1024², ${wenoZ.name}`;
  const vortex = start(1024, wenoZ, threads);
  yield judge({
    name,
    quantity: "turnover time τ (s)",
    computed: vortex.turnover,
    reference: 18439,
    source: "computed",
    tolerance: 1,
  });
  vortex.advanceTo(7.5);
  const harmonics = [1, 2, 3, 4, 5].map((m) => harmonic(vortex, m));
  const strongest = 1 + harmonics.indexOf(Math.max(...harmonics));
  yield judge({
    name,
    quantity: "strongest harmonic at 7.5τ",
    computed: strongest,
    reference: 3,
    source: "published",
    tolerance: 0,
  });
  vortex.dispose();
}

export function* shieldedVortexChecks({ full, threads }: CheckOptions): Generator<Check> {
  for (const run of RUNS) yield* tableChecks(run, threads);
  if (full) yield* finestGridChecks(threads);
}
