// The flow as a coarser grid sees it, and what that grid's advection misses (Ross et al. 2023).
import {
  type Axis,
  createBasin,
  createGrid,
  type Field,
  FieldSpace,
  type Grid,
  InputError,
  pointsOf,
  requireKnownOptions,
  requireNumber,
} from "@rossby/core";
import { coarsening, filterFactor, type Spectrum, WaveSpace } from "@rossby/spectral/internal";
import type { BoundCompanion, Companion, Host } from "../companion.ts";
import type { Flow } from "../ocean.ts";
import { Calculus } from "../statistics/calculus.ts";

export const COARSE_FILTERS = ["model", "sharp", "gaussian"] as const;

/** The coarse grid of `coarseGrain`, and its filter. */
export interface CoarseGrainOptions {
  /** The cells of the coarse grid. They need not divide the model's. */
  nx: number;
  ny: number;
  /**
   * What it does to the waves that the coarse grid holds. `model`, the default, is the dealiasing of the
   * spectral scheme on that grid, `sharp` leaves them as they are, and `gaussian` is two coarse cells wide.
   */
  filter?: (typeof COARSE_FILTERS)[number] | undefined;
}

function factorOf({ dealiasing = {} }: Host, grid: Grid, filter: CoarseGrainOptions["filter"]) {
  if (filter === "sharp") return () => 1;
  if (filter !== "gaussian") return filterFactor(dealiasing, grid);
  return (k: number, l: number) =>
    Math.exp(-((2 * k * grid.dx) ** 2 + (2 * l * grid.dy) ** 2) / 24);
}

type Carried = "q" | "u" | "v";

/** A flow on both grids. It makes new fields and waves: borrow their memory. */
class TwoGrids {
  readonly #psi: Spectrum;
  readonly #fineFields: Record<Carried, Field>;
  readonly coarseFields: Record<Carried | "psi", Field>;

  constructor(
    readonly fine: Calculus,
    readonly coarse: Calculus,
    readonly move: ReturnType<typeof coarsening>,
    readonly toCells: ReturnType<typeof coarsening>,
    flow: Flow,
  ) {
    const atCentres = (field: Field) => {
      const waves = fine.waves.create();
      toCells(waves, fine.wavesOf(field), field.shape.position);
      return waves;
    };
    const [psi, q] = [
      flow.spectra?.psi ?? atCentres((flow.centres ?? flow).psi),
      flow.spectra?.q ?? atCentres(flow.q),
    ];
    const fieldsOf = (calculus: Calculus, psi: Spectrum, q: Spectrum) => {
      const [u, v] = calculus.velocityOf(psi);
      return { u, v, q: calculus.fieldOf(q) };
    };
    this.#psi = this.#coarsened(psi);
    this.#fineFields = fieldsOf(fine, psi, q);
    this.coarseFields = {
      ...fieldsOf(coarse, this.#psi, this.#coarsened(q)),
      psi: coarse.fieldOf(this.#psi),
    };
  }

  #coarsened(waves: Spectrum): Spectrum {
    const out = this.coarse.waves.create();
    this.move(out, waves, "cell");
    return out;
  }

  /** The coarse-grained product of a velocity and a field, less the product of the two coarse-grained. */
  flux(velocity: "u" | "v", carried: Carried): Spectrum {
    const [fine, coarse] = [this.#fineFields, this.coarseFields];
    const flux = this.#coarsened(this.fine.product(fine[velocity], fine[carried]));
    this.coarse.waves.combine(
      flux,
      [1, -1],
      [flux, this.coarse.product(coarse[velocity], coarse[carried])],
    );
    return flux;
  }

  /** The convergence of that flux, which the coarse grid's tendency lacks. */
  forcing(carried: Carried): Field {
    const forcing = this.coarse.waves.create();
    this.coarse.converge(forcing, [this.flux("u", carried), this.flux("v", carried)]);
    return this.coarse.fieldOf(forcing);
  }
}

const resolved = (name: Carried | "psi") => (grids: TwoGrids) => grids.coarseFields[name];
const forcing = (name: Carried) => (grids: TwoGrids) => grids.forcing(name);
const pvFlux = (velocity: "u" | "v") => (grids: TwoGrids) =>
  grids.coarse.fieldOf(grids.flux(velocity, "q"));

const FIELDS: [name: string, description: string, units: string, (grids: TwoGrids) => Field][] = [
  ["q_coarse", "coarse-grained PV anomaly", "s-1", resolved("q")],
  ["psi_coarse", "coarse-grained streamfunction", "m2 s-1", resolved("psi")],
  ["u_coarse", "coarse-grained eastward velocity", "m s-1", resolved("u")],
  ["v_coarse", "coarse-grained northward velocity", "m s-1", resolved("v")],
  ["q_subgrid_forcing", "subgrid forcing of PV", "s-2", forcing("q")],
  ["u_subgrid_forcing", "subgrid forcing of u", "m s-2", forcing("u")],
  ["v_subgrid_forcing", "subgrid forcing of v", "m s-2", forcing("v")],
  ["uq_subgrid_flux", "eastward subgrid flux of PV", "m s-2", pvFlux("u")],
  ["vq_subgrid_flux", "northward subgrid flux of PV", "m s-2", pvFlux("v")],
];

function coarseGridOf({ ocean: { space } }: Host, options: CoarseGrainOptions): Grid {
  for (const side of ["nx", "ny"] as const) {
    if (options[side] < 8 || options[side] > space.grid[side])
      throw new InputError(`must be from 8 to the grid's ${space.grid[side]}.`, {
        key: ["coarseGrain", side],
      });
  }
  return createGrid({ ...space.grid, nx: options.nx, ny: options.ny });
}

function bindCoarseGrain(host: Host, options: CoarseGrainOptions): BoundCompanion {
  const { waves, space } = host.ocean;
  if (!waves)
    throw new InputError("needs a doubly periodic box.", {
      key: ["coarseGrain"],
      hint: "Set grid.periodic: xy.",
    });
  const grid = coarseGridOf(host, options);
  const coarseWaves = new WaveSpace(
    new FieldSpace(space.workspace, createBasin(grid), space.layers),
  );
  const [fine, coarse] = [new Calculus(waves), new Calculus(coarseWaves)];
  const move = coarsening(waves, coarseWaves, factorOf(host, grid, options.filter));
  const toCells = coarsening(waves, waves, () => 1);
  const axes = (["y", "x"] as const).map(
    (direction): Axis => ({
      name: `${direction}_coarse`,
      direction,
      description: `${direction === "x" ? "eastward" : "northward"} distance of coarse cell centres`,
      units: "m",
      values: pointsOf(grid, "cell")[direction],
    }),
  );
  const dims = ["layer", ...axes.map(({ name }) => name)];
  return {
    catalogue: {
      axes,
      fields: FIELDS.map(([name, description, units]) => ({ name, description, units, dims })),
      defaultFields: ["q_coarse", "u_coarse", "v_coarse", "q_subgrid_forcing"],
    },
    parts: {},
    from: Number.POSITIVE_INFINITY,
    afterStep() {},
    read(name, flow) {
      const fieldOf = FIELDS.find(([each]) => each === name)?.[3];
      return (
        fieldOf &&
        space.workspace.borrow(() =>
          fieldOf(new TwoGrids(fine, coarse, move, toCells, flow)).read(),
        )
      );
    },
  };
}

/** Adds the coarse-grained flow and its subgrid forcing to the fields of a doubly periodic model. */
export function coarseGrain(options: CoarseGrainOptions): Companion {
  requireKnownOptions(options, ["nx", "ny", "filter"], ["coarseGrain"]);
  for (const side of ["nx", "ny"] as const)
    requireNumber(options[side], "count", ["coarseGrain", side]);
  if (!COARSE_FILTERS.includes(options.filter ?? "model"))
    throw new InputError(`must be model, sharp or gaussian, not ${options.filter}.`, {
      key: ["coarseGrain", "filter"],
    });
  return { name: "coarse-graining", bind: (host) => bindCoarseGrain(host, options) };
}
