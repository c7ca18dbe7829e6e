import { formatLength } from "@rossby/core";
import type { Coupler } from "./coupler/coupler.ts";
import type { Fluid } from "./fluids/fluid.ts";
import type { Settings } from "./settings.ts";

function fluidNotices({ name, flow, space: { grid } }: Fluid): string[] {
  const [radius] = flow.radii;
  const spacing = Math.max(grid.dx, grid.dy);
  return [
    ...flow.notices.map((notice) => `In the ${name}: ${notice}`),
    ...(spacing > radius
      ? [
          `The ${name}'s cells of ${formatLength(spacing)} do not resolve its deformation radius of ${formatLength(radius)}.`,
        ]
      : []),
  ];
}

function isZonal({ surface: { grid, basin } }: Coupler, { air, sea, forcing }: Settings): boolean {
  const breakers = [air.bottom, sea.bottom, air.initial, sea.initial, forcing.sst];
  const isAllSea = grid.periodic !== undefined && basin.wetCount === basin.wet.length;
  return isAllSea && breakers.every((each) => each === undefined);
}

export function noticesOf(coupler: Coupler, settings: Settings): string[] {
  const { sea, air } = coupler;
  const isUnforced = Object.values(settings.forcing).every((field) => field === undefined);
  return [
    ...[sea, air].flatMap((fluid) => (fluid ? fluidNotices(fluid) : [])),
    !air && isUnforced && "The ocean runs alone without wind or heating. Give wind.stressX.",
    air &&
      isZonal(coupler, settings) &&
      "Nothing varies along the channel, so storms can grow only from round-off. Give atmosphere.initial.noise.",
  ].filter((notice) => typeof notice === "string");
}
