import { probeField } from "@rossby/layered/internal";
import type { Coupler } from "../coupler/coupler.ts";
import type { Fluid } from "../fluids/fluid.ts";
import type { Settings } from "../settings.ts";

function probeFluid(fluid: Fluid, x: number, y: number) {
  const { flow, space, temperature, meanTemperature } = fluid;
  const { psi, q } = flow.probe(x, y);
  const inOrder = (values: number[]) => values.map((_, k) => values[fluid.placeOf(k)]);
  const [departure] = probeField({ space }, temperature.present, x, y);
  return { psi: inOrder(psi), q: inOrder(q), temperature: meanTemperature + departure };
}

/** The ocean's values are left out where it does not lie under the air. */
export function probe(
  { sea, air, surface, sst }: Coupler,
  { sea: { origin }, radiation }: Settings,
  x: number,
  y: number,
): Record<string, number | number[]> {
  const ofSea = (east: number, north: number) => {
    const { psi, q } = sea ? probeFluid(sea, east, north) : {};
    const [departure] = probeField({ space: surface }, sst(), east, north);
    return { ...(psi && q && { psi, q }), sst: radiation.sea + departure };
  };
  if (!air) return ofSea(x, y);
  const { psi, q, temperature } = probeFluid(air, x, y);
  const period = air.space.grid.lx;
  const [east, north] = [(((x - origin.x) % period) + period) % period, y - origin.y];
  const isAtSea = east <= surface.grid.lx && north >= 0 && north <= surface.grid.ly;
  return {
    ...(isAtSea && ofSea(east, north)),
    air_psi: psi.map((value) => value - air.meanPsi),
    air_q: q,
    air_temperature: temperature,
  };
}
