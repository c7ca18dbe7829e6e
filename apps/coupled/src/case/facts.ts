// The start-up report, which `rossby check` prints.

import { formatDuration, formatLength, formatNumber } from "@rossby/core";
import { boundsOf, formatUnits } from "@rossby/core/internal";
import { runBytes } from "@rossby/layered/internal";
import type { Fact } from "@rossby/runner";
import { boundaryLayerFacts, effortFacts, planetFacts } from "@rossby/runner/internal";
import type { Fluid } from "../fluids/fluid.ts";
import { bottomDragOf } from "../fluids/sea.ts";
import type { CoupledModel } from "../model.ts";
import type { Settings } from "../settings.ts";

const listed =
  (units: string, digits = 4) =>
  (values: readonly number[]) =>
    `${values.map((value) => formatNumber(value, digits)).join(", ")} ${formatUnits(units)}`;

const fact = (
  name: string,
  label: string,
  value: readonly number[],
  write: (values: readonly number[]) => string,
): Fact => ({ name, label, value, text: write(value) });

/**
 * The times [s] in which a diffusion by ∇² (order 1) or ∇⁴ (order 2) damps an eddy of some radius,
 * and a wave two cells long: (8.29) to (8.32) of Hogg et al. (2004).
 */
function dampingTimes(coefficient: number, order: 1 | 2, radius: number, spacing: number) {
  const ofEddy =
    2 * ((2 * Math.sin((Math.PI * spacing) / (2 * Math.max(radius, spacing)))) / spacing) ** 2;
  return [ofEddy, (2 / spacing) ** 2].map((curvature) => 1 / (coefficient * curvature ** order));
}

function dampingFacts({ name, given, flow, space }: Fluid): Fact[] {
  const { friction, mixedLayer } = given;
  const ofThickness = "thicknessDiffusivity" in mixedLayer ? mixedLayer.thicknessDiffusivity : 0;
  const kinds = [
    ["ViscousDamping", "viscosity", friction.viscosity, 1],
    ["BiharmonicDamping", "biharmonic viscosity", friction.biharmonic, 2],
    ["HeatDamping", "diffusion of heat", mixedLayer.diffusivity, 1],
    ["BiharmonicHeatDamping", "biharmonic diffusion of heat", mixedLayer.biharmonic, 2],
    ["ThicknessDamping", "diffusion of thickness", ofThickness, 1],
  ] as const;
  return kinds
    .filter(([, , coefficient]) => coefficient > 0)
    .map(([id, label, coefficient, order]) =>
      fact(
        name + id,
        `  ${label}`,
        dampingTimes(coefficient, order, flow.radii[0], space.grid.dx),
        ([eddy, noise]) =>
          `damps eddies in ${formatDuration(eddy)}, grid noise in ${formatDuration(noise)}`,
      ),
    );
}

function fluidFacts(fluid: Fluid): Fact[] {
  const { name, flow, space } = fluid;
  const { grid, basin } = space;
  const { planet, bottom } = flow.ocean;
  const shape = `${grid.nx} × ${grid.ny} cells of ${formatLength(grid.dx)} × ${formatLength(grid.dy)}`;
  const wetShare = basin.wetCount / basin.wet.length;
  const kind = grid.periodic ? "a channel" : "a box";
  const land = wetShare < 1 ? `, ${formatNumber(100 * wetShare)}% wet` : "";
  return [
    fact(
      `${name}Grid`,
      name === "ocean" ? "Ocean" : "Atmosphere",
      [grid.nx, grid.ny, space.layers],
      () => `${space.layers} layers in ${kind} of ${shape}${land}`,
    ),
    fact(`${name}Radii`, "  deformation radii", flow.radii, (radii) =>
      radii.map(formatLength).join(", "),
    ),
    fact(
      `${name}WaveSpeeds`,
      "  gravity waves",
      flow.radii.map((radius) => radius * Math.abs(planet.f0)),
      listed("m s-1"),
    ),
    fact(
      `${name}RossbySpeeds`,
      "  long Rossby waves",
      flow.radii.map((radius) => planet.beta * radius ** 2),
      listed("m s-1"),
    ),
    fact(`${name}Topography`, "  topography", bottom ? boundsOf(bottom) : [0, 0], ([low, high]) =>
      bottom ? `${formatNumber(low, 4)} to ${formatNumber(high, 4)} m` : "flat",
    ),
    ...dampingFacts(fluid),
  ];
}

function dragFacts(settings: Settings): Fact[] {
  const { sea, planet } = settings;
  const bottomDrag = bottomDragOf(settings);
  const spinDown = fact(
    "spinDown",
    "  bottom drag",
    [1 / bottomDrag],
    ([time]) => `damps the bottom layer in ${formatDuration(time)}`,
  );
  return [
    ...(bottomDrag > 0 ? [spinDown] : []),
    ...boundaryLayerFacts(sea.grid, planet, sea.friction).map((each) => ({
      ...each,
      label: `  ${each.label}`,
    })),
  ];
}

function radiationFacts({ radiation, equilibrium }: Settings): Fact[] {
  const { up, down, emission } = radiation;
  const [top, perHeight] = [up[up.length - 1], listed("W m-3")];
  return [
    fact(
      "meanTemperatures",
      "Mean state of air and sea",
      [radiation.air, radiation.sea],
      listed("K", 6),
    ),
    fact(
      "upwardRadiation",
      "  F↑ above each layer, the mixed one first",
      up.map(({ mean }) => mean),
      listed("W m-2", 5),
    ),
    fact(
      "downwardRadiation",
      "  F↓ below each layer",
      down.slice(0, -1).map(({ mean }) => mean),
      listed("W m-2", 5),
    ),
    fact(
      "temperatureSlopes",
      "  D↑ of the sea; D↓, D↑ of the air; D↑ at the top",
      [emission.perSea, emission.perAir, up[0].perTemperature, top.perTemperature],
      listed("W m-2 K-1"),
    ),
    fact(
      "thicknessSlopes",
      "  B↑, B↓ above the mixed layer; B↑ at the top",
      [up[0], down[0], top].map((flux) => flux.perHeight[0]),
      perHeight,
    ),
    fact("downwardSlopes", "  A↓ above the mixed layer", down[0].perHeight.slice(1), perHeight),
    fact("upwardSlopes", "  A↑ at the top", top.perHeight.slice(1), perHeight),
    fact(
      "equilibriumTemperatures",
      "Equilibrium of air and sea, for 1 W m⁻² less sun",
      [equilibrium.air, equilibrium.sea],
      listed("K"),
    ),
    fact("equilibriumHeights", "  rise of the air's interfaces", equilibrium.heights, listed("m")),
  ];
}

export function factsOf(model: CoupledModel): Fact[] {
  const { settings } = model;
  const { sea, air, surface } = model.coupler;
  return [
    ...planetFacts(settings.planet),
    ...(sea ? [...fluidFacts(sea), ...dragFacts(settings)] : []),
    ...(air ? fluidFacts(air) : []),
    ...radiationFacts(settings),
    ...effortFacts(model.stableStep(), runBytes(model, surface), surface.workspace.threads),
  ];
}

export function resultsOf({ coupler: { sea, air }, settings }: CoupledModel) {
  return {
    ...(sea && { radii: sea.flow.radii }),
    ...(air && { airRadii: air.flow.radii }),
    meanState: { air: settings.radiation.air, sea: settings.radiation.sea },
  };
}
