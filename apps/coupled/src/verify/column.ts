// The checks that take no step: modes, radiation, the equilibrium start and the drag.
import { hours } from "@rossby/core";
import { type Check, checksOf } from "@rossby/runner";
import { factsOf } from "../case/facts.ts";
import { type CoupledModel, coupledModel } from "../model.ts";
import { equilibriumOf, type Radiation } from "../radiation.ts";

type Row = [quantity: string, computed: number, reference: number];

const within = (name: string, share: number, rows: Row[]): Check[] =>
  rows.map((row) => checksOf(name).within(share, ...row, "computed"));

/** From the start-up report of the default case. */
export function modeChecks(model: CoupledModel): Check[] {
  const facts = Object.fromEntries(factsOf(model).map(({ name, value }) => [name, [value].flat()]));
  const { oceanRadii, atmosphereRadii, oceanBiharmonicDamping: damping } = facts;
  return within("T1 modes", 1e-6, [
    ["ocean's first radius [km]", oceanRadii[0] / 1000, 51.48926],
    ["ocean's second radius [km]", oceanRadii[1] / 1000, 31.80182],
    ["air's first radius [km]", atmosphereRadii[0] / 1000, 465.1968],
    ["air's second radius [km]", atmosphereRadii[1] / 1000, 243.2027],
    ["A4 damps an eddy in [days]", damping[0] / hours(24), 11.10948],
    ["A4 damps grid noise in [hours]", damping[1] / hours(1), 8.68056],
  ]);
}

export function radiationChecks({ air, sea, up, down, emission }: Radiation): Check[] {
  const name = "T2 radiation";
  return [
    checksOf(name).near("mean temperature of the air [K]", air, 301.19262, "computed", 1e-4),
    checksOf(name).near("mean temperature of the sea [K]", sea, 300.62621, "computed", 1e-4),
    ...within(name, 1e-4, [
      ["F↑m [W/m²]", up[0].mean, 207.95001],
      ["F↑3 [W/m²]", up[3].mean, 210],
      ["F↓1 [W/m²]", down[0].mean, -46.65637],
      ["D↑0", emission.perSea, 6.162461],
      ["D↓m", emission.perAir, -3.09868],
      ["D↑m", up[0].perTemperature, 2.837368],
      ["D↑3", up[3].perTemperature, 2.246882],
      ["B↑m", up[0].perHeight[0], -0.020513],
      ["B↓1", down[0].perHeight[0], 0.00835453],
      ["B↑3", up[3].perHeight[0], -0.0186024],
      ["A↓1,1", down[0].perHeight[1], 1.14311e-3],
      ["A↓1,2", down[0].perHeight[2], -7.02526e-4],
      ["A↑3,1", up[3].perHeight[1], -9.67619e-4],
      ["A↑3,2", up[3].perHeight[2], -7.57792e-4],
    ]),
  ];
}

export function equilibriumChecks(radiation: Radiation): Check[] {
  const [lowest, all] = [equilibriumOf(radiation, 1), equilibriumOf(radiation)];
  return within("T3 equilibrium, per W/m²", 1e-4, [
    ["η1 with η2 = 0 [m]", lowest.heights[0], 111.1206],
    ["air with η2 = 0 [K]", lowest.air, -0.397207],
    ["sea with η2 = 0 [K]", lowest.sea, -0.391936],
    ["η1 [m]", all.heights[0], 109.1428],
    ["η2 [m]", all.heights[1], 18.3856],
    ["air [K]", all.air, -0.391858],
    ["sea [K]", all.sea, -0.386986],
  ]);
}

/** The flow has a wind of (10, 5) m/s on the first vertex of its middle row. */
export function dragChecks(): Check[] {
  const [n, side] = [8, 8e6];
  const psi = (x: number, y: number) =>
    ((5 * side) / n / Math.sin((2 * Math.PI) / n)) *
      Math.sin((2 * Math.PI * x) / side) *
      Math.sin((Math.PI * y) / side) -
    10 * y;
  const model = coupledModel({
    fluids: "atmosphere",
    atmosphere: { grid: { nx: n, ny: n, lx: side, ly: side }, initial: { psi: [psi, psi, psi] } },
    ocean: { grid: { nx: 2, ny: 2, lx: side / 2, ly: side / 2 } },
  });
  const [x, y] = ["x", "y"].map((axis) => -model.read(`air_stress_${axis}`)[(n / 2) * (n + 1)]);
  // (3.2) with H f0 = 0.1 m/s, and (3.3).
  const [u, v] = [10 - y / 0.1, 5 + x / 0.1];
  const speed = Math.hypot(u, v);
  const { near } = checksOf("T4 drag");
  return [
    near("|u| of the mixed layer [m/s]", speed, 11.066408, "computed", 1e-6),
    near("τx [m²/s²]", x, 0.1308077, "computed", 1e-7),
    near("τy [m²/s²]", y, 0.0907501, "computed", 1e-7),
    near(
      "misfit of (3.2) and (3.3)",
      Math.hypot(x - 1.3e-3 * speed * u, y - 1.3e-3 * speed * v),
      0,
      "exact",
      1e-13,
    ),
  ];
}
