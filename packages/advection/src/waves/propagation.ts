import {
  type Field,
  type FieldSpace,
  InputError,
  requireKnownOptions,
  requireNumber,
} from "@rossby/core";
import { kernels } from "../kernels.generated.ts";
import { type Accuracy, type Limiter, limiterOf } from "./limiters.ts";
import { propagatePlainly } from "./plain.ts";
import { KERNEL_SOLVERS, type RiemannSolver, roe } from "./riemann.ts";

/** The options of wave propagation (LeVeque 1997). */
export interface WaveOptions extends Accuracy {
  /** Default: `roe()`. Any but `roe()` and `hlle()` runs in plain TypeScript, on one thread. */
  solver?: RiemannSolver | undefined;
  /** The limiter of a colour, which has sharper edges than the water. Default: `mc`. */
  tracerLimiter?: Limiter | undefined;
}

/** Steps on a basin's cells. They read their inputs' periodic margins, and fill those of `out`, which is another field. */
export interface WavePropagation {
  /** 1 at sea and 0 on land, with its margins. */
  readonly wet: Field;
  /** Advances the three layers h, hu and hv by a step [s]. Walls reflect the normal momentum. */
  water(out: Field, state: Field, step: number): void;
  /** Advances c_t + u · ∇c = 0, for the two layers u and v [m/s]. */
  colour(out: Field, colour: Field, velocity: Field, step: number): void;
}

/** What `propagateWaves` needs. */
const SCRATCH_LINES = 181;
const CACHE_LINE = 64;

/**
 * LeVeque's (1997) wave propagation, with transverse terms, for
 *
 *   h_t + ∇·(h u) = 0,   (h u)_t + ∇·(h u u) + ∇(g h²/2) = 0.
 *
 * It is stable while no wave crosses more than a cell in a step, in either direction.
 */
export function wavePropagation(
  space: FieldSpace,
  gravity: number,
  options: WaveOptions = {},
): WavePropagation {
  requireKnownOptions(options, ["solver", "limiter", "tracerLimiter", "order"], ["scheme"]);
  requireNumber(gravity, "positive", ["gravity"]);
  const { solver = roe() } = options;
  if (typeof solver.solve !== "function")
    throw new InputError("must be a Riemann solver, such as roe().", { key: ["scheme", "solver"] });
  const { phi, number: limiter } = limiterOf(options);
  const { workspace, layout, bands, grid, rowBytes } = space;
  const library = workspace.load(kernels);
  const wet = space.create("cell", 1).write(Float64Array.from(space.basin.wet));
  space.wrap(wet);

  const [cell, layer] = [workspace.realBytes, space.layerStride * workspace.realBytes];
  const line = (Math.ceil(((grid.nx + 8) * cell) / CACHE_LINE) | 1) * CACHE_LINE;
  workspace.reserveScratch(SCRATCH_LINES * line);
  const zonal = library.record("WaveSweep", {
    along: cell,
    across: rowBytes,
    normal: layer,
    tangential: 2 * layer,
  });
  const meridional = library.record("WaveSweep", {
    along: rowBytes,
    across: cell,
    normal: 2 * layer,
    tangential: layer,
  });
  const number = KERNEL_SOLVERS.indexOf(solver.solve);
  const waves = library.record("WaveStep", {
    layout,
    zonal,
    meridional,
    wet,
    line,
    solver: number,
    limiter,
    gravity,
  });
  const colours = library.record("ColourStep", {
    layout,
    wet,
    limiter: limiterOf({ order: options.order, limiter: options.tracerLimiter }, "tracerLimiter")
      .number,
  });
  let sideways: Field | undefined;

  return {
    wet,
    water(out, state, step) {
      if (number < 0) {
        space.copy(out, state);
        propagatePlainly({ solver, gravity, phi }, space.basin, out, state, step);
      } else {
        zonal.set({ ratio: step / grid.dx });
        meridional.set({ ratio: step / grid.dy });
        library.run("propagateWaves", waves.set({ state, updated: out }), bands);
      }
      space.wrap(out);
    },
    colour(out, colour, velocity, step) {
      sideways ??= space.create("cell", 2);
      colours.set({
        colour,
        updated: out,
        velocity,
        sideways,
        ratioX: step / grid.dx,
        ratioY: step / grid.dy,
      });
      library.run("sweepColour", colours, bands);
      space.wrap(sideways);
      library.run("crossColour", colours, bands);
      space.wrap(out);
    },
  };
}
