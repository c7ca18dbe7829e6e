import {
  formatDuration,
  InputError,
  type ModelState,
  requireKnownOptions,
  requireNumber,
} from "@rossby/core";
import type { BoundCompanion, Companion, Host } from "../companion.ts";
import type { Flow } from "../ocean.ts";
import { checkSampling, MeanSpectra, type SpectraOptions } from "../spectra/means.ts";
import { Budgets } from "./budgets.ts";
import { bindFiltering } from "./filter.ts";
import { meansOf } from "./means.ts";
import { Moments } from "./moments.ts";
import { Period } from "./period.ts";
import { restoreStatistics } from "./restart.ts";
import { separationsOf } from "./separation.ts";
import type { Statistic, Weights } from "./statistic.ts";
import { transportsOf } from "./transports.ts";

/** What `statistics` gathers, and from when. */
export interface StatisticsOptions {
  /** The time [s] from which they are gathered. Default: 0. */
  start?: number | undefined;
  /** Whether to keep the budgets, which cost about one more tendency a step. Default: true. */
  budgets?: boolean | undefined;
  /** Whether to keep the means, variances and transports. Default: true. */
  means?: boolean | undefined;
  /** Whether to keep mean spectra, or when to sample them. Default: true in a doubly periodic box. */
  spectra?: boolean | SpectraOptions | undefined;
}

/** A step that passes the start by less than this share of itself has only met it. */
const SLIVER = 1e-6;

/** The trapezoid rule over the last `share` of a step, with the integrand linear across the step. */
function weightsOf(step: number, share: number): Weights {
  const before = (step * share * share) / 2;
  return { before, after: step * share - before };
}

function meanSpectraOf(
  host: Host,
  { start = 0, spectra }: StatisticsOptions,
): MeanSpectra | undefined {
  const { waves } = host.ocean;
  if (waves && spectra !== false)
    return new MeanSpectra(host, waves, { ...(typeof spectra === "object" && spectra), start });
  if (!spectra) return undefined;
  throw new InputError("needs a doubly periodic box.", {
    key: ["statistics", "spectra"],
    hint: "Set grid.periodic: xy.",
  });
}

function bindStatistics(host: Host, options: StatisticsOptions): BoundCompanion {
  const { ocean } = host;
  const { start = 0 } = options;
  const period = new Period();
  const moments = options.means === false ? undefined : new Moments(ocean, period);
  const budgets = options.budgets === false ? undefined : new Budgets(host);
  const spectra = meanSpectraOf(host, options);
  const filter = bindFiltering(host);
  const watchedFilter = () => (budgets || spectra?.due ? filter : undefined);
  const parts: ModelState = {
    statisticsStart: Float64Array.of(start),
    statisticsWeights: period.weights,
    ...moments?.parts,
    ...budgets?.parts,
    ...spectra?.parts,
  };
  const bounds: Statistic = {
    name: "time_bounds",
    description: "start and end of the statistics",
    units: "s",
    dims: ["bounds"],
    read: ({ time }) => [start, period.duration > 0 ? time : start],
  };
  const statistics = [
    bounds,
    ...(moments ? [meansOf, transportsOf, separationsOf].flatMap((of) => of(ocean, moments)) : []),
    ...(budgets?.statistics(() => period.duration) ?? []),
    ...(spectra?.statistics ?? []),
  ];
  // The time series of the budgets need the filter's last step, even before the start.
  const filtered = filter && budgets?.filtered;
  /** Of the step under way: its length, the share of it that counts, and whether it is the first to count. */
  let [length, share, first] = [0, 0, false];

  return {
    catalogue: { statistics, diagnostics: budgets?.diagnostics ?? [] },
    parts: { ...parts, ...(filtered && { statisticsFiltered: filtered }) },
    from: filtered ? 0 : start,

    beforeStep(flow, step) {
      first = period.duration === 0;
      length = step;
      share = flow.time < start ? (flow.time + step - start) / step : 1;
      if (share >= SLIVER) spectra?.beforeStep(flow, step, share > 1 - SLIVER);
      watchedFilter()?.beforeStep(flow);
      if (share < SLIVER) return;
      period.advance(weightsOf(step, share), () => moments?.gather(flow));
      if (!first) return;
      budgets?.follow(flow);
      budgets?.open(flow, share, (step * share * (1 - share)) / 2);
    },

    atFilter(flow, staged) {
      const filtering = watchedFilter()?.atFilter(flow, staged);
      if (!filtering) return;
      budgets?.atFilter(filtering, length, share < SLIVER ? 0 : share);
      if (spectra?.due) spectra.atFilter(filtering);
    },

    afterStep(flow, step) {
      if (share < SLIVER) return;
      budgets?.afterStep(flow, weightsOf(step, share));
      spectra?.afterStep(flow);
      if (first) budgets?.open(flow, 1 - share, (step * share * (share - 1)) / 2);
    },

    read(name, flow) {
      const statistic = statistics.find((each) => each.name === name);
      if (!statistic) return undefined;
      if (statistic === bounds || period.duration > 0)
        return Float64Array.from(statistic.read(flow));
      throw new InputError(
        `There is no ${name} yet: the statistics start at ${formatDuration(start)}, and the model is at ${formatDuration(flow.time)}.`,
      );
    },

    diagnose: (flow) => budgets?.diagnose(flow) ?? {},

    restore(state: ModelState, { time }: Flow) {
      restoreStatistics(parts, state, time);
      filtered?.set(state.statisticsFiltered ?? [0, 0]);
    },
  };
}

/** Gathers time means, variances, transports, budgets and spectra. The model's `read` gives them by name. */
export function statistics(options: StatisticsOptions = {}): Companion {
  requireKnownOptions(options, ["start", "budgets", "means", "spectra"], ["statistics"]);
  requireNumber(options.start ?? 0, "nonNegative", ["statistics", "start"]);
  for (const name of ["budgets", "means", "spectra"] as const) {
    const given = options[name] ?? true;
    if (name === "spectra" && typeof given === "object") checkSampling(given);
    else if (typeof given !== "boolean")
      throw new InputError("must be true or false.", { key: ["statistics", name] });
  }
  return { name: "statistics", bind: (host) => bindStatistics(host, options) };
}
