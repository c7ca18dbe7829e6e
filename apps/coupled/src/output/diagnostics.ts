// The time series. Energies and their rates are per area, as in Appendix E of Hogg et al. (2004).

import { type Field, type FieldSpace, InputError, type Quantity } from "@rossby/core";
import { boundsOf } from "@rossby/core/internal";
import { layerSums } from "@rossby/layered/internal";
import type { Coupler } from "../coupler/coupler.ts";
import type { HeatExchange } from "../coupler/heat.ts";
import type { Fluid } from "../fluids/fluid.ts";
import type { Box } from "../options.ts";
import type { FluidName, Settings } from "../settings.ts";
import type { OutputField } from "./fields.ts";

/** Some diagnostics that are measured together. */
export interface Gauge {
  quantities: Quantity[];
  measure(): number[];
}

export function readGauges(gauges: readonly Gauge[]): Record<string, number> {
  return Object.fromEntries(
    gauges.flatMap(({ quantities, measure }) =>
      measure().map((value, n) => [quantities[n].name, value]),
    ),
  );
}

const quantity = (name: string, description: string, units: string): Quantity => ({
  name,
  description,
  units,
});

function kineticEnergy(fluid: Fluid): Gauge {
  const { name, prefix, flow, space, given } = fluid;
  const { thickness } = given.layers;
  return {
    quantities: [
      ...thickness.map((_, k) =>
        quantity(
          `${prefix}kinetic_energy_${k + 1}`,
          `${name}'s kinetic energy: layer ${k + 1}`,
          "J m-2",
        ),
      ),
      quantity(`${prefix}max_speed`, `${name}'s largest speed`, "m s-1"),
    ],
    measure() {
      const sums = thickness.map((_, k) => layerSums(flow.ocean, flow.flow, fluid.placeOf(k)));
      return [
        ...sums.map(
          ({ kinetic }, k) => (given.density * thickness[k] * kinetic) / space.basin.wetCount,
        ),
        Math.sqrt(Math.max(...sums.map(({ speedSquared }) => speedSquared))),
      ];
    },
  };
}

/** The means of a − b and of its square over the wet cells, each of which has a quarter of its corners. */
function differenceMoments({ basin, grid, rowStride }: FieldSpace, a: Field, b: Field): number[] {
  const corners = [0, 1, rowStride, rowStride + 1];
  let [sum, squares] = [0, 0];
  for (let j = 0; j < grid.ny; j++) {
    let ofRow = 0;
    for (let i = 0, at = j * rowStride; i < grid.nx; i++, at++) {
      for (let n = 0; n < 4 && basin.wet[j * grid.nx + i]; n++) {
        const difference = a.values[at + corners[n]] - b.values[at + corners[n]];
        ofRow += difference;
        squares += difference * difference;
      }
    }
    sum += ofRow;
  }
  return [sum, squares].map((total) => total / (4 * basin.wetCount));
}

/** η = f0 (ψ_below − ψ_above) / g′, and its energy ρ g′ η² / 2. */
function interfaces(fluid: Fluid): Gauge {
  const { name, prefix, flow, space, given } = fluid;
  const { reducedGravity } = given.layers;
  return {
    quantities: reducedGravity.flatMap((_, k) => [
      quantity(
        `${prefix}potential_energy_${k + 1}`,
        `${name}'s potential energy: interface ${k + 1}`,
        "J m-2",
      ),
      quantity(
        `${prefix}mean_height_${k + 1}`,
        `${name}'s mean displacement: interface ${k + 1}`,
        "m",
      ),
    ]),
    measure: () =>
      reducedGravity.flatMap((gravity, k) => {
        const above = Math.min(fluid.placeOf(k), fluid.placeOf(k + 1));
        const { psi } = flow.flow;
        const [mean, square] = differenceMoments(space, psi.layer(above + 1), psi.layer(above));
        const scale = flow.ocean.planet.f0 / gravity;
        return [(given.density * gravity * scale ** 2 * square) / 2, scale * mean];
      }),
  };
}

/** What each term adds to the sum of the kinetic and the potential energies. */
function powers({ name, prefix, flow, given }: Fluid): Gauge {
  const mass = given.density * given.layers.thickness.reduce((depth, h) => depth + h);
  return {
    quantities: flow
      .powers()
      .map(({ name: term }) =>
        quantity(
          `${prefix}power_${term.replaceAll(" ", "_")}`,
          `${name}'s energy budget: ${term}`,
          "W m-2",
        ),
      ),
    measure: () => flow.powers().map(({ power }) => mass * power),
  };
}

const convection = (fluid: Fluid): Gauge => ({
  quantities: [
    quantity(`${fluid.prefix}convecting_fraction`, `convecting fraction: ${fluid.name}`, "1"),
  ],
  measure: () => [fluid.convectingShare],
});

function transports({ flow }: Fluid): Gauge {
  const quantities = flow.catalogue.diagnostics.filter(({ name }) => name.endsWith("transport"));
  return {
    quantities,
    measure() {
      const all = flow.diagnose();
      return quantities.map(({ name }) => all[name]);
    },
  };
}

function meanOf(values: Float64Array, weights?: Float64Array): number {
  let [sum, total] = [0, 0];
  for (let n = 0; n < values.length; n++) {
    if (Number.isNaN(values[n])) continue;
    const weight = weights ? weights[n] : 1;
    sum += weight * values[n];
    total += weight;
  }
  return sum / total;
}

const areaMean = ({ name, description, units, read }: OutputField): Gauge => ({
  quantities: [quantity(`mean_${name}`, `mean ${description}`, units)],
  measure: () => [meanOf(read())],
});

/** The share of each wet cell that lies in a box. */
function coverOf({ grid, basin }: FieldSpace, { x, y }: Box): Float64Array {
  const share = (cell: number, spacing: number, [from, to]: Box["x"]) =>
    Math.max(Math.min(cell + 1, to / spacing) - Math.max(cell, from / spacing), 0);
  return Float64Array.from(
    basin.wet,
    (wet, n) => wet * share(n % grid.nx, grid.dx, x) * share(Math.floor(n / grid.nx), grid.dy, y),
  );
}

function temperatures(
  owner: FluidName,
  space: FieldSpace,
  { name, description, units, read }: OutputField,
  boxes: Readonly<Record<string, Box>> = {},
): Gauge {
  const covers = Object.entries(boxes).map(([label, box]) => {
    const key = [owner, "boxes", label];
    if (!/^[a-z]\w*$/i.test(label))
      throw new InputError("must be a name of letters, digits and underscores.", { key });
    const cover = coverOf(space, box);
    if (cover.some((share) => share > 0)) return cover;
    throw new InputError(`holds no part of the ${owner}.`, {
      key,
      hint: "Give x: [west, east] and y: [south, north], from the fluid's own south-west corner.",
    });
  });
  const series = (id: string, label: string) => quantity(id, `${description}: ${label}`, units);
  return {
    quantities: [
      series(`mean_${name}`, "mean"),
      series(`min_${name}`, "lowest"),
      series(`max_${name}`, "highest"),
      ...Object.keys(boxes).map((label) => series(`${name}_in_${label}`, label)),
    ],
    measure() {
      const values = read();
      const bounds = boundsOf(values.filter((value) => !Number.isNaN(value)));
      return [meanOf(values), ...bounds, ...covers.map((cover) => meanOf(values, cover))];
    },
  };
}

/** Each side sums it on its own grid. */
function heatTotals(heat: HeatExchange, sea: FieldSpace, air: FieldSpace): Gauge {
  const total = ({ grid }: FieldSpace, field: Field) => meanOf(field.read()) * grid.lx * grid.ly;
  const label = "heat exchanged";
  return {
    quantities: [
      quantity("heat_lost_by_sea", `${label}: from the sea`, "W"),
      quantity("heat_gained_by_air", `${label}: to the air`, "W"),
    ],
    measure: () => [total(sea, heat.given), total(air, heat.fromSea)],
  };
}

const MEANS = ["heat_flux", "air_mixed_layer", "outgoing_longwave"];

export function gaugesOf(
  { sea, air, heat, surface }: Coupler,
  settings: Settings,
  fields: readonly OutputField[],
): Gauge[] {
  const named = (...names: string[]) => fields.filter(({ name }) => names.includes(name));
  const ofFluid = (fluid: Fluid) =>
    [kineticEnergy, interfaces, powers, convection].map((of) => of(fluid));
  return [
    temperatures("ocean", surface, named("sst")[0], settings.sea.boxes),
    ...(sea ? [...ofFluid(sea), transports(sea)] : []),
    ...(air && heat
      ? [
          temperatures("atmosphere", air.space, named("air_temperature")[0], settings.air.boxes),
          ...ofFluid(air),
          heatTotals(heat, surface, air.space),
        ]
      : []),
    ...named(...MEANS).map(areaMean),
  ];
}
