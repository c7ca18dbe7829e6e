// The spectra that a user reads, from the half planes that the meter measures.
import type { Axis, Variable } from "@rossby/core";
import type { Rings } from "@rossby/spectral/internal";
import type { Host } from "../companion.ts";
import { spaced, termLines } from "../statistics/lines.ts";
import { isStretched, kineticFactor, linesOf } from "./meter.ts";

/** Gives a half plane by its name. */
export type Sample = (name: string) => Float64Array;

/** Something that each wave has a share of. */
export interface WaveQuantity {
  name: string;
  /** If it has a colon, the report draws it, in the panel that the words before the colon name. */
  description: string;
  units: keyof typeof PER_WAVENUMBER;
  /** If it has a half plane for each of these. */
  each?: "layer" | "mode";
  /** The name of its flux, if it is a transfer between waves. */
  flux?: { name: string; description: string };
  plane(sample: Sample, n: number): Float64Array;
}

export interface SpectralVariable extends Variable {
  read(sample: Sample): Float64Array;
}

const PER_WAVENUMBER = { "m2 s-2": "m3 s-2", "s-2": "m s-2", "m2 s-3": "m3 s-3", "s-3": "m s-3" };
export const RATE_UNITS = { energy: "m2 s-3", enstrophy: "s-3" } as const;

/** Σ weight · plane */
export function sumOf(parts: readonly (readonly [number, Float64Array])[]): Float64Array {
  const sum = new Float64Array(parts[0][1].length);
  for (const [weight, plane] of parts)
    for (let n = 0; n < sum.length; n++) sum[n] += weight * plane[n];
  return sum;
}

export function axesOf({ ocean }: Host, { wavenumbers, edges, k, l }: Rings): Axis[] {
  const axis = (name: string, description: string, values: Float64Array): Axis => ({
    name,
    description,
    values,
    direction: "wavenumber",
    units: "m-1",
  });
  const modes = ocean.modes.eigenvalues.map((_, n) => n);
  return [
    {
      ...axis("mode", "vertical mode, counted from 0 for the barotropic one", modes),
      direction: "layer",
      units: "1",
    },
    axis("wavenumber", "wavenumber in the middle of a ring", wavenumbers),
    axis("wavenumber_edge", "wavenumber at the outer edge of a ring", edges),
    axis("l", "northward wavenumber", l),
    axis("k", "eastward wavenumber", k),
  ];
}

/** The energy and the enstrophy: in all, in each layer and in each mode. */
export function contentsOf({ ocean }: Host, rings: Rings): Record<string, WaveQuantity> {
  const { eigenvalues } = ocean.modes;
  const halfOf = (power: Float64Array, factorOf: (k: number, l: number) => number) =>
    rings.tabulate(factorOf).map((factor, n) => (factor * power[n]) / 2);
  const kinetic = (k: number, l: number) => kineticFactor(ocean, k, l);
  const potentialIn = (mode: number) => (k: number, l: number) =>
    ocean.surface
      ? Math.max(ocean.surface.stiffness(Math.hypot(k, l)) - kinetic(k, l), 0)
      : eigenvalues[mode];
  type Plane = WaveQuantity["plane"];
  const modalKinetic: Plane = (sample, n) => halfOf(sample(`psiMode${n}`), kinetic);
  const modalPotential: Plane = (sample, n) => halfOf(sample(`psiMode${n}`), potentialIn(n));
  const modalEnergy: Plane = (sample, n) =>
    halfOf(sample(`psiMode${n}`), (k, l) => kinetic(k, l) + potentialIn(n)(k, l));
  const modalEnstrophy: Plane = (sample, n) => sumOf([[0.5, sample(`qMode${n}`)]]);
  const total =
    (modal: Plane): Plane =>
    (sample) =>
      sumOf(Array.from(eigenvalues, (_, n) => [1, modal(sample, n)]));
  const table: [string, string, Plane, WaveQuantity["each"]?][] = [
    ["energy", "energy: total", total(modalEnergy)],
    [
      "kinetic_energy",
      "energy: kinetic",
      (sample, n) => halfOf(sample(`psiLayer${n}`), kinetic),
      "layer",
    ],
    ["potential_energy", "energy: potential", total(modalPotential)],
    ["enstrophy", "enstrophy: total", total(modalEnstrophy)],
    [
      "layer_enstrophy",
      "enstrophy: layer",
      (sample, n) => sumOf([[0.5, sample(`qLayer${n}`)]]),
      "layer",
    ],
    ["modal_energy", "modal energy: mode", modalEnergy, "mode"],
    ["modal_kinetic_energy", "kinetic energy in each mode", modalKinetic, "mode"],
    ["modal_potential_energy", "potential energy in each mode", modalPotential, "mode"],
    ["modal_enstrophy", "modal enstrophy: mode", modalEnstrophy, "mode"],
  ];
  return Object.fromEntries(
    table.map(([name, description, plane, each]) => [
      name,
      {
        name: `${name}_spectrum`,
        description: `spectrum of ${description}`,
        units: name.endsWith("energy") ? "m2 s-2" : "s-2",
        plane,
        ...(each && { each }),
      },
    ]),
  );
}

export const lineOf = (budget: keyof typeof RATE_UNITS, line: string): WaveQuantity => ({
  name: `${budget}_spectrum_rate_${line}`,
  description: `spectral ${budget} budget: ${spaced(line)}`,
  units: RATE_UNITS[budget],
  plane: (sample) => sample(`${budget}_${line}`),
  ...(line === "transfer" && {
    flux: { name: `${budget}_flux`, description: `${budget} flux: total` },
  }),
});

/** The lines of the budgets, and the kinetic and the potential part of the transfer and of each term. */
export function ratesOf(host: Host): WaveQuantity[] {
  const lines = (["energy", "enstrophy"] as const).flatMap((budget) =>
    linesOf(host).map((line) => lineOf(budget, line)),
  );
  if (!isStretched(host.ocean)) return lines;
  const parts = ["transfer", ...termLines(host)].flatMap((line) => {
    const isTransfer = line === "transfer";
    const [measuredPart, name] = isTransfer
      ? ["kinetic", "kineticTransfer"]
      : ["potential", `potential_${line}`];
    return ["kinetic", "potential"].map(
      (part): WaveQuantity => ({
        name: `${part}_energy_spectrum_rate_${line}`,
        description: isTransfer
          ? `energy transfer: ${part}`
          : `${part} part of the energy from ${spaced(line)}`,
        units: RATE_UNITS.energy,
        plane: (sample) =>
          part === measuredPart
            ? sample(name)
            : sumOf([
                [1, sample(`energy_${line}`)],
                [-1, sample(name)],
              ]),
        ...(isTransfer && {
          flux: { name: `${part}_energy_flux`, description: `energy flux: ${part}` },
        }),
      }),
    );
  });
  return [...lines, ...parts];
}

/** A quantity in rings, on the half plane, and as a flux if it has one. */
export function variablesOf(
  { ocean }: Host,
  rings: Rings,
  quantity: WaveQuantity,
): SpectralVariable[] {
  const { name, description, units, each, flux, plane } = quantity;
  const [dims, count] = each ? [[each], ocean.space.layers] : [[], 1];
  const joined = (shape: (plane: Float64Array) => Float64Array) => (sample: Sample) => {
    const parts = Array.from({ length: count }, (_, n) => shape(plane(sample, n)));
    const values = new Float64Array(count * parts[0].length);
    for (const [n, part] of parts.entries()) values.set(part, n * part.length);
    return values;
  };
  const inRings = joined((values) => rings.density(values));
  return [
    {
      name,
      description,
      units: PER_WAVENUMBER[units],
      dims: [...dims, "wavenumber"],
      read: inRings,
    },
    {
      name: `${name}_2d`,
      description: `${description}, in each wave`,
      units,
      dims: [...dims, "l", "k"],
      read: joined((values) => values),
    },
    ...(flux
      ? [
          {
            ...flux,
            units,
            dims: ["wavenumber_edge"],
            read: (sample: Sample) => rings.flux(inRings(sample)),
          },
        ]
      : []),
  ];
}
