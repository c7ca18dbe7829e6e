import { type Field, type FieldInput, pointsOf, type Workspace } from "@rossby/core";
import type { Leap } from "@rossby/integrators/internal";
import { bottomDrag } from "@rossby/layered";
import { kernels } from "../kernels.generated.ts";
import { COLDEST } from "../parameters.ts";
import type { Settings } from "../settings.ts";
import { Fluid } from "./fluid.ts";
import { Carried, cellValues, maskOf } from "./mixed-layer.ts";

/** The temperature of radiative equilibrium [K] at some y of the ocean. */
const equilibriumAt = ({ radiation, equilibrium, sunlightAt, sea }: Settings, y: number) =>
  radiation.sea + equilibrium.sea * sunlightAt(sea.origin.y + y);

/** [K] */
export function initialSst(settings: Settings): FieldInput {
  const { sea, start, radiation } = settings;
  return (
    sea.initial?.temperature ??
    (start === "mean" ? radiation.sea : (_x, y) => equilibriumAt(settings, y))
  );
}

/** r = δ |f0| / (2H) [1/s], of an Ekman layer on the floor. */
export const bottomDragOf = ({ sea: { friction, layers }, planet }: Settings): number =>
  (friction.ekmanDepth * Math.abs(planet.f0)) / (2 * layers.thickness.slice(-1)[0]);

/** The temperature beyond the equatorward wall, as a departure from the mean. */
function beyondWalls(settings: Settings) {
  const { equatorwardWall: wall, grid } = settings.sea;
  if (wall === "closed") return {};
  const [side, y] =
    settings.planet.f0 > 0 ? ["south", grid.dy / 2] : ["north", grid.ly - grid.dy / 2];
  return { [side]: (wall === "open" ? equilibriumAt(settings, y) : wall) - settings.radiation.sea };
}

/** The ocean, under a mixed layer of fixed depth. */
export class Sea extends Fluid {
  readonly temperature: Carried;
  readonly meanTemperature: number;
  /** The heat that it gives the air, or all that it loses if it runs alone [W/m²], on cells. */
  readonly heatFlux: Field;
  /** F′s on each row [W/m², upward]. Zero if it runs alone. */
  readonly sunlight: Float64Array;
  readonly #job;

  constructor(settings: Settings, workspace: Workspace) {
    const { sea, planet, radiation } = settings;
    const { layers, mixedLayer, land, region } = sea;
    super("ocean", settings, workspace, {
      land,
      region,
      layers: { thickness: layers.thickness, reducedGravity: layers.reducedGravity },
      initial: { psi: sea.initial?.psi, noise: sea.initial?.noise },
      terms: [bottomDrag(bottomDragOf(settings))],
    });
    const { space, ekman } = this;
    this.meanTemperature = radiation.sea;
    const start = cellValues(space, initialSst(settings), {
      key: ["initial", "temperature"],
      offset: radiation.sea,
      least: COLDEST,
      units: "K",
    });
    this.temperature = new Carried(space, start, {
      ...mixedLayer,
      ekman,
      transportPerStress: planet.f0 * mixedLayer.thickness,
      beyond: beyondWalls(settings),
    });
    this.heatFlux = space.create("cell", 1);
    const sunlight = workspace.doubles(
      pointsOf(space.grid, "cell").y.map((y) =>
        settings.fluids === "ocean" ? 0 : settings.sunlightAt(sea.origin.y + y),
      ),
    );
    this.sunlight = sunlight.values;
    this.#job = workspace.load(kernels).record("SeaLayer", {
      temperature: this.temperature.job,
      own: maskOf(space),
      pumping: ekman.pumping,
      heatFlux: this.heatFlux,
      sunlight,
      entrainment: this.entrainment.velocity,
      convecting: this.convecting,
      thickness: mixedLayer.thickness,
      capacity: sea.density * sea.heatCapacity,
      firstLayer: layers.temperature[0] - radiation.sea,
      jump: layers.temperature[0] - layers.temperature[1],
    });
  }

  protected get carried(): Record<string, Carried> {
    return { temperature: this.temperature };
  }

  protected mix({ span }: Leap): void {
    const { workspace, bands } = this.space;
    workspace.load(kernels).run("stepSeaLayer", this.#job.set({ span }), bands);
  }
}
