import { InputError, type Points, type Workspace } from "@rossby/core";
import {
  type Block,
  type Facing,
  type KernelRecord,
  type Kernels,
  requireMemory,
  SIDES,
} from "@rossby/core/internal";
import type { CabaretOptions } from "../cabaret.ts";
import { kernels } from "../kernels.generated.ts";
import { FACE_RECORD, type GasBoundary, writeBoundary } from "./boundaries.ts";
import { centresOf, GAS_QUANTITIES, type GasGrid, type GasValues } from "./gas.ts";
import { conservedOf, facesOf, primitivesOf } from "./start.ts";
import { createState, type GasParts, lineBytes, stateBytes } from "./storage.ts";

export const SONIC_RULES = ["riemann", "upwind"] as const;

/** The options of CABARET for a gas. */
export interface CabaretGasOptions extends CabaretOptions {
  /** The ratio of the specific heats. Default: 1.4. */
  gamma?: number | undefined;
  /**
   * What a face takes where u + c or u − c changes sign between its cells. `upwind` gives it the upwind
   * cell's own invariant, which is sharp on moderate shocks, and fails on strong ones and in a transonic rarefaction.
   * `riemann`, the default, mends that: a jump takes its exact solution, and a rarefaction the mean of the two cells.
   */
  sonic?: (typeof SONIC_RULES)[number] | undefined;
}

/** A value that is not positive, and its place [m]. */
export interface GasFault {
  quantity: "density" | "pressure";
  value: number;
  x: number;
  y: number;
}

type Library = typeof kernels;

/** Rows in one task, each of which repeats half a step of two more. */
const BAND = 32;
/** What `stepGas` needs. */
const SCRATCH_LINES = 67;
/** The numbers in a task's report. */
const REPORT = 5;
/** The 64-bit numbers for each cell that a start or a checkpoint holds at one time. */
const COPIES = 40;

/**
 * CABARET for the Euler equations of an ideal gas (Karabasov and Goloviznin 2007). Cells hold
 * (ρ, ρu, ρv, ρE), and faces hold a state of their own. The sides are walls until `bound` says otherwise.
 */
export class CabaretGas {
  readonly gamma: number;
  readonly centres: Points;
  /** max (|u| + c)/dx or (|v| + c)/dy [1/s]. The step times this must stay below 1, or ½ in two dimensions. */
  courantRate = 0;
  readonly #grid: GasGrid;
  readonly #library: Kernels<Library>;
  readonly #job: KernelRecord<Library, "GasStep">;
  readonly #reports: Block<Float64Array>;
  readonly #sides: Block<Float64Array>[];
  readonly #kinds = new Map<Facing, GasBoundary>();
  readonly #states: ReturnType<typeof createState>[];

  /** Refuses a grid that does not fit in memory. Returns the bytes that it needs. */
  static requireRoom(nx: number, ny: number, realBytes: number): number {
    const bytes = 2 * stateBytes(nx, ny, realBytes) + SCRATCH_LINES * lineBytes(nx, realBytes);
    requireMemory(bytes, 8 * COPIES * nx * ny);
    return bytes + 8 * COPIES * nx * ny;
  }

  constructor(
    workspace: Workspace,
    grid: GasGrid,
    { gamma = 1.4, limiter = true, sonic = "riemann" }: CabaretGasOptions = {},
  ) {
    if (!(gamma > 1 && Number.isFinite(gamma)))
      throw new InputError(`must be above 1, not ${gamma}.`, { key: ["gas", "gamma"] });
    if (!SONIC_RULES.includes(sonic))
      throw new InputError(`must be riemann or upwind, not ${sonic}.`, {
        key: ["scheme", "sonic"],
      });
    this.gamma = gamma;
    this.#grid = grid;
    this.centres = { x: centresOf(grid.edges.x), y: centresOf(grid.edges.y) };
    const [nx, ny] = [this.centres.x.length, this.centres.y.length];
    const line = lineBytes(nx, workspace.realBytes);
    this.#library = workspace.load(kernels);
    this.#states = [0, 1].map(() => createState(workspace, nx, ny));
    this.#sides = SIDES.map(({ di }) => workspace.doubles(FACE_RECORD * (di === 0 ? nx : ny)));
    this.#reports = workspace.doubles(REPORT * Math.ceil(ny / BAND));
    workspace.reserveScratch(SCRATCH_LINES * line);

    const [zonal, meridional] = (["x", "y"] as const).map((name, axis) => {
      const edges = grid.edges[name];
      return this.#library.record("GasSweep", {
        periodic: Number(this.#isPeriodic(name)),
        start: this.#sides[2 * axis],
        end: this.#sides[2 * axis + 1],
        inverseWidths: workspace.reals(edges.slice(1).map((edge, n) => 1 / (edge - edges[n]))),
      });
    });
    this.#job = this.#library.record("GasStep", {
      ...{ nx, ny, band: BAND, planar: Number(ny > 1), line, zonal, meridional, gamma },
      limiter: Number(limiter),
      riemann: Number(sonic === "riemann"),
      reports: this.#reports,
    });
  }

  #isPeriodic(axis: "x" | "y"): boolean {
    return this.centres[axis].length > 1 && Boolean(this.#grid.periodic?.includes(axis));
  }

  /** The whole state. Call `survey` after writing to it. */
  get parts(): GasParts {
    return this.#states[0].parts;
  }

  /** The gas in the cells. */
  read(): GasValues {
    return primitivesOf(this.parts.cells.read(), this.gamma);
  }

  /** Sets the condition of a side for the end of the next step, and for all later ones. */
  bound(side: Facing, boundary: GasBoundary): void {
    this.#kinds.set(side, boundary);
    writeBoundary(this.#sides[SIDES.indexOf(side)].values, side, boundary, this.gamma);
  }

  /** Starts from a gas that can be sampled at any points, once the sides are bound. */
  start(gasOn: (points: Points) => GasValues): GasFault | undefined {
    const { centres, gamma, parts } = this;
    const cells = gasOn(centres);
    parts.cells.write(conservedOf(cells, gamma));
    for (const axis of centres.y.length > 1 ? (["x", "y"] as const) : (["x"] as const)) {
      const faces = gasOn({ ...centres, [axis]: this.#grid.edges[axis] });
      const periodic = this.#isPeriodic(axis);
      if (!periodic) this.#imposeSides(faces, axis);
      const values = facesOf(faces, cells, centres.x.length, axis, periodic, gamma);
      parts[axis === "x" ? "westFaces" : "southFaces"]?.write(values);
    }
    return this.survey();
  }

  /** Nothing crosses a wall even in the first half step, and a prescribed face has its state from the start. */
  #imposeSides(faces: GasValues, axis: "x" | "y"): void {
    const [nx, ny] = [this.centres.x.length, this.centres.y.length];
    const [count, stride, last] = axis === "x" ? [ny, nx + 1, nx] : [nx, 1, nx * ny];
    for (const side of SIDES.filter(({ di }) => (di === 0) === (axis === "y"))) {
      const { kind = "wall", outside, walls } = this.#kinds.get(side) ?? {};
      for (let n = 0, at = side.di + side.dj > 0 ? 0 : last; n < count; n++, at += stride) {
        if (kind === "wall" || (walls && walls[n] > 0)) faces[axis === "x" ? "u" : "v"][at] = 0;
        else if (kind === "prescribed" && outside)
          for (const name of GAS_QUANTITIES) faces[name][at] = outside[name][n];
      }
    }
  }

  /** Measures the state as it is. */
  survey(): GasFault | undefined {
    return this.#run("surveyGas");
  }

  /** Advances by a step [s]. If that fails, it returns the fault and leaves the state as it was. */
  step(step: number): GasFault | undefined {
    this.#job.set({ step });
    const fault = this.#run("stepGas");
    if (!fault) this.#states.reverse();
    return fault;
  }

  #run(kernel: "stepGas" | "surveyGas"): GasFault | undefined {
    const reports = this.#reports.values;
    this.#job.set({ state: this.#states[0], updated: this.#states[1] });
    this.#library.run(kernel, this.#job, reports.length / REPORT);
    let rate = 0;
    for (let at = 0; at < reports.length; at += REPORT) {
      if (reports[at + 1] !== 0) return this.#faultOf(reports.subarray(at + 1));
      rate = Math.max(rate, reports[at]);
    }
    this.courantRate = rate;
    return undefined;
  }

  #faultOf([code, column, row, value]: Float64Array): GasFault {
    const exponent = code > 2 ? (2 * this.gamma) / (this.gamma - 1) : 1;
    return {
      quantity: code === 1 ? "density" : "pressure",
      value: -(Math.abs(value) ** exponent),
      x: (code === 3 ? this.#grid.edges : this.centres).x[column],
      y: (code === 4 ? this.#grid.edges : this.centres).y[row],
    };
  }
}
