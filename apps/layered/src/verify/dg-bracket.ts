import { dgBracket } from "@rossby/advection";
import { gaussSpace } from "@rossby/core";
import { type Check, checksOf, judge } from "@rossby/runner";

/** ∫J, ∫fJ and ∫gJ. The paper prints the first two digits of these. */
const TABLE = [
  { label: "J⁺⁺", form: "++", periodic: "xy", integrals: [0, 0.0679504, -0.0376555] },
  { label: "J⁺ˣ", form: "+x", periodic: "xy", integrals: [0, -0.0679504, 0] },
  { label: "Jˣ⁺", form: "x+", periodic: "xy", integrals: [0, 0, 0.0376555] },
  { label: "J, periodic", form: "mean", periodic: "xy", integrals: [0, 0, 0] },
  {
    label: "J, walls",
    form: "mean",
    periodic: undefined,
    integrals: [-0.185237, 0.0339752, -0.794471],
  },
] as const;

export function* bracketChecks(): Generator<Check> {
  const name = "1. Integrals of the brackets (Table 2)";
  for (const { label, form, periodic, integrals } of TABLE) {
    const grid = { nx: 112, ny: 112, lx: Math.PI, ly: Math.PI, periodic };
    const gauss = gaussSpace({ grid, order: 3 });
    const f = gauss.sample((x, y) => Math.sin(x) * Math.cos(y));
    const g = gauss.sample((x, y) => Math.exp(0.1 * (x + y)));
    const bracket = gauss.create();
    dgBracket(gauss, { form, wall: "zero" })(bracket, f, g);
    for (const [n, weight] of [gauss.ones, f, g].entries()) {
      const quantity = `${label}: ${["∫J", "∫fJ", "∫gJ"][n]}`;
      const [computed, reference] = [gauss.integral(bracket, weight), integrals[n]];
      yield reference === 0
        ? checksOf(name).vanishing(quantity, computed)
        : judge({ name, quantity, computed, reference, source: "computed", tolerance: 1e-5 });
    }
  }
}
