// The transport streamfunction [m³/s], with H u = −Ψ_y and H v = Ψ_x in the least squares:
//   ∫ ∇φ·∇Ψ = ∫ H (v φ_x − u φ_y).
// Each unbroken wall has one value, so each island has its own.
import { Reduction } from "@rossby/fem/internal";
import { sparseCholesky } from "@rossby/linalg";
import { nodesOfEdge } from "../boundaries.ts";
import type { Equations } from "../equations.ts";

/** Ψ is 0 at the south-westernmost point of the outer shore that is on a wall, or on any edge if none is. */
function unknownsOf({ options: { mesh }, boundaries, nodes }: Equations): Reduction {
  const walls = new Set(
    boundaries.edgesWhere((each) => each === "no-slip" || each === "free-slip"),
  );
  const leaders = new Int32Array(nodes).map((_, node) => node);
  for (const { edges } of mesh.loops) {
    const gap = Math.max(
      edges.findIndex((edge) => !walls.has(edge)),
      0,
    );
    for (const edge of [...edges.subarray(gap), ...edges.subarray(0, gap)].filter((each) =>
      walls.has(each),
    )) {
      const [first, ...others] = nodesOfEdge(mesh, edge);
      for (const node of others) leaders[node] = leaders[first];
    }
  }
  const shore = [...mesh.loops[0].edges];
  const rank = (point: number) => mesh.points[2 * point] + mesh.points[2 * point + 1];
  const origin = (
    shore.some((edge) => walls.has(edge)) ? shore.filter((edge) => walls.has(edge)) : shore
  )
    .map((edge) => mesh.edges[2 * edge])
    .reduce((best, point) => (rank(point) < rank(best) ? point : best));
  let free = 0;
  const numbers = leaders.map((leader, node) =>
    leader === node && leader !== leaders[origin] ? free++ : -1,
  );
  return new Reduction(leaders.map((leader) => numbers[leader]));
}

export function transportSolver(equations: Equations): (x: Float64Array) => Float64Array {
  const { quadratic, cells } = equations.pair;
  const ones = new Float64Array(cells.weights.length).fill(1);
  const unknowns = unknownsOf(equations);
  const factors = sparseCholesky(
    unknowns.matrix([
      {
        matrix: quadratic.matrix([
          ["dx", "dx", ones],
          ["dy", "dy", ones],
        ]),
      },
    ]),
  );
  const H = equations.depthSamples.value;
  return (x) => {
    const [{ value: u }, { value: v }] = equations.sample(x);
    const load = quadratic.load({
      dx: H.map((depth, n) => depth * v[n]),
      dy: H.map((depth, n) => -depth * u[n]),
    });
    return unknowns.expand(factors.solve(unknowns.reduce(load), { refinements: 0 }));
  };
}
