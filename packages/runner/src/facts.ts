// What `rossby check` says of any model on a grid.

import { formatDuration, formatLength, formatNumber, type Grid, type Planet } from "@rossby/core";
import { formatBytes } from "@rossby/core/internal";
import type { Fact } from "./definition.ts";

export const boxFacts = ({ lx, ly, dx, dy }: Grid): Fact[] =>
  [
    { name: "box", label: "Box", value: [lx, ly] },
    { name: "spacing", label: "Cell size", value: [dx, dy] },
  ].map((fact) => ({ ...fact, text: fact.value.map(formatLength).join(" × ") }));

export const planetFacts = ({ f0, beta }: Planet): Fact[] => [
  { name: "f0", label: "Coriolis parameter f0", value: f0, text: `${formatNumber(f0, 4)} s⁻¹` },
  { name: "beta", label: "Its gradient β", value: beta, text: `${formatNumber(beta, 4)} m⁻¹ s⁻¹` },
];

/** The widths of the western boundary layers: r/β, (ν/β)^⅓ and (ν₄/β)^⅕. */
export function boundaryLayerFacts(
  { dx }: Pick<Grid, "dx">,
  planet: Planet,
  { bottomDrag = 0, viscosity = 0, biharmonic = 0 },
): Fact[] {
  const beta = Math.abs(planet.beta);
  const widths = [
    { name: "stommelWidth", label: "Stommel boundary layer", value: bottomDrag / beta },
    { name: "munkWidth", label: "Munk boundary layer", value: (viscosity / beta) ** (1 / 3) },
    {
      name: "biharmonicWidth",
      label: "Biharmonic boundary layer",
      value: (biharmonic / beta) ** (1 / 5),
    },
  ];
  return widths
    .filter(({ value }) => value > 0 && Number.isFinite(value))
    .map((width) => ({
      ...width,
      text: `${formatLength(width.value)} (${formatNumber(width.value / dx, 2)} cells)`,
    }));
}

/** What a run costs: its first stable step [s], its memory and its threads. */
export const effortFacts = (step: number, bytes: number, threads: number): Fact[] => [
  {
    name: "stableStep",
    label: "Stable step at the start",
    value: step,
    text: Number.isFinite(step) ? formatDuration(step) : "any: nothing moves",
  },
  { name: "memory", label: "Memory for the fields", value: bytes, text: formatBytes(bytes) },
  { name: "threads", label: "Threads", value: threads, text: String(threads) },
];
