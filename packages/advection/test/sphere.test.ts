import { SphereSpace, seededRandom, Workspace } from "@rossby/core";
import { lagrangeWeights } from "@rossby/core/internal";
import { expect, test } from "vitest";
import { relativeError } from "../../../tooling/test/support.ts";
import { sphereTransport } from "../src/index.ts";

const { cos, sin, atan2, hypot, floor, PI } = Math;
const RADIUS = 2.5;

/** The method as it is written down, one point at a time. */
function plainCarry(space, kind, field, wind, earlier, step) {
  const { nx, ny, dLambda, dTheta } = space;
  function interpolate(values, lambda, theta, nodes, sign = 1) {
    const [x, y] = [lambda / dLambda, (theta + PI / 2) / dTheta - 0.5];
    const [across, up] = [x, y].map((at) => lagrangeWeights(nodes, at - floor(at)));
    let sum = 0;
    for (const [b, dj] of nodes.entries()) {
      for (const [a, di] of nodes.entries()) {
        const j = floor(y) + dj;
        const beyond = j < 0 || j >= ny;
        const i = (floor(x) + di + (beyond ? nx / 2 : 0) + 1000 * nx) % nx;
        sum +=
          (beyond ? sign : 1) *
          across[a] *
          up[b] *
          values[(j < 0 ? -1 - j : beyond ? 2 * ny - 1 - j : j) * nx + i];
      }
    }
    return sum;
  }
  const angular = kind === "angular";
  const rateOf = (u, v, l, t) =>
    (angular
      ? [u / cos(t), v]
      : [-u * sin(l) - v * sin(t) * cos(l), u * cos(l) - v * sin(t) * sin(l), v * cos(t)]
    ).map((each) => each / RADIUS);
  const pointOf = (l, t) => (angular ? [l, t] : [cos(t) * cos(l), cos(t) * sin(l), sin(t)]);
  const anglesOf = ([x, y, z]) =>
    !angular
      ? [atan2(y, x), atan2(z, hypot(x, y)), 1]
      : Math.abs(y) > PI / 2
        ? [x + PI, Math.sign(y) * PI - y, -1]
        : [x, y, 1];
  const lead = step / (2 * earlier.age);
  const middle = (name) => (l, t) => (1 + lead) * wind[name](l, t) - lead * earlier[name](l, t);
  const carriers = pointOf(0, 0).map((_, k) =>
    space.sample((l, t) => rateOf(middle("u")(l, t), middle("v")(l, t), l, t)[k]),
  );
  return space.sample((l, t) => {
    const back = (rates, time) => anglesOf(pointOf(l, t).map((x, k) => x - time * rates[k]));
    const [lambda, theta, flip] = back(rateOf(wind.u(l, t), wind.v(l, t), l, t), step / 2);
    const odd = (k) => angular && k === 1;
    const rates = carriers.map(
      (values, k) =>
        (odd(k) ? flip : 1) * interpolate(values, lambda, theta, [0, 1], odd(k) ? -1 : 1),
    );
    const [east, north] = back(rates, step);
    return interpolate(field, east, north, [-1, 0, 1, 2]);
  });
}

const wind = {
  u: (l, t) => sin(t) * cos(l + 1) + 0.4 * cos(t),
  v: (l, t) => -sin(l + 1) + 0.2 * cos(t) * cos(2 * l),
};
const earlier = {
  u: (l, t) => 0.9 * wind.u(l + 0.1, t),
  v: (l, t) => 1.1 * wind.v(l, t),
  age: 0.7,
};

function setUp(kind, nx, ny) {
  const space = new SphereSpace(new Workspace(), { nx, ny, radius: RADIUS });
  const stored = ({ u, v, age }) => ({
    u: space.create().write(space.sample(u)),
    v: space.create().write(space.sample(v)),
    age,
  });
  return { space, stored, out: space.create(), transport: sphereTransport(space, kind) };
}

test.each([
  ["cartesian", 0.02],
  ["cartesian", 0.14],
  ["cartesian", 1.5],
  ["angular", 0.1],
  ["angular", 1.5],
])("%s trajectories follow their plain formula, over a step of %d", (kind, step) => {
  const { space, stored, out, transport } = setUp(kind, 34, 19);
  const field = space.sample(seededRandom(2));
  transport.carry(out, space.create().write(field), stored(wind), step, stored(earlier));
  expect(
    relativeError(out.read(), plainCarry(space, kind, field, wind, earlier, step)),
  ).toBeLessThan(1e-12);
});

test("a wind that is not finite reads nothing outside the field", () => {
  for (const kind of ["cartesian", "angular"]) {
    for (const speed of [Number.NaN, 1e300, Number.NEGATIVE_INFINITY]) {
      const { space, stored, out, transport } = setUp(kind, 12, 6);
      transport.carry(
        out,
        space.create().write(space.sample(() => 1)),
        stored({ u: () => speed, v: () => speed }),
        1,
      );
      expect(
        relativeError(
          out.read(),
          space.sample(() => 1),
        ),
      ).toBeLessThan(1e-14);
    }
  }
});

test("a rotation about an axis in the equator has its wind, and its rate as the steepest gradient", () => {
  const { space, stored, out, transport } = setUp("cartesian", 96, 40);
  const found = stored(wind);
  const rate = 3;
  const shear = transport.windOf(
    found,
    out.write(space.sample((l, t) => -rate * RADIUS ** 2 * cos(t) * cos(l))),
  );
  expect(
    relativeError(
      found.u.read(),
      space.sample((l, t) => -rate * RADIUS * sin(t) * cos(l)),
    ),
  ).toBeLessThan(2e-3);
  expect(
    relativeError(
      found.v.read(),
      space.sample((l) => rate * RADIUS * sin(l)),
    ),
  ).toBeLessThan(2e-3);
  expect(shear / rate).toBeCloseTo(1, 2);
});
