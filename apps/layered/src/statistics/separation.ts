// Where the jet between two gyres leaves the western coast, which Karabasov et al. (2009) read off
// their maps of the top layer's mean streamfunction.
import { type FieldSpace, InputError } from "@rossby/core";
import { wrapColumn } from "@rossby/core/internal";
import type { Flow, Ocean } from "../ocean.ts";
import { degreesAt } from "../output/islands.ts";
import type { Moments } from "./moments.ts";
import type { Statistic } from "./statistic.ts";

/** The width of the strip in which a boundary current is measured, as a share of lx. */
const STRIP = 0.02;
/** An island that spans this share of ly, and reaches into this western share of lx, bounds an ocean as Japan does. */
const [LONG_ISLAND, FAR_WEST] = [0.2, 0.25];
/** The weaker of the two currents must carry this share of the stronger, summed along the coast. */
const WEAKEST = 0.03;

/** For each row of vertices, its columns on the coasts of the largest sea, and whether it is closed. */
function coastsOf({ shores, grid }: FieldSpace) {
  const sea = shores.seaSizes.indexOf(Math.max(...shores.seaSizes));
  const rows = Array.from({ length: grid.ny + 1 }, () => ({
    columns: [] as number[],
    closed: false,
  }));
  for (const shore of shores.all.filter((each) => each.sea === sea)) {
    const outer = shore === shores.all[sea] || shore.northern;
    const span = new Set(shore.vertices.map(({ j }) => j)).size - 1;
    const western = shore.vertices.some(({ i }) => i < FAR_WEST * grid.nx);
    if (!outer && !(western && span >= LONG_ISLAND * grid.ny)) continue;
    for (const { i, j } of shore.vertices) {
      rows[j].columns.push(i);
      rows[j].closed ||= outer;
    }
  }
  return rows;
}

/** For each row, the mean of ψ − ψ_coast over the strip that begins its widest stretch of water. */
function northwardCurrents(space: FieldSpace, psi: ArrayLike<number>): number[] {
  const { grid, basin } = space;
  const strip = Math.max(Math.round(STRIP * grid.nx), 1);
  return coastsOf(space).map(({ columns, closed }, j) => {
    columns.sort((a, b) => a - b);
    let [west, widest] = [0, 0];
    columns.forEach((i, n) => {
      const width = (columns[n + 1] ?? columns[0] + grid.nx) - i - 1;
      if (width > widest && basin.isInterior(i + 1, j)) [west, widest] = [i, width];
    });
    const at = (i: number) => psi[j * (grid.nx + 1) + wrapColumn(grid, i)];
    let sum = 0;
    for (let n = 1; closed && n <= Math.min(strip, widest); n++) sum += at(west + n) - at(west);
    return sum / strip;
  });
}

/** How far each value lies above the lowest of those before it. */
function climbs(values: readonly number[]): number[] {
  let lowest = Number.POSITIVE_INFINITY;
  return values.map((value) => {
    lowest = Math.min(lowest, value);
    return value - lowest;
  });
}

/**
 * The y/ly at which a northward and a southward current meet on the western coast and leave it, or
 * nothing if there are not two such currents. `psi` is on vertices; only its top layer is read.
 *
 * The current is summed northward along the coast, and the meeting is the most prominent peak of
 * that sum. So the reversals in a bay or a small recirculation do not count.
 */
export function jetSeparation({ space }: Ocean, psi: ArrayLike<number>): number | undefined {
  if (space.grid.periodic === "xy") return undefined;
  const points = space.basin.interior.length;
  if (psi.length !== points && psi.length !== points * space.layers) {
    throw new InputError(`${psi.length} values of ψ do not fit the ${points} vertices of a layer.`);
  }
  const currents = northwardCurrents(space, psi);
  const sums: number[] = [];
  for (const current of currents) sums.push((sums.at(-1) ?? 0) + current);
  const [rises, falls] = [climbs(sums), climbs(sums.toReversed()).reverse()];
  const prominences = rises.map((rise, j) => Math.min(rise, falls[j]));
  const j = prominences.indexOf(Math.max(...prominences));
  if (!(prominences[j] > WEAKEST * Math.max(...rises, ...falls))) return undefined;
  return (j + currents[j] / (currents[j] - currents[j + 1])) / space.grid.ny;
}

export function separationsOf(ocean: Ocean, moments: Moments): Statistic[] {
  const { region, waves } = ocean;
  if (waves) return [];
  const share = (flow: Flow) => jetSeparation(ocean, moments.of("Psi", flow).mean) ?? Number.NaN;
  const statistics: Statistic[] = [
    {
      name: "jet_separation",
      description: "y/ly at which the mean jet leaves the western coast",
      units: "1",
      dims: [],
      read: (flow) => [share(flow)],
    },
  ];
  if (region) {
    statistics.push({
      name: "jet_separation_latitude",
      description: "latitude at which the mean jet leaves the western coast",
      units: "degrees_north",
      dims: [],
      read: (flow) => [degreesAt(region.latitude, share(flow))],
    });
  }
  return statistics;
}
