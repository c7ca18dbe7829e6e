// The paper's growth rates, radii and inversions.
import { symmetricEigenpairs } from "@rossby/core/internal";
import { type Check, judge } from "@rossby/runner";
import { columnStability, type VerticalScheme } from "@rossby/vertical";
import { exactSurfaces, massMatrix, scaledColumn, surfacesOf } from "@rossby/vertical/internal";
import { CHARNEY, EADY, growthIn, inSi, levelsFor, PHILLIPS, type Problem } from "./problems.ts";

/** The signed errors of the growth rate in Eady's, Phillips's and Charney's problems, as computed references. */
const ERRORS: [VerticalScheme["name"], number, number[]][] = [
  ["galerkin", 16, [-1.43e-4, -3.01e-5, -2.62e-5]],
  ["galerkin", 32, [-1.95e-5, 1.26e-7, 1.06e-7]],
  ["galerkin", 64, [-2.56e-6, 3e-11, 7.9e-9]],
  ["finite-difference", 64, [-1.42e-5, -1.49e-4, -6.37e-5]],
  ["finite-difference", 256, [-8.89e-7, -9.29e-6, -3.97e-6]],
  ["chebyshev", 16, [0, 9.6e-5, 5.3e-5]],
];

const errorIn = (problem: Problem, name: VerticalScheme["name"], size: number) =>
  growthIn(problem, { name, size }).rate - problem.rate;

export function* errorChecks(): Generator<Check> {
  for (const [n, problem] of [EADY, PHILLIPS, CHARNEY].entries()) {
    const name = `${problem.name} at k = ${problem.k}: the error of the growth rate`;
    for (const [scheme, size, { [n]: reference }] of ERRORS) {
      const tolerance = Math.abs(reference) > 1e-8 ? Math.abs(reference) / 10 : 1e-8;
      yield judge({
        name,
        quantity: `${scheme} ${size}`,
        computed: errorIn(problem, scheme, size),
        reference,
        source: "computed",
        tolerance,
      });
    }
  }
  const name = "Orders of convergence";
  const orders = [
    [EADY, "galerkin", 3, 0.1],
    [CHARNEY, "galerkin", 5, 0.5],
    [CHARNEY, "finite-difference", 2, 0.05],
  ] as const;
  for (const [problem, scheme, reference, tolerance] of orders) {
    const [coarse, fine] = [64, 128].map((size) => errorIn(problem, scheme, size));
    const computed = Math.log2(Math.abs(coarse / fine));
    yield judge({
      name,
      quantity: `${problem.name}, ${scheme} 64 to 128`,
      computed,
      reference,
      source: "published",
      tolerance,
    });
  }
  for (const [problem, reference] of [
    [PHILLIPS, 8.0e-7],
    [CHARNEY, 3.7e-6],
  ] as const) {
    const computed = Math.abs(errorIn(problem, "galerkin", 24));
    yield judge({
      name: "Galerkin 24 beats 256 levels",
      quantity: `${problem.name}, size of the error`,
      computed,
      reference,
      source: "computed",
      tolerance: reference / 10,
    });
  }
}

export function* convergedChecks(): Generator<Check> {
  for (const scaled of [EADY, PHILLIPS, CHARNEY]) {
    const scheme = scaled === EADY ? ({ name: "chebyshev", size: 16 } as const) : { size: 96 };
    const source = scaled === EADY ? "exact" : "computed";
    for (const problem of [{ ...scaled, length: 1, time: 1 }, inSi(scaled)]) {
      const { rate, phaseSpeed } = growthIn(problem, scheme);
      const common = { name: `${problem.name}, converged`, source, tolerance: 1e-8 } as const;
      yield judge({
        ...common,
        quantity: "scaled growth rate",
        computed: rate * problem.time,
        reference: scaled.rate,
      });
      yield judge({
        ...common,
        quantity: "scaled phase speed",
        computed: (phaseSpeed * problem.time) / problem.length,
        reference: scaled.phaseSpeed,
      });
    }
  }
}

export function* peakChecks(): Generator<Check> {
  const peaks = [
    [EADY, { name: "chebyshev", size: 16 }, 0.3098168352, 1.606115, "exact"],
    [CHARNEY, { size: 80 }, 0.14889023, 4.77359, "computed"],
  ] as const;
  for (const [{ name: problem, planet, column }, scheme, rate, k, source] of peaks) {
    const { fastest } = columnStability({
      planet,
      column,
      scheme,
      wavenumbers: { k: { from: k / 2, to: 1.3 * k, count: 5 } },
    });
    const name = `${problem}: the fastest wave`;
    yield judge({
      name,
      quantity: "growth rate",
      computed: fastest.rate,
      reference: rate,
      source,
      tolerance: 1e-8,
    });
    yield judge({
      name,
      quantity: "k",
      computed: fastest.k,
      reference: k,
      source,
      tolerance: 1e-4,
    });
  }
  const { planet, column } = PHILLIPS;
  const { growth } = columnStability({
    planet,
    column,
    scheme: { size: 32 },
    wavenumbers: { k: { from: 2.8, to: 3.3, count: 101 } },
  });
  const unstable = growth.filter(({ rate }) => rate > 1e-4).map(({ k }) => k);
  const band = {
    name: "Phillips: the unstable band",
    source: "computed",
    tolerance: 0.011,
  } as const;
  yield judge({
    ...band,
    quantity: "its first k",
    computed: Math.min(...unstable),
    reference: 2.94,
  });
  yield judge({
    ...band,
    quantity: "its last k",
    computed: Math.max(...unstable),
    reference: 3.14,
  });
}

export function* inversionChecks(full: boolean): Generator<Check> {
  const ocean = inSi(EADY);
  for (const scheme of ["galerkin", "chebyshev"] as const) {
    const { eigenvalues } = levelsFor(ocean, { name: scheme, size: 24 });
    const computed = Math.max(
      ...[1, 2, 3].map((mode) =>
        Math.abs((mode * Math.PI * eigenvalues[mode] ** -0.5) / ocean.length - 1),
      ),
    );
    yield judge({
      name: "Radii of uniform N, against N H/(j π f0)",
      quantity: `${scheme} 24, relative error`,
      computed,
      reference: 0,
      source: "exact",
      tolerance: 1e-10,
    });
  }
  const [exact] = exactSurfaces(scaledColumn(EADY.column, EADY.planet)).psiAt(1)(1);
  const errors = {
    galerkin: [2.6e-3, 7.0e-4, 1.8e-4],
    "finite-difference": [2.3e-2, 1.2e-2, 5.9e-3],
  };
  for (const scheme of ["galerkin", "finite-difference"] as const) {
    for (const [n, reference] of errors[scheme].entries()) {
      const [psi] = surfacesOf(levelsFor(EADY, { name: scheme, size: 16 << n })).psiAt(1)(1);
      const computed = Math.abs(psi / exact - 1);
      yield judge({
        name: "Relative error of ψ on top at K = 1",
        quantity: `${scheme} ${16 << n}`,
        computed,
        reference,
        source: "computed",
        tolerance: reference / 20,
      });
    }
  }
  if (!full) return;
  const values = symmetricEigenpairs(massMatrix(1000).to2DArray()).map(({ value }) => value);
  yield judge({
    name: "The mass matrix of 1000 functions",
    quantity: "condition number",
    computed: values[999] / values[0],
    reference: 8.54e6,
    source: "computed",
    tolerance: 5e3,
  });
}
