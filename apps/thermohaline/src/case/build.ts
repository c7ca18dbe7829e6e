// From a case to the model that steps it, and to its steady problem.

import { formatDuration, formatLength, formatNumber, SVERDRUP } from "@rossby/core";
import { boundsOf } from "@rossby/core/internal";
import {
  type Environment,
  type Fact,
  requireUnchanged,
  type Setup,
  type Sketch,
  type SteadyModel,
} from "@rossby/runner";
import { type Equilibrium, type Ocean, oceanOf } from "../ocean.ts";
import { type Physics, physicsOf } from "../physics.ts";
import type { Sector } from "../sector.ts";
import { optionsOf } from "./options.ts";
import type { ThermohalineCase } from "./schema.ts";

function factsOf({ sector, viscosity }: Physics, { unknowns }: Ocean): Fact[] {
  const { nx, ny, nz, lx, ly, dy, coriolis, cellDx } = sector;
  const munk = Math.cbrt((viscosity * ly) / Math.abs(coriolis[ny] - coriolis[0]));
  const widths = boundsOf(cellDx).map(formatLength).join(" to ");
  const facts: Fact[] = [
    {
      name: "grid",
      label: "Grid",
      value: [nx, ny, nz],
      text: `${nx} × ${ny} × ${nz} cells, ${widths} by ${formatLength(dy)}`,
    },
    { name: "unknowns", label: "Unknowns", value: unknowns, text: String(unknowns) },
  ];
  const text = `${formatLength(munk)}, ${formatNumber((munk * nx) / lx, 2)} cells`;
  return Number.isFinite(munk)
    ? [...facts, { name: "munkWidth", label: "Munk layer", value: munk, text }]
    : facts;
}

async function prepare(resolved: ThermohalineCase, environment: Environment) {
  const { options, notices } = await optionsOf(resolved, environment);
  const physics = physicsOf(options);
  const ocean = oceanOf(physics);
  const facts = factsOf(physics, ocean);
  function setupFrom(from?: Float64Array, results = {}): Setup {
    const model = ocean.model({ from, acceleration: resolved.time.acceleration });
    const step = model.stableStep();
    return {
      model: Object.assign(model, { notices: [...notices, ...model.notices] }),
      facts: [
        ...facts,
        { name: "stableStep", label: "Stable step", value: step, text: formatDuration(step) },
      ],
      results,
      project: (longitude, latitude) => physics.sector.placeOf(longitude, latitude),
    };
  }
  return { physics, ocean, facts, notices, setupFrom };
}

export const buildCase = async (
  resolved: ThermohalineCase,
  environment: Environment,
): Promise<Setup> => (await prepare(resolved, environment)).setupFrom();

function sketchOf(sector: Sector, barotropic: Float64Array): Sketch {
  const { x, y } = sector.points("vertex");
  return {
    description: "barotropic streamfunction",
    units: "sverdrup",
    x: {
      name: "lon",
      description: "longitude",
      units: "degrees_east",
      values: x.map((each) => sector.longitudeAt(each)),
    },
    y: {
      name: "lat",
      description: "latitude",
      units: "degrees_north",
      values: y.map((each) => sector.latitudeAt(each)),
    },
    values: barotropic.map((value) => value / SVERDRUP),
  };
}

/** The sum of a streamfunction's extremes tells mirrored states apart. */
function measuresOf(
  ocean: Ocean,
  x: Float64Array,
  name: string,
): ReturnType<SteadyModel["measure"]> {
  const [least, largest] = boundsOf(ocean.read(x, name)).map((value) => value / SVERDRUP);
  return [
    {
      name: `${name}_asymmetry`,
      description: `largest plus least ${name} streamfunction`,
      units: "sverdrup",
      value: largest + least,
    },
    {
      name: `${name}_max`,
      description: `largest ${name} streamfunction`,
      units: "sverdrup",
      value: largest,
    },
  ];
}

export async function steadyCase(
  resolved: ThermohalineCase,
  environment: Environment,
): Promise<SteadyModel> {
  const { physics, ocean, facts, notices, setupFrom } = await prepare(resolved, environment);
  const measured = physics.targets.length > 0 ? ["overturning", "barotropic"] : ["barotropic"];
  let found: Equilibrium | undefined;
  return {
    problem: ocean.problem,
    facts,
    notices,
    *solve() {
      found = yield* ocean.spinningUp();
      return found;
    },
    measure: (x) => measured.flatMap((name) => measuresOf(ocean, x, name)),
    sketch: (x) => sketchOf(physics.sector, ocean.read(x, "barotropic")),
    start: async (x) => setupFrom(x, found && { counters: found.counters }),
  };
}

/** The state's tracers are departures from the water's values. */
export const checkResume = (before: ThermohalineCase, after: ThermohalineCase): void =>
  requireUnchanged(before, after, ({ grid, geometry, layers, planet, water, restoring }) => ({
    ...{ grid, geometry, layers, planet },
    "water.temperature": water?.temperature,
    "water.salinity": water?.salinity,
    ...(restoring && { restoring: true }),
  }));
