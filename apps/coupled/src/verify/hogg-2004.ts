// The guide publishes no results. The references were computed with its authors' program, Q-GCM 1.5.

import { days } from "@rossby/core";
import { boundsOf } from "@rossby/core/internal";
import { type Check, checksOf, type Paper } from "@rossby/runner";
import { type CoupledModel, coupledModel } from "../model.ts";
import { SPIN_UP, stepTo } from "./cases.ts";
import { dragChecks, equilibriumChecks, modeChecks, radiationChecks } from "./column.ts";
import { invariantChecks } from "./invariants.ts";
import { HOGG_2004 } from "./notes.ts";

function* spinUpChecks(model: CoupledModel): Generator<Check> {
  const { within } = checksOf("T6 ocean alone");
  const radii = model.coupler.sea?.flow.radii ?? [];
  for (const [n, radius] of [30.43867, 17.29746].entries())
    yield within(1e-6, `radius ${n + 1} [km]`, radii[n] / 1000, radius, "computed");
  const diagnostics = stepTo(model, days(10), 540).diagnose();
  const psi = model.read("psi");
  const size = psi.length / 3;
  for (const [k, peak] of [0.18652, 0.17857, 0.17727].entries()) {
    const [, highest] = boundsOf(psi.subarray(k * size, (k + 1) * size));
    const pressure = model.settings.planet.f0 * (highest - psi[k * size]);
    yield within(0.02, `day 10, largest p${k + 1} − p_wall [m²/s²]`, pressure, peak, "computed");
  }
  for (const [k, energy] of [0.6482, 1.2145, 4.6051].entries()) {
    const ours = diagnostics[`kinetic_energy_${k + 1}`];
    yield within(0.04, `day 10, kinetic energy K${k + 1} [J/m²]`, ours, energy, "computed");
  }
}

function* defaultChecks(model: CoupledModel): Generator<Check> {
  const { near, within, atMost } = checksOf("T7 coupled default");
  const start = model.diagnose();
  yield near("day 0, air's kinetic energy K1 [J/m²]", start.air_kinetic_energy_1, 0, "exact", 1e-9);
  yield within(1e-3, "day 0, K2", start.air_kinetic_energy_2, 1.74337e6, "computed");
  yield within(1e-3, "day 0, K3", start.air_kinetic_energy_3, 2.59287e6, "computed");

  const day = stepTo(model, days(1), 1800).diagnose();
  const { air, sea } = model.settings.radiation;
  const rows = [
    ["mean η1 of the air [m]", day.air_mean_height_1, -100.8],
    ["mean T′ of the air [K]", day.mean_air_temperature - air, -0.775],
    ["mean T′ of the sea [K]", day.mean_sst - sea, 0.466],
    ["convecting fraction of the air", day.air_convecting_fraction, 0.191],
    ["convecting fraction of the sea", day.convecting_fraction, 0.135],
  ] as const;
  for (const [quantity, ours, reference] of rows)
    yield within(0.05, `day 1, ${quantity}`, ours, reference, "computed");

  let eruption = 5;
  const isCalm = () => stepTo(model, days(eruption), 1800).diagnose().air_kinetic_energy_1 <= 1e5;
  while (eruption <= 15 && isCalm()) eruption++;
  yield atMost(15, "day that K1 passes 1e5 J/m²", eruption, 9, "computed");
}

function* using(model: CoupledModel, checks: (model: CoupledModel) => Iterable<Check>) {
  try {
    yield* checks(model);
  } finally {
    model.dispose();
  }
}

export const hogg2004: Paper = {
  name: "coupled-ocean-atmosphere",
  citation: "Hogg, Blundell, Dewar and Killworth (2004), Formulation and users' guide for Q-GCM",
  notes: HOGG_2004,
  async *checks({ threads }) {
    yield* using(coupledModel({ threads }), (model) => [
      ...modeChecks(model),
      ...radiationChecks(model.settings.radiation),
      ...equilibriumChecks(model.settings.radiation),
    ]);
    yield* dragChecks();
    yield* invariantChecks();
    yield* using(coupledModel({ ...SPIN_UP, threads }), spinUpChecks);
    yield* using(coupledModel({ threads }), defaultChecks);
  },
};
