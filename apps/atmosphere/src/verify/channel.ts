// A channel on a β-plane, so long that its fixed ends do not disturb a wave in its middle.
import { km } from "@rossby/core";
import { betaPlaneGrid, tabulate } from "../map/grid.ts";
import { largestGap } from "./support.ts";

export const PLANET = { f0: 1e-4, beta: 1.6e-11 };
const WIDTH = km(2400);
const LENGTHS = 9;
/** The wavenumbers of sin(ly) cos(kx) [1/m]. */
export const [K, L] = [(2 * Math.PI) / km(4000), Math.PI / WIDTH];

export const channelGrid = (cells: number) =>
  betaPlaneGrid({ nx: LENGTHS * cells + 1, ny: cells + 1, spacing: WIDTH / cells }, PLANET);

/** The largest error of one level in the middle ninth of the channel. */
export function errorInMiddle(
  cells: number,
  level: Float64Array,
  exact: (x: number, y: number) => number,
): number {
  const grid = channelGrid(cells);
  const inMiddle = (_: number, n: number) =>
    Math.abs((n % grid.nx) - (grid.nx - 1) / 2) <= cells / 2;
  return largestGap(level.filter(inMiddle), tabulate(grid, exact).filter(inMiddle));
}
