import {
  BlowUpError,
  type Catalogue,
  Clock,
  InputError,
  type ModelState,
  type Precision,
  requireNumber,
  restoreParts,
  suggest,
  type TimeModel,
  threadsFor,
  Workspace,
} from "@rossby/core";
import { steadyStep } from "@rossby/integrators/internal";
import { joinCatalogues, requireRoom } from "@rossby/layered/internal";
import { type Coupler, couplerOf } from "./coupler/coupler.ts";
import type { Fluid } from "./fluids/fluid.ts";
import { noticesOf } from "./notices.ts";
import type { CoupledOptions } from "./options.ts";
import { catalogueOf } from "./output/catalogue.ts";
import { type Gauge, gaugesOf, readGauges } from "./output/diagnostics.ts";
import { type OutputField, outputFieldsOf } from "./output/fields.ts";
import { probe } from "./output/probe.ts";
import { type Settings, settingsOf } from "./settings.ts";
import { Statistics } from "./statistics/statistics.ts";

function workspaceFor({ fluids, sea, air }: Settings, { precision, threads }: CoupledOptions) {
  const running = [fluids !== "atmosphere" && sea, fluids !== "ocean" && air].filter(
    (fluid) => fluid !== false,
  );
  for (const { grid, layers } of running) requireRoom(grid, 2 * layers.thickness.length, precision);
  requireRoom(sea.grid, 1, precision);
  const points = running.map(({ grid, layers }) => grid.nx * grid.ny * layers.thickness.length);
  return new Workspace({ precision, threads: threads ?? threadsFor(Math.max(...points)) });
}

/**
 * The quasi-geostrophic coupled model of Hogg et al. (2004): a layered atmosphere in a channel above
 * a layered ocean, with a mixed layer in each, driven by sunlight. A step is one of the ocean and
 * several of the atmosphere, all under the same stress and heat flux.
 */
export class CoupledModel implements TimeModel {
  readonly name = "coupled";
  readonly precision: Precision;
  readonly catalogue: Catalogue;
  readonly notices: readonly string[];
  /** @internal */
  readonly settings: Settings;
  /** @internal */
  readonly coupler: Coupler;
  readonly #clock = new Clock();
  readonly #lastStep = new Float64Array(1);
  readonly #fluids: readonly Fluid[];
  readonly #fields: readonly OutputField[];
  readonly #gauges: readonly Gauge[];
  readonly #statistics: Statistics | undefined;
  /** Whether the coupler's fields belong to the present state. */
  #isUpdated = false;

  constructor(options: CoupledOptions) {
    const settings = settingsOf(options);
    const workspace = workspaceFor(settings, options);
    this.settings = settings;
    this.precision = workspace.precision;
    try {
      const coupler = couplerOf(settings, workspace);
      this.coupler = coupler;
      this.#fluids = [coupler.sea, coupler.air].filter((fluid) => fluid !== undefined);
      this.#fields = outputFieldsOf(coupler, settings);
      this.#gauges = gaugesOf(coupler, settings, this.#fields);
      const catalogue = catalogueOf(coupler, settings, this.#fields, this.#gauges);
      this.#statistics = options.statistics && new Statistics(this, catalogue, options.statistics);
      this.catalogue = joinCatalogues(catalogue, [this.#statistics?.catalogue ?? {}]);
      this.notices = [...(options.notices ?? []), ...noticesOf(coupler, settings)];
      this.#update();
    } catch (error) {
      workspace.dispose();
      throw error;
    }
  }

  get time(): number {
    return this.#clock.time;
  }

  get steps(): number {
    return this.#clock.steps;
  }

  #update(): void {
    if (!this.#isUpdated) this.coupler.update(this.time);
    this.#isUpdated = true;
  }

  #substepsOf({ name }: Fluid): number {
    return name === "ocean" ? 1 : this.settings.coupling.substeps;
  }

  /** The time in which the heat fluxes, which are held over a step, cool the thinnest mixed layer [s]. */
  get #coolingTime(): number {
    const { air, sea, radiation, fluids } = this.settings;
    if (fluids === "ocean") return Number.POSITIVE_INFINITY;
    const { perAir, perSea } = radiation.exchange;
    const ofAir = air.density * air.heatCapacity * air.mixedLayer.minThickness;
    const ofSea = sea.density * sea.heatCapacity * sea.mixedLayer.thickness;
    return Math.min(ofAir / (radiation.up[0].perTemperature - perAir), ofSea / perSea);
  }

  /** It stays as it is for as long as it can, since leapfrog starts afresh when it changes. */
  stableStep(): number {
    const [last] = this.#lastStep;
    const step = Math.min(
      steadyStep(last, this.#coolingTime),
      ...this.#fluids.map((fluid) => this.#substepsOf(fluid) * fluid.stableStep()),
    );
    return Math.abs(step - last) < 1e-9 * last ? last : step;
  }

  step(step: number = this.stableStep()): void {
    requireNumber(step, "positive", ["time", "step"]);
    this.#update();
    this.#isUpdated = false;
    try {
      for (const fluid of this.#fluids) {
        const substeps = this.#substepsOf(fluid);
        for (let n = 0; n < substeps; n++) fluid.step(step / substeps);
      }
    } catch (error) {
      throw error instanceof BlowUpError
        ? new BlowUpError({ ...error, step: this.steps + 1 })
        : error;
    }
    this.#lastStep[0] = step;
    this.#clock.tick(step);
    this.#statistics?.afterStep();
  }

  read(name: string): Float64Array {
    this.#update();
    const { fields, constants, statistics = [] } = this.catalogue;
    const values =
      this.#fields.find((field) => field.name === name)?.read() ??
      this.#statistics?.read(name) ??
      constants.find((constant) => constant.name === name)?.values;
    if (values) return Float64Array.from(values);
    const names = [...fields, ...constants, ...statistics].map((each) => each.name);
    throw new InputError(`There is no field "${name}".`, { hint: suggest(name, names) });
  }

  diagnose(): Record<string, number> {
    this.#update();
    return readGauges(this.#gauges);
  }

  /** At a point in the atmosphere's coordinates [m], or in the ocean's if that runs alone. */
  probe(x: number, y: number): Record<string, number | number[]> {
    this.#update();
    return probe(this.coupler, this.settings, x, y);
  }

  save(): ModelState {
    return Object.assign(
      { clock: this.#clock.save(), last_step: this.#lastStep.slice() },
      ...this.#fluids.map((fluid) => fluid.save()),
      this.#statistics?.save(),
    );
  }

  restore(state: ModelState): void {
    for (const fluid of this.#fluids) fluid.restore(state);
    restoreParts({ last_step: this.#lastStep }, state);
    this.#clock.restore(state.clock);
    this.#isUpdated = false;
    this.#statistics?.restore(state);
  }

  dispose(): void {
    this.coupler.surface.workspace.dispose();
  }
}

/** Builds a coupled ocean and atmosphere, at time 0. */
export const coupledModel = (options: CoupledOptions = {}): CoupledModel =>
  new CoupledModel(options);
