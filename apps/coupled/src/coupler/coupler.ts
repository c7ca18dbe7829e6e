// The fluids that run, and what drives each of them.
import { blaming, createBasin, type Field, FieldSpace, type Workspace } from "@rossby/core";
import { separateSeas } from "@rossby/core/internal";
import { Air } from "../fluids/air.ts";
import { cellValues } from "../fluids/mixed-layer.ts";
import { initialSst, Sea } from "../fluids/sea.ts";
import { COLDEST } from "../parameters.ts";
import { type Settings, within } from "../settings.ts";
import { bindGiven } from "./given.ts";
import { type HeatExchange, heatExchange } from "./heat.ts";
import { bindStress } from "./stress.ts";

export interface Coupler {
  readonly sea?: Sea;
  readonly air?: Air;
  /** If the air runs. */
  readonly heat?: HeatExchange;
  /** The ocean's box, even if it does not run. */
  readonly surface: FieldSpace;
  /** The present temperature of that, less its mean [K]. */
  sst(): Field;
  /** Sets the stresses and the heat fluxes of the step that begins at some time [s]. */
  update(time: number): void;
}

function bothFluids(settings: Settings, workspace: Workspace): Coupler {
  const sea = within("ocean", () => new Sea(settings, workspace));
  const air = within("atmosphere", () => new Air(settings, workspace));
  const updateStress = bindStress(air, sea, settings);
  const heat = heatExchange(air, sea.space, sea.heatFlux, settings);
  return {
    sea,
    air,
    heat,
    surface: sea.space,
    sst: () => sea.temperature.present,
    update() {
      updateStress();
      heat.update(sea.temperature.earlier);
    },
  };
}

function oceanAlone(settings: Settings, workspace: Workspace): Coupler {
  const sea = within("ocean", () => new Sea(settings, workspace));
  const { space, ekman } = sea;
  const given = (name: "stressX" | "stressY" | "heatFlux", out: Field, factor: number) =>
    bindGiven(space, out, settings.forcing[name] ?? 0, {
      key: [name === "heatFlux" ? "forcing" : "wind", name],
      factor,
    });
  const stresses = (["stressX", "stressY"] as const).map((name) =>
    given(name, ekman[name], 1 / settings.sea.density),
  );
  const updateHeat = given("heatFlux", sea.heatFlux, 1);
  return {
    sea,
    surface: space,
    sst: () => sea.temperature.present,
    update(time) {
      if (stresses.map((update) => update(time)).includes(true)) ekman.update();
      updateHeat(time);
    },
  };
}

function atmosphereAlone(settings: Settings, workspace: Workspace): Coupler {
  const { sea, forcing, radiation } = settings;
  const air = within("atmosphere", () => new Air(settings, workspace));
  const basin = blaming(["ocean", "geometry", "land"], () => createBasin(sea.grid, sea.land));
  const surface = new FieldSpace(workspace, separateSeas(basin), 1);
  const sst = surface.create("cell", 1);
  const input = forcing.sst ?? initialSst(settings);
  const key = forcing.sst === undefined ? ["ocean", "initial", "temperature"] : ["forcing", "sst"];
  cellValues(surface, input, { key, offset: 0, least: COLDEST, units: "K" });
  const updateSst = bindGiven(surface, sst, input, { key, offset: radiation.sea });
  const updateStress = bindStress(air, undefined, settings);
  const heat = heatExchange(air, surface, surface.create("cell", 1), settings);
  return {
    air,
    heat,
    surface,
    sst: () => sst,
    update(time) {
      updateSst(time);
      updateStress();
      heat.update(sst);
    },
  };
}

const COUPLERS = { both: bothFluids, ocean: oceanAlone, atmosphere: atmosphereAlone };

export const couplerOf = (settings: Settings, workspace: Workspace): Coupler =>
  COUPLERS[settings.fluids](settings, workspace);
