// What the ocean and the atmosphere share: a layered model under a mixed layer.

import {
  BlowUpError,
  type Field,
  type FieldSpace,
  type ModelState,
  type Parts,
  restoreParts,
  saveParts,
  type Workspace,
} from "@rossby/core";
import type { Block } from "@rossby/core/internal";
import { type Leap, Leaps } from "@rossby/integrators/internal";
import {
  arakawaLeapfrog,
  biharmonicViscosity,
  type LayeredModel,
  type LayeredOptions,
  layeredModel,
  type Term,
  viscosity,
} from "@rossby/layered";
import {
  type EkmanFields,
  type EntrainmentFields,
  ekmanLayer,
  entrainment,
} from "@rossby/layered/internal";
import type { FluidName, Settings } from "../settings.ts";
import type { Carried } from "./mixed-layer.ts";

/** The options of the layered model, which counts from the top, that differ between the fluids. */
type Own = Pick<LayeredOptions, "layers" | "initial" | "land" | "region"> & { terms: Term[] };

const HINTS: Record<FluidName, string> = {
  ocean:
    "Use a shorter time.step, or leave it out so that it adapts. A coarser grid needs more friction and diffusion, and a finer one less.",
  atmosphere:
    "Use a shorter time.step or more coupling.substeps. If air_mixed_layer has run away, as it can in the first storms, " +
    "use start: mean or a larger atmosphere.mixedLayer.thicknessDiffusivity.",
};

export abstract class Fluid {
  readonly flow: LayeredModel;
  readonly space: FieldSpace;
  readonly ekman: EkmanFields;
  /** Through the interface that is nearest to the sea's surface. */
  readonly entrainment: EntrainmentFields;
  /** Of the mixed layer, less `meanTemperature` [K]. */
  abstract readonly temperature: Carried;
  abstract readonly meanTemperature: number;
  readonly given: Settings["sea" | "air"];
  /** What the names of its output and its state begin with. */
  readonly prefix: string;
  /** The cells that convected in the last step, for each band of rows. */
  protected readonly convecting: Block<Float64Array>;
  protected readonly leaps: Leaps;

  constructor(
    readonly name: FluidName,
    settings: Settings,
    workspace: Workspace,
    own: Own,
  ) {
    const isSea = name === "ocean";
    const given = isSea ? settings.sea : settings.air;
    const { grid, bottom, walls, friction, averageEvery, layers } = given;
    const stress = ekmanLayer(isSea ? "top" : "bottom");
    const crossing = entrainment(isSea ? 0 : layers.thickness.length - 2, { keepVolumes: isSea });
    const terms = [
      stress,
      crossing,
      ...own.terms,
      viscosity(friction.viscosity),
      biharmonicViscosity(friction.biharmonic),
    ];
    const scheme = arakawaLeapfrog({ averageEvery });
    const { planet } = settings;
    this.flow = layeredModel({ ...own, grid, planet, bottom, walls, terms, scheme, workspace });
    this.space = this.flow.ocean.space;
    this.ekman = stress.fieldsIn(this.flow.ocean);
    this.entrainment = crossing.fieldsIn(this.flow.ocean);
    this.given = given;
    this.prefix = isSea ? "" : "air_";
    this.convecting = workspace.doubles(this.space.bands);
    this.leaps = new Leaps(averageEvery);
  }

  /** Where the layered model has the layer that is k-th from the sea's surface, counted from 0. */
  placeOf(k: number): number {
    return this.name === "ocean" ? k : this.space.layers - 1 - k;
  }

  /** The layer of a field that the mixed layer lies in. */
  firstLayer(field: Field): Field {
    return field.layer(this.placeOf(0));
  }

  /** The share of the area that convected in the last step. */
  get convectingShare(): number {
    return this.convecting.values.reduce((sum, count) => sum + count) / this.space.basin.wetCount;
  }

  /** The fields of the mixed layer, by name. */
  protected abstract get carried(): Record<string, Carried>;

  /** Runs the kernel that sets their next levels and the entrainment. */
  protected abstract mix(leap: Leap): void;

  stableStep(): number {
    const ofFields = Object.values(this.carried).map((field) =>
      field.stableStep(this.leaps.numbers[0], this.flow.courantRate),
    );
    return Math.min(this.flow.stableStep(), ...ofFields);
  }

  step(step: number): void {
    const leap = this.leaps.next(step);
    const fields = Object.values(this.carried);
    for (const field of fields) field.begin(leap, this.firstLayer(this.flow.flow.psi));
    this.mix(leap);
    for (const field of fields) field.finish(leap);
    this.entrainment.update();
    try {
      this.flow.step(step);
    } catch (error) {
      if (!(error instanceof BlowUpError)) throw error;
      throw new BlowUpError({ ...error, field: this.prefix + error.field, hint: HINTS[this.name] });
    }
  }

  get #parts(): Parts {
    const ofFields = Object.entries(this.carried).map(([name, field]) => field.parts(name));
    const { velocity, means } = this.entrainment;
    return Object.assign(
      {
        entrainment: velocity,
        mean_entrainment: means,
        convecting: this.convecting.values,
        mixed_layer_leaps: this.leaps.numbers,
      },
      ...ofFields,
    );
  }

  save(): ModelState {
    const entries = Object.entries({ ...this.flow.save(), ...saveParts(this.#parts) });
    return Object.fromEntries(entries.map(([name, values]) => [`${this.name}_${name}`, values]));
  }

  restore(state: ModelState): void {
    const own = Object.fromEntries(
      Object.entries(state)
        .filter(([name]) => name.startsWith(`${this.name}_`))
        .map(([name, values]) => [name.slice(this.name.length + 1), values]),
    );
    this.flow.restore(own);
    restoreParts(this.#parts, own);
    this.space.wrap(this.entrainment.velocity);
    for (const field of Object.values(this.carried)) field.wrap();
  }
}
