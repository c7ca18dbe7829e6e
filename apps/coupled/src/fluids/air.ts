import {
  type Field,
  type FieldInput,
  formatNumber,
  InputError,
  type Workspace,
} from "@rossby/core";
import type { Leap } from "@rossby/integrators/internal";
import { kernels } from "../kernels.generated.ts";
import { COLDEST } from "../parameters.ts";
import { type Flux, netFlux, sumOfFluxes } from "../radiation.ts";
import type { Settings } from "../settings.ts";
import { Fluid } from "./fluid.ts";
import { Carried, cellValues, maskOf } from "./mixed-layer.ts";

/** ψ of each layer, from the ground up. In equilibrium the first is at rest, and g′η = f0 (ψ_below − ψ_above). */
function initialPsi(settings: Settings): readonly FieldInput[] | undefined {
  const { air, start, equilibrium, planet, sunlightAt } = settings;
  if (air.initial?.psi || start === "mean") return air.initial?.psi;
  let perSunlight = 0;
  const aloft = equilibrium.heights.map((height, k): FieldInput => {
    perSunlight -= (air.layers.reducedGravity[k] * height) / planet.f0;
    const factor = perSunlight;
    return (_x, y) => factor * sunlightAt(y);
  });
  return [0, ...aloft];
}

function initialTemperature({ air, start, equilibrium, radiation, sunlightAt }: Settings) {
  const share = start === "mean" ? 0 : equilibrium.air;
  const balanced: FieldInput = (_x, y) => radiation.air + share * sunlightAt(y);
  return air.initial?.temperature ?? balanced;
}

/** The atmosphere, over a mixed layer whose depth varies. The layered model has it from the top down. */
export class Air extends Fluid {
  readonly temperature: Carried;
  readonly meanTemperature: number;
  /** Of the mixed layer [m]. */
  readonly thickness: Carried;
  /** F₀ − F_m: the heat that the mixed layer gains [W/m²], on cells. */
  readonly heating: Field;
  readonly #settings: Settings;
  readonly #ground: Field;
  readonly #entraining;
  readonly #job;

  constructor(settings: Settings, workspace: Workspace) {
    const { air, planet, radiation } = settings;
    const { layers, mixedLayer } = air;
    super("atmosphere", settings, workspace, {
      layers: {
        thickness: layers.thickness.toReversed(),
        reducedGravity: layers.reducedGravity.toReversed(),
      },
      initial: { psi: initialPsi(settings)?.toReversed(), noise: air.initial?.noise },
      terms: [],
    });
    const { space, ekman } = this;
    this.#settings = settings;
    this.#ground = this.#groundOnCells();
    this.meanTemperature = radiation.air;
    const carrier = { ekman, transportPerStress: planet.f0 * mixedLayer.thickness };
    const temperature = cellValues(space, initialTemperature(settings), {
      key: ["initial", "temperature"],
      offset: radiation.air,
      least: COLDEST,
      units: "K",
    });
    this.temperature = new Carried(space, temperature, { ...mixedLayer, ...carrier, beyond: {} });
    const thickness = cellValues(space, air.initial?.thickness ?? mixedLayer.thickness, {
      key: ["initial", "thickness"],
      offset: 0,
      least: 0,
      units: "m",
    });
    this.thickness = new Carried(space, thickness, {
      ...carrier,
      diffusivity: mixedLayer.thicknessDiffusivity,
      biharmonic: 0,
      beyond: { south: mixedLayer.thickness, north: mixedLayer.thickness },
    });
    this.heating = space.create("cell", 1);

    const capacity = air.density * air.heatCapacity;
    const jump = layers.temperature[1] - layers.temperature[0];
    // All the radiation that the layers absorb crosses the first interface.
    const absorbed = sumOfFluxes(
      [1 / (capacity * jump), netFlux(radiation, 0)],
      [-1 / (capacity * jump), netFlux(radiation, space.layers)],
    );
    this.#entraining = this.#recordOf(absorbed, this.entrainment.velocity);
    this.#job = workspace.load(kernels).record("AirLayer", {
      temperature: this.temperature.job,
      thickness: this.thickness.job,
      entrainment: this.#entraining,
      own: maskOf(space),
      pumping: ekman.pumping,
      heating: this.heating,
      convecting: this.convecting,
      meanThickness: mixedLayer.thickness,
      leastThickness: mixedLayer.minThickness,
      capacity,
      relaxation: mixedLayer.relaxation,
      firstLayer: layers.temperature[0] - radiation.air,
      jump,
    });
  }

  #groundOnCells(): Field {
    const { bottom = [] } = this.flow.ocean;
    const { nx, ny } = this.space.grid;
    const [ceiling] = this.given.layers.thickness;
    const heights = new Float64Array(nx * ny).map((_, cell) => {
      const at = cell + Math.floor(cell / nx);
      return (bottom[at] + bottom[at + 1] + bottom[at + nx + 1] + bottom[at + nx + 2]) / 4 || 0;
    });
    const peak = heights.reduce((highest, height) => Math.max(highest, height));
    if (peak >= ceiling)
      throw new InputError(
        `rises to ${formatNumber(peak, 4)} m, through the first layer of ${ceiling} m.`,
        { key: ["geometry", "bottom"] },
      );
    return this.space.create("cell", 1).write(heights);
  }

  /** `perThickness` is what the flux gains with h, beyond what it gains with the ground. */
  #recordOf({ perHeight, perTemperature }: Flux, out: Field, perThickness = 0) {
    const { air, planet } = this.#settings;
    const { workspace, layout, layers } = this.space;
    const perPsi = new Float64Array(layers);
    air.layers.reducedGravity.forEach((gravity, k) => {
      const weight = (perHeight[k + 1] * planet.f0) / (4 * gravity);
      perPsi[this.placeOf(k)] += weight;
      perPsi[this.placeOf(k + 1)] -= weight;
    });
    return workspace.load(kernels).record("Radiation", {
      layout,
      layers,
      out,
      ground: this.#ground,
      perPsi: workspace.reals(perPsi),
      perThickness: perHeight[0] + perThickness,
      perTemperature,
      perGround: perHeight[0],
      meanThickness: air.mixedLayer.thickness,
    });
  }

  #levels(level: "present" | "earlier") {
    const psi = level === "present" ? this.flow.flow.psi : this.flow.earlierPsi;
    return { psi, thickness: this.thickness[level], temperature: this.temperature[level] };
  }

  /** The area mean of ψ at the ground [m²/s]. Output leaves it out, which keeps the mean surface pressure fixed. */
  get meanPsi(): number {
    const { nx, ny } = this.space.grid;
    const psi = this.firstLayer(this.flow.flow.psi);
    let sum = 0;
    for (let j = 0; j <= ny; j++) {
      for (let i = 0; i < nx; i++) sum += (j % ny === 0 ? 0.5 : 1) * psi.values[psi.index(i, j)];
    }
    return sum / (nx * ny);
  }

  /** Prepares to find a flux's departure from its mean, in a field that each call overwrites. */
  bindFlux(flux: Flux, perThickness = 0): (level: "present" | "earlier") => Field {
    const { workspace, bands } = this.space;
    const out = this.space.create("cell", 1);
    const job = this.#recordOf(flux, out, perThickness);
    return (level) => {
      workspace.load(kernels).run("radiate", job.set(this.#levels(level)), bands);
      return out;
    };
  }

  protected get carried(): Record<string, Carried> {
    return { temperature: this.temperature, thickness: this.thickness };
  }

  protected mix({ span, fresh }: Leap): void {
    const { workspace, bands } = this.space;
    this.#entraining.set(this.#levels(fresh ? "present" : "earlier"));
    workspace.load(kernels).run("stepAirLayer", this.#job.set({ span }), bands);
  }
}
