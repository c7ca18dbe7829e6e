// An ideal gas on a box of unequal cells.
import type { Points } from "@rossby/core";

/** In kg/m³, m/s and Pa, or in any units that agree. */
export interface GasState<Value = number> {
  density: Value;
  u: Value;
  v: Value;
  pressure: Value;
}

export const GAS_QUANTITIES = ["density", "u", "v", "pressure"] as const;

/** The gas at a set of points, x varying fastest. */
export type GasValues = GasState<Float64Array>;

export interface GasGrid {
  /** The places of the faces [m], rising from zero. With two in y, the flow has one dimension. */
  edges: Points;
  periodic?: "x" | "y" | "xy" | undefined;
}

export const centresOf = (edges: Float64Array): Float64Array =>
  edges.slice(1).map((edge, n) => (edges[n] + edge) / 2);

/** c = √(γ p/ρ) */
export const soundSpeed = ({ density, pressure }: GasState, gamma: number): number =>
  Math.sqrt((gamma * pressure) / density);

export const gasAt = ({ density, u, v, pressure }: GasValues, n: number): GasState => ({
  density: density[n],
  u: u[n],
  v: v[n],
  pressure: pressure[n],
});

/** What CABARET keeps of a face besides the gas itself: p^μ with μ = (γ − 1)/(2γ), and ln(p/ρ^γ). */
export const thermodynamicsOf = ({ density, pressure }: GasState, gamma: number) => [
  pressure ** ((gamma - 1) / (2 * gamma)),
  Math.log(pressure) - gamma * Math.log(density),
];
