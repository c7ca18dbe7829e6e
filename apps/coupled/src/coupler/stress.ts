// The stress between the fluids, from their flows a step ago.
import type { FieldSpace } from "@rossby/core";
import { slipLengthOf } from "@rossby/core/internal";
import type { Air } from "../fluids/air.ts";
import type { Sea } from "../fluids/sea.ts";
import { kernels } from "../kernels.generated.ts";
import type { Settings } from "../settings.ts";
import { bilinear, regridder } from "./regrid.ts";

const AXES = ["X", "Y"] as const;

const vectorIn = (space: FieldSpace) => ({
  X: space.create("vertex", 1),
  Y: space.create("vertex", 1),
});

type Vector = ReturnType<typeof vectorIn>;

function dragJob(space: FieldSpace, { coupling, air, planet }: Settings, wind: Vector) {
  return space.workspace.load(kernels).record("Drag", {
    layout: space.layout,
    windX: wind.X,
    windY: wind.Y,
    land: space.land.vertex,
    // The stress on the air opposes the wind.
    coefficient: -coupling.drag,
    turning: coupling.drag / (air.mixedLayer.thickness * planet.f0),
    inverseDx: 1 / space.grid.dx,
    inverseDy: 1 / space.grid.dy,
  });
}

/** Prepares to set the stress on the air as if the surface were at rest, and to return the wind. */
function bindDrag(air: Air, settings: Settings): () => Vector {
  const { space, ekman, flow } = air;
  const wind = vectorIn(space);
  const slipAt = (side: "south" | "north") =>
    1 / (1 + space.grid.dy / (2 * slipLengthOf(settings.air.walls, side)));
  const job = dragJob(space, settings, wind).set({
    stressX: ekman.stressX,
    stressY: ekman.stressY,
    southernSlip: slipAt("south"),
    northernSlip: slipAt("north"),
  });
  return () => {
    job.set({ psi: air.firstLayer(flow.earlierPsi) });
    space.workspace.load(kernels).run("dragOfWind", job, space.bands);
    return wind;
  };
}

/** Prepares to hand the air's stress to the sea, and to change it on both sides for the current. */
function bindHandover(air: Air, sea: Sea, settings: Settings): (wind: Vector) => void {
  const { space } = sea;
  const placement = { air: air.space, sea: space, origin: settings.sea.origin };
  const { toSea, addToAir } = regridder(placement, bilinear(placement, "vertex"));
  const factor = (-settings.coupling.stressFactor * settings.air.density) / settings.sea.density;
  const handOver = () => {
    for (const axis of AXES) toSea(sea.ekman[`stress${axis}`], air.ekman[`stress${axis}`], factor);
  };
  if (!settings.coupling.current) return handOver;

  const [windAtSea, change] = [vectorIn(space), vectorIn(space)];
  const job = dragJob(space, settings, windAtSea).set({ stressX: change.X, stressY: change.Y });
  const { dx, dy, ny } = air.space.grid;
  // A vertex on a wall stands for half a cell.
  const areaShare = (row: number) =>
    ((row % ny === 0 ? 2 : 1) * space.grid.dx * space.grid.dy) / (dx * dy);
  return (wind) => {
    handOver();
    for (const axis of AXES) toSea(windAtSea[axis], wind[axis], 1);
    job.set({ psi: sea.firstLayer(sea.flow.earlierPsi) });
    space.workspace.load(kernels).run("correctForCurrent", job, space.bands);
    for (const axis of AXES) {
      const stress = sea.ekman[`stress${axis}`];
      space.combine(stress, [1, factor], [stress, change[axis]]);
      addToAir(air.ekman[`stress${axis}`], change[axis], areaShare);
    }
  };
}

/** Prepares to set the stress and the Ekman pumping of the air, and of the sea if it runs. */
export function bindStress(air: Air, sea: Sea | undefined, settings: Settings): () => void {
  const drag = bindDrag(air, settings);
  const handOver = sea && bindHandover(air, sea, settings);
  return () => {
    const wind = drag();
    handOver?.(wind);
    for (const { space, ekman } of sea ? [air, sea] : [air]) {
      for (const axis of AXES) space.wrap(ekman[`stress${axis}`]);
      ekman.update();
    }
  };
}
