// From a case to the model that steps it.
import { blaming, formatDuration, formatNumber, InputError } from "@rossby/core";
import { boundaryEdges, edgeLength, edgeNormal } from "@rossby/mesh";
import { WESTWARD } from "@rossby/mesh/internal";
import { type Environment, type Fact, requireUnchanged, type Setup } from "@rossby/runner";
import { boundaryLayerFacts, meshFacts, planetFacts, pointsAt } from "@rossby/runner/internal";
import type { FlowState } from "../measures/gauges.ts";
import { BarotropicModel } from "../model.ts";
import type { ReducedScheme } from "../schemes/galerkin.ts";
import { type Prepared, prepare } from "./options.ts";
import type { BarotropicCase } from "./schema.ts";

/** The median width of the cells on western walls [m]. */
function westernSpacing({
  equations: {
    options: { mesh },
    pair,
  },
}: Prepared): number {
  const points = pair.cells.weights.length / mesh.cellCount;
  const widths = Float64Array.from(
    boundaryEdges(mesh).filter((edge) => edgeNormal(mesh, edge)[0] < -WESTWARD),
    (edge) => {
      const first = points * mesh.edgeCells[2 * edge];
      const area = pair.cells.weights
        .subarray(first, first + points)
        .reduce((sum, each) => sum + each);
      return ((mesh.cornersPerCell === 3 ? 2 : 1) * area) / edgeLength(mesh, edge);
    },
  );
  return widths.sort()[widths.length >> 1];
}

function modeFacts({ basis }: Partial<ReducedScheme>): Fact[] {
  if (!basis) return [];
  return [
    {
      name: "modes",
      label: "Modes",
      value: basis.modes.length,
      text: `${basis.modes.length} of ${basis.variances.length}`,
    },
  ];
}

/** Quadratic cells resolve a boundary layer that is this share of their width. */
const THINNEST = 0.5;

export function describe(prepared: Prepared): { facts: Fact[]; notices: string[] } {
  const { options, pair, nodes } = prepared.equations;
  const dx = westernSpacing(prepared);
  const layers = options.planet ? boundaryLayerFacts({ dx }, options.planet, options.friction) : [];
  const widest = Math.max(...layers.flatMap(({ value }) => value));
  const elements = `${pair.cells.reference.name}, with ${nodes} nodes of velocity and ${pair.linear.size} of pressure`;
  const coarse = `The western boundary layer is ${formatNumber(widest / dx, 2)} cells wide, so the flow there will be rough. Refine the mesh, or raise the viscosity.`;
  return {
    facts: [
      ...meshFacts(options.mesh),
      { name: "nodes", label: "Elements", value: [nodes, pair.linear.size], text: elements },
      ...(options.planet ? planetFacts(options.planet) : []),
      ...layers,
      ...modeFacts(prepared.scheme),
    ],
    notices: [
      ...prepared.notices,
      ...(layers.length > 0 && widest < THINNEST * dx ? [coarse] : []),
    ],
  };
}

export function setupOf(
  { statistics, probes, output }: BarotropicCase,
  prepared: Prepared,
  from?: FlowState,
): Setup {
  const { equations, scheme, basin, initial } = prepared;
  const { window, vtu } = output ?? {};
  if (window && !(window.x[1] > window.x[0] && window.y[1] > window.y[0]))
    throw new InputError("must be { x: [west, east], y: [south, north] }.", {
      key: ["output", "window"],
    });
  const [probe] = pointsAt(probes, basin.project, ["probes"]);
  const model = blaming(
    ["probes", 0],
    () =>
      new BarotropicModel(equations, {
        ...{ scheme, initial: from ?? initial },
        statistics: statistics && { ...statistics, probe },
        chart: { region: basin.region, window, series: vtu === "all" },
      }),
  );
  const { facts, notices } = describe(prepared);
  model.notices.push(...notices);
  const step = model.stableStep();
  return {
    model,
    results: {},
    project: basin.project,
    facts: [
      ...facts,
      { name: "stableStep", label: "Step at the start", value: step, text: formatDuration(step) },
    ],
  };
}

export const buildCase = async (
  resolved: BarotropicCase,
  environment: Environment,
): Promise<Setup> => setupOf(resolved, await prepare(resolved, environment));

/** The mesh, the floor and the diagnostics are in the file that a run goes on with. */
export function checkResume(before: BarotropicCase, after: BarotropicCase): void {
  const kindsOf = (boundaries: BarotropicCase["boundaries"] = {}) =>
    Object.fromEntries(
      Object.entries(boundaries).map(([tag, given]) => [
        `boundaries.${tag}`,
        typeof given === "string" && given,
      ]),
    );
  requireUnchanged(
    before,
    after,
    ({
      grid,
      geometry,
      mesh,
      layers,
      forces,
      reattachment,
      scheme,
      boundaries,
      friction,
      output,
    }) => ({
      ...{ grid, geometry, mesh, layers, forces, reattachment, ...kindsOf(boundaries) },
      ...{
        "friction.walls": friction.walls,
        "output.vtu": output?.vtu ?? "last",
        scheme: scheme.name === "galerkin" ? scheme : scheme.name,
      },
    }),
  );
}
