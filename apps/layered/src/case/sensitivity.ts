// A layered case as `rossby sensitivity` sees it.
import { formatNumber, InputError } from "@rossby/core";
import { formatUnits } from "@rossby/core/internal";
import { type FieldContext, resolveField } from "@rossby/io";
import {
  type Analysis,
  type Answer,
  type Environment,
  type Fact,
  mapsAnswer,
} from "@rossby/runner";
import { pointsAt, stepperOf } from "@rossby/runner/internal";
import { type Cost, energyCost, misfitCost, transportCost } from "../adjoint/costs.ts";
import { differentiableRun, type Gradient } from "../adjoint/differentiable.ts";
import { steppedPoints } from "../lattice.ts";
import type { LayeredModel } from "../model.ts";
import { oceanOf, startOf } from "./build.ts";
import { factsOf } from "./facts.ts";
import type { GivenCase, LayeredCase } from "./schema.ts";
import { schemeOf } from "./scheme.ts";
import { waterOf } from "./terms.ts";

async function costOf({ sensitivity, time }: LayeredCase, context: FieldContext): Promise<Cost> {
  const { cost = "energy", section, data, layer, times } = sensitivity ?? {};
  for (const [name, given, owner] of [
    ["section", section, "transport"],
    ["data", data, "misfit"],
  ] as const)
    if ((given !== undefined) !== (cost === owner))
      throw new InputError(cost === owner ? "is missing." : `belongs to cost: ${owner}.`, {
        key: ["sensitivity", name],
      });
  if (section) {
    const [from, to] = pointsAt(section, context.region, ["sensitivity", "section"]);
    return transportCost({ section: [from, to], layer, times });
  }
  if (data === undefined) {
    if (layer !== undefined)
      throw new InputError("has no place with the energy, which is that of all layers.", {
        key: ["sensitivity", "layer"],
      });
    return energyCost({ times });
  }
  const role = {
    key: ["sensitivity", "data"],
    units: "m2 s-1",
    until: times?.at(-1) ?? time.end,
    layer: layer ?? 1,
  };
  return misfitCost({ data: await resolveField(data, role, context), layer, times });
}

/** The units of one quantity over those of another. Each is a list such as `m2 s-1`. */
function quotient(above: string, below: string): string {
  const powers = new Map<string, number>();
  for (const [sign, units] of [
    [1, above],
    [-1, below],
  ] as const)
    for (const [, base, power] of units.matchAll(/([A-Za-z]+)(-?\d*)/g))
      powers.set(base, (powers.get(base) ?? 0) + sign * Number(power || 1));
  return (
    [...powers]
      .flatMap(([base, power]) => (power === 0 ? [] : `${base}${power === 1 ? "" : power}`))
      .join(" ") || "1"
  );
}

const COEFFICIENTS = [
  ["bottomDrag", "bottom drag", "s-1"],
  ["viscosity", "viscosity", "m2 s-1"],
  ["biharmonic", "biharmonic viscosity", "m4 s-1"],
] as const;

function answerOf(
  model: LayeredModel,
  { friction, time }: LayeredCase,
  cost: Cost,
  gradient: Gradient,
): Answer {
  const { space, states } = model.ocean;
  const stepped = steppedPoints(space, states.position);
  const atSea = (values: Float64Array) =>
    values.map((value, n) => (stepped[n % stepped.length] ? value : Number.NaN));
  const [own, other] = states.position === "cell" ? ["", "_vertex"] : ["_vertex", ""];
  const map = (name: string, of: string, units: string, dims: string[], values: Float64Array) => ({
    ...{ name: `gradient_${name}`, dims, values },
    ...{ description: `gradient with respect to ${of}`, units: quotient(cost.units, units) },
  });
  const fact = (name: string, label: string, value: number, units: string): Fact => ({
    name,
    label,
    value,
    text: `${formatNumber(value, 6)} ${formatUnits(units)}`,
  });
  const slopes = COEFFICIENTS.filter(([key]) => friction[key] > 0).map(([key, name, units]) =>
    fact(
      key,
      `Its derivative by friction.${key}`,
      gradient.terms[name] / friction[key],
      quotient(cost.units, units),
    ),
  );
  return {
    ...mapsAnswer(model, cost.times?.at(-1) ?? time.end, [
      map("q", "the first q", "s-1", ["layer", `y${own}`, `x${own}`], atSea(gradient.q)),
      map("curl", "the wind's curl", "N m-3", [`y${own}`, `x${own}`], atSea(gradient.curl)),
      map(
        "stress_x",
        "the eastward stress",
        "N m-2",
        [`y${other}`, `x${own}`],
        gradient.stressX.values,
      ),
      map(
        "stress_y",
        "the northward stress",
        "N m-2",
        [`y${own}`, `x${other}`],
        gradient.stressY.values,
      ),
    ]),
    results: {
      cost: gradient.value,
      gradient: {
        ...Object.fromEntries(slopes.map(({ name, value }) => [name, value])),
        circulation: Array.from(gradient.circulation),
      },
    },
    findings: [fact("cost", `The ${cost.name}`, gradient.value, cost.units), ...slopes],
    notices: [],
  };
}

export async function sensitivityOf(given: GivenCase, environment: Environment): Promise<Analysis> {
  const { options, resolved, context, fit } = await oceanOf(given, environment);
  const { time, precision } = resolved;
  const cost = await costOf(resolved, context);
  const { initial } = await startOf(options, resolved, context);
  const stepping = {
    scheme: schemeOf(resolved),
    stepper: stepperOf(time.stepper),
    cfl: time.cfl,
    precision,
    threads: environment.threads,
  };
  const run = differentiableRun(
    { ...options, ...stepping, initial, water: waterOf(resolved) },
    { until: time.end, step: time.step },
  );
  return {
    facts: [...fit.facts, ...factsOf(run.model, resolved)],
    notices: run.model.notices,
    *solve() {
      try {
        return answerOf(run.model, resolved, cost, yield* run.differentiating(cost));
      } finally {
        run.dispose();
      }
    },
  };
}
