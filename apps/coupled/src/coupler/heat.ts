// The heat that crosses the surface, from the temperatures a step ago. Fluxes are upward, in W/m²,
// and departures from the mean state.
import { type Field, type FieldSpace, pointsOf } from "@rossby/core";
import type { Air } from "../fluids/air.ts";
import { maskOf } from "../fluids/mixed-layer.ts";
import { netFlux } from "../radiation.ts";
import type { Settings } from "../settings.ts";
import { bilinear, overlaps, regridder } from "./regrid.ts";

/** Q is found in each cell of the sea, and the air gets all of it. Land returns its sunlight at once. */
export function heatExchange(air: Air, sea: FieldSpace, given: Field, settings: Settings) {
  const { radiation, sunlightAt } = settings;
  const { space } = air;
  const placement = { air: space, sea, origin: settings.sea.origin };
  const { toSea } = regridder(placement, bilinear(placement, "cell"));
  const { addToAir } = regridder(placement, overlaps(placement));
  const leaving = air.bindFlux(netFlux(radiation, 0), settings.air.mixedLayer.relaxation);
  const [seaShare, fromLand, fromSea] = [0, 1, 2].map(() => space.create("cell", 1));
  addToAir(seaShare, maskOf(sea), () => 1);
  const { y } = pointsOf(space.grid, "cell");
  fromLand.write(
    seaShare.read().map((share, n) => (share - 1) * sunlightAt(y[Math.floor(n / space.grid.nx)])),
  );

  return {
    /** On the sea's cells: Q. */
    given,
    /** On the air's cells: the share of each that is over the sea, and what it gets from land and sea. */
    seaShare,
    fromLand,
    fromSea,
    /** Sets those and the air's heating, given the sea's departure from its mean temperature. */
    update(sst: Field): void {
      const { perAir, perSea } = radiation.exchange;
      toSea(given, air.temperature.earlier, perAir);
      sea.combine(given, [1, perSea], [given, sst]);
      sea.clearLand(given);
      space.clear(fromSea);
      addToAir(fromSea, given, () => 1);
      space.combine(air.heating, [1, 1, -1], [fromLand, fromSea, leaving("earlier")]);
    },
  };
}

export type HeatExchange = ReturnType<typeof heatExchange>;
