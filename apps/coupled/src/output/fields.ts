// The fields that a user can read. Those of the atmosphere begin with air_, and count layers upward.
import type { Field, FieldSpace, Variable } from "@rossby/core";
import { wetPoints } from "@rossby/layered/internal";
import type { Coupler } from "../coupler/coupler.ts";
import type { HeatExchange } from "../coupler/heat.ts";
import type { Air } from "../fluids/air.ts";
import type { Fluid } from "../fluids/fluid.ts";
import type { Sea } from "../fluids/sea.ts";
import type { Settings } from "../settings.ts";

export interface OutputField extends Variable {
  read(): Float64Array;
}

/** How a field of one layer is shown: as offset + factor · value, with NaN where there is no water. */
interface Plane extends Omit<Variable, "dims"> {
  field(): Field;
  position?: "vertex";
  factor?: number;
  offset?: (row: number) => number;
}

function planesOf(space: FieldSpace, prefix: string, planes: Plane[]): OutputField[] {
  return planes.map(({ name, description, units, field, position, factor = 1, offset }) => {
    const wet = wetPoints(space, position ?? "cell");
    const read = () => {
      const values = field().read();
      const { width } = field().shape;
      for (let row = 0, n = 0; n < values.length; row++) {
        const level = offset?.(row) ?? 0;
        for (const end = n + width; n < end; n++)
          values[n] = wet[n] ? level + factor * values[n] : Number.NaN;
      }
      return values;
    };
    const dims = ["y", "x"].map((axis) => prefix + axis + (position ? "_vertex" : ""));
    return { name, description, units, dims, read };
  });
}

/** The same layers in the opposite order. */
function upended(values: Float64Array, layers: number): Float64Array {
  const size = values.length / layers;
  const turned = new Float64Array(values.length);
  for (let k = 0; k < layers; k++)
    turned.set(values.subarray(k * size, (k + 1) * size), (layers - 1 - k) * size);
  return turned;
}

const LAYERED = ["psi", "q", "u", "v", "speed", "vorticity", "interface_height"];

function fluidFields(fluid: Fluid): OutputField[] {
  const { name: owner, prefix, flow, space, ekman, entrainment, given } = fluid;
  const layered = flow.catalogue.fields
    .filter(({ name }) => LAYERED.includes(name))
    .map(({ name, description, units, dims }) => ({
      name: prefix + name,
      description: `${owner === "ocean" ? "ocean" : "air"} ${description}`,
      units,
      dims: dims.map((dim) => prefix + dim),
      read: () =>
        owner === "ocean"
          ? flow.read(name)
          : upended(flow.read(name), space.layers - Number(dims[0] === "interface")),
    }));
  const stresses = (["x", "y"] as const).map(
    (axis): Plane => ({
      name: `${prefix}stress_${axis}`,
      description: `${axis === "x" ? "eastward" : "northward"} stress on the ${owner}`,
      units: "N m-2",
      field: () => (axis === "x" ? ekman.stressX : ekman.stressY),
      position: "vertex",
      factor: given.density,
    }),
  );
  const upward = (name: string, description: string, field: Field): Plane => ({
    name: prefix + name,
    description: `${owner}'s upward ${description}`,
    units: "m s-1",
    field: () => field,
  });
  return [
    ...layered,
    ...planesOf(space, prefix, [
      ...stresses,
      upward("ekman_pumping", "Ekman velocity", ekman.pumping),
      upward("entrainment", "flow through the first interface", entrainment.velocity),
    ]),
  ];
}

const seaFields = (sea: Sea): OutputField[] => [
  ...fluidFields(sea),
  ...planesOf(sea.space, "", [
    {
      name: "heat_flux",
      description: "net heat loss of the ocean",
      units: "W m-2",
      field: () => sea.heatFlux,
      offset: (row) => sea.sunlight[row],
    },
  ]),
];

function airFields(air: Air, heat: HeatExchange, { radiation }: Settings): OutputField[] {
  const { space } = air;
  const top = radiation.up[space.layers];
  const outgoing = air.bindFlux(top);
  const gained = space.create("cell", 1);
  const gauged = (psi: OutputField): OutputField => ({
    ...psi,
    read() {
      const level = air.meanPsi;
      return psi.read().map((value) => value - level);
    },
  });
  return [
    ...fluidFields(air).map((field) => (field.name === "air_psi" ? gauged(field) : field)),
    ...planesOf(space, air.prefix, [
      {
        name: "air_temperature",
        description: "air temperature at the surface",
        units: "K",
        field: () => air.temperature.present,
        offset: () => radiation.air,
      },
      {
        name: "air_mixed_layer",
        description: "thickness of the air's mixed layer",
        units: "m",
        field: () => air.thickness.present,
      },
      {
        name: "air_heat_flux",
        description: "heat from the surface, less that of the mean state",
        units: "W m-2",
        field() {
          space.combine(gained, [1, 1], [heat.fromLand, heat.fromSea]);
          return gained;
        },
      },
      {
        name: "outgoing_longwave",
        description: "outgoing longwave radiation",
        units: "W m-2",
        field: () => outgoing("present"),
        offset: () => top.mean,
      },
    ]),
  ];
}

export function outputFieldsOf(coupler: Coupler, settings: Settings): OutputField[] {
  const { sea, air, heat, surface } = coupler;
  const sst: Plane = {
    name: "sst",
    description: "sea-surface temperature",
    units: "K",
    field: coupler.sst,
    offset: () => settings.radiation.sea,
  };
  return [
    ...planesOf(surface, "", [sst]),
    ...(sea ? seaFields(sea) : []),
    ...(air && heat ? airFields(air, heat, settings) : []),
  ];
}
