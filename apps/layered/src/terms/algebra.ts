// Terms add and scale.
import { requireNumber } from "@rossby/core";
import { bindPart } from "../spectral/friction.ts";
import type { BoundTerm, Damping, Term } from "./term.ts";

/** A term times a factor. */
export function scaledTerm(term: Term, factor: number): Term {
  requireNumber(factor, "finite", [term.name, "scale"]);
  const { name, damping } = term;
  return {
    name,
    damping: damping && { ...damping, rate: (square, grid) => factor * damping.rate(square, grid) },
    bind(ocean) {
      const { states } = ocean;
      const bound = bindPart(term, ocean);
      const { dampingRate = 0, dampingPerCourantRate = 0, crossFlow } = bound;
      const own = states.create();
      return {
        ...bound,
        fused: undefined,
        addTo(rate, flow) {
          states.clear(own);
          bound.addTo(own, flow);
          states.combine(rate, [1, factor], [rate, own]);
        },
        dampingRate: Math.abs(factor) * dampingRate,
        dampingPerCourantRate: Math.abs(factor) * dampingPerCourantRate,
        ...(crossFlow && { crossFlow: (k, time) => crossFlow(k, time).map((w) => factor * w) }),
      };
    },
  };
}

function sumOfDampings(terms: readonly Term[]): Damping | undefined {
  const dampings = terms.flatMap(({ damping }) => damping ?? []);
  const [first] = dampings;
  if (
    !first ||
    dampings.length < terms.length ||
    dampings.some(({ layers }) => layers !== first.layers)
  )
    return undefined;
  return {
    layers: first.layers,
    rate: (square, grid) => dampings.reduce((sum, each) => sum + each.rate(square, grid), 0),
  };
}

function sumOfBound(terms: readonly BoundTerm[]): BoundTerm {
  const total = (key: "dampingRate" | "dampingPerCourantRate") =>
    terms.reduce((sum, term) => sum + (term[key] ?? 0), 0);
  const reaches = terms.flatMap(({ reach }) => reach ?? []);
  const crossFlows = terms.flatMap(({ crossFlow }) => crossFlow ?? []);
  const crossFlow = (k: number, time: number) =>
    crossFlows.map((each) => each(k, time)).reduce((sum, flow) => sum.map((w, n) => w + flow[n]));
  return {
    addTo(rate, flow) {
      for (const term of terms) term.addTo(rate, flow);
    },
    reach: reaches.length === terms.length ? Math.max(0, ...reaches) : undefined,
    varying: terms.find(({ varying }) => varying)?.varying,
    dampingRate: total("dampingRate"),
    dampingPerCourantRate: total("dampingPerCourantRate"),
    limitStep: (time, step) =>
      terms.reduce((limit, term) => term.limitStep?.(time, limit) ?? limit, step),
    ...(crossFlows.length > 0 && { crossFlow }),
    notices: terms.flatMap(({ notices = [] }) => notices),
  };
}

/** Several terms as one, with one line in the budgets. */
export function sumOfTerms(name: string, terms: readonly Term[]): Term {
  return {
    name,
    damping: sumOfDampings(terms),
    bind: (ocean) => sumOfBound(terms.map((term) => bindPart(term, ocean))),
  };
}
