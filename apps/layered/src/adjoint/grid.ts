// A scheme on the grid, linearised.
import type { AdvectionScheme } from "@rossby/advection";
import { type Field, InputError } from "@rossby/core";
import { Inversion } from "../dynamics/inversion.ts";
import type { LayeredModel } from "../model.ts";
import type { Flow } from "../ocean.ts";
import type { State } from "../state.ts";
import { bindCurrent, bindTotalPv } from "../surroundings.ts";
import type { Term } from "../terms/term.ts";
import { type LinearAdvection, linearArakawa, linearUpwind } from "./advection.ts";
import { inversionTranspose } from "./inversion.ts";
import { isFriction, type LinearOcean } from "./linear-ocean.ts";
import { transposeOf } from "./transpose.ts";
import { indexOf } from "./unknowns.ts";

type Base = Omit<Flow, "time">;

function advectionOf({ ocean }: LayeredModel, scheme: AdvectionScheme): LinearAdvection {
  if (scheme.upwind) return linearUpwind(ocean, scheme, scheme.upwind);
  if (scheme.name === "arakawa" && !ocean.wallNodes) return linearArakawa(ocean);
  throw new InputError(
    `${scheme.name}${ocean.wallNodes ? " with wallNodes" : ""} has no adjoint.`,
    {
      key: ["scheme"],
      hint: "Use upwind3, upwind5, arakawa or spectral.",
    },
  );
}

export function linearGrid(
  model: LayeredModel,
  scheme: AdvectionScheme,
  terms: readonly Term[],
): LinearOcean<State, Base> {
  const { ocean } = model;
  const { space, states } = ocean;
  const frictions = terms.flatMap((term, place) => {
    const bound = term.bind(ocean);
    return isFriction(term, bound)
      ? [{ place, addTo: bound.addTo.bind(bound), reach: bound.reach as number }]
      : [];
  });
  const [advection, inversion] = [advectionOf(model, scheme), new Inversion(ocean)];
  const [transposes, invertWeights] = [
    frictions.map((term) => transposeOf(ocean, term)),
    inversionTranspose(ocean, inversion),
  ];
  const [totalPv, current, psi] = [bindTotalPv(ocean), bindCurrent(ocean), space.create("vertex")];
  const [source, factors] = [states.create(), new Float64Array(terms.length)];
  const carried = (base: Base) => ({ q: totalPv(base.q), psi: current(base.psi) });
  // The inversion fills the margins of its state, and those of a weight must stay empty.
  const inverted = states.create();
  const flowOf = (change: State) => {
    states.combine(inverted, [1], [change]);
    inversion.invert(psi, inverted);
    return { ...inverted, psi, time: 0 };
  };
  function copy(out: Field, field: Field): void {
    space.combine(out, [1], [field]);
    space.wrap(out);
  }
  /** A point that repeats another gives it its weight, and so does a vertex inland to its shore. */
  function addWeights(
    { values, shape: { width, height } }: Field,
    weights: Float64Array,
    shoreOf?: Int32Array,
  ): void {
    for (let n = 0; n < weights.length; n++) {
      const [point, layer] = [n % (width * height), Math.floor(n / (width * height))];
      const { i = point % width, j = Math.floor(point / width) } =
        space.shores.all[shoreOf?.[point] ?? -1]?.vertices[0] ?? {};
      values[indexOf(space, i, j) + layer * space.layerStride] += weights[n];
    }
  }

  return {
    ...{ source, factors, create: () => states.create(), combine: states.combine.bind(states) },
    keep(state, base = { ...states.create(), psi: space.create("vertex") }) {
      copy(base.q, state.q);
      copy(base.psi, model.flow.psi);
      base.circulation.set(state.circulation);
      return base;
    },
    tangent(rate, change, base) {
      const flow = flowOf(change);
      advection.tangent(rate, flow, carried(base));
      for (const { addTo } of frictions) addTo(rate, flow);
      rate.means.fill(0);
      space.clearLand(rate.q);
    },
    adjoint(sum, weight, base) {
      const [weights, top] = [{ ...sum, psi }, source.q.layer(0)];
      space.clear(psi);
      advection.adjoint(weights, weight, carried(base));
      for (const [n, transpose] of transposes.entries())
        factors[frictions[n].place] += transpose(weights, weight, base);
      invertWeights(sum, psi);
      space.clearLand(sum.q);
      space.combine(top, [1, 1], [top, weight.q.layer(0)]);
      for (let n = 0; n < weight.circulation.length; n++)
        source.circulation[n] += weight.circulation[n];
    },
    present: () => ({ psi: model.flow.psi.read(), q: model.flow.q.read() }),
    observe(change) {
      const flow = flowOf(change);
      return { psi: flow.psi.read(), q: flow.q.read() };
    },
    inject(sum, weights) {
      psi.values.fill(0);
      if (weights.psi) addWeights(psi, weights.psi, space.shores.ofVertex);
      if (weights.q) addWeights(sum.q, weights.q);
      invertWeights(sum, psi);
      space.clearLand(sum.q);
    },
    write(out, { q, circulation }) {
      states.clear(out);
      space.clearLand(out.q.write(q));
      out.circulation.set(circulation);
    },
    read: ({ q, circulation }) => ({ q: q.read(), circulation: circulation.slice() }),
    shift(saved, { q, circulation }) {
      const change = q.read();
      saved.q = saved.q.map((value, n) => value + change[n]);
      if (saved.circulation)
        saved.circulation = saved.circulation.map((value, n) => value + circulation[n]);
    },
  };
}
