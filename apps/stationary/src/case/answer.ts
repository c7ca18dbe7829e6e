// What a run of the model leaves.
import { formatNumber } from "@rossby/core";
import type { Answer, Fact } from "@rossby/runner";
import { meshAnswer } from "@rossby/runner/internal";
import type { SteadyFlow } from "../flow.ts";
import { boxOf } from "../meshing.ts";
import type { Basin } from "./geometry.ts";

export interface Presentation extends Pick<Basin, "unproject"> {
  /** H [m], if the case is in SI. */
  depth?: number | undefined;
  probes?: readonly (readonly [number, number])[] | undefined;
}

const FIELDS = [
  ["psi", "streamfunction", "m2 s-1"],
  ["u", "eastward velocity", "m s-1"],
  ["v", "northward velocity", "m s-1"],
  ["vorticity", "relative vorticity", "s-1"],
] as const;

const HISTORY = [
  ["correction", "correction, over the solution"],
  ["residual", "residual"],
  ["damping", "share of the correction taken"],
  ["parameter", "factor of the nonlinear term"],
] as const;

/** Each island's ψ, and the middle of its box. In SI, the flow between it and the outer shore too [Sv]. */
function islandsOf({ mesh, islands }: SteadyFlow, { depth }: Presentation) {
  return islands.map((psi, n) => {
    const ring = Float64Array.from(
      [...mesh.loops[n + 1].points].flatMap((point) => [
        mesh.points[2 * point],
        mesh.points[2 * point + 1],
      ]),
    );
    const [x, y] = boxOf(ring).map(([low, high]) => (low + high) / 2);
    return { x, y, psi, ...(depth && { transport: (depth * psi) / 1e6 }) };
  });
}

function findingsOf(
  { unknowns, history, islands }: SteadyFlow,
  range: number[],
  { depth }: Presentation,
): Fact[] {
  const units = depth ? " m² s⁻¹" : "";
  const listed = (values: readonly number[], joint: string) =>
    values.map((value) => formatNumber(value, 6)).join(joint);
  const transport = (depth ?? 0) * (range[1] - range[0]);
  const ramped = history.some(({ parameter }) => parameter !== history[0].parameter);
  return [
    { name: "psi", label: "Range of ψ", value: range, text: listed(range, " to ") + units },
    depth !== undefined && {
      name: "transport",
      label: "Transport",
      value: transport,
      text: `${formatNumber(transport / 1e6, 4)} Sv`,
    },
    islands.length > 0 && {
      name: "islands",
      label: "ψ on the islands",
      value: islands,
      text: `${listed(islands.slice(0, 6), ", ")}${islands.length > 6 ? ", …" : ""}${units}`,
    },
    { name: "unknowns", label: "Unknowns", value: unknowns, text: String(unknowns) },
    history.length > 0 && {
      name: "newtonSteps",
      label: "Newton steps",
      value: history.length,
      text: `${history.length}${ramped ? ", ramping the nonlinearity" : ""}`,
    },
  ].filter((fact) => fact !== false);
}

export function answerOf(flow: SteadyFlow, presentation: Presentation): Answer {
  const { depth, unproject, probes = [] } = presentation;
  const [atPoints, diagnostics] = [flow.atPoints(), flow.diagnose()];
  const range = [diagnostics.min_psi, diagnostics.max_psi];
  return {
    ...meshAnswer({
      ...{ mesh: flow.mesh, unproject, lengthUnits: depth ? "m" : "1", raster: flow.onGrid() },
      fields: FIELDS.map(([name, description, units]) => ({
        name,
        description,
        units: depth ? units : "1",
        values: atPoints[name],
      })),
      history: HISTORY.map(([name, description]) => ({
        ...{ name: `newton_${name}`, description, units: "1" },
        values: Float64Array.from(flow.history, (step) => step[name] ?? 0),
      })),
    }),
    diagnostics: { ...diagnostics, ...(depth && { transport: depth * (range[1] - range[0]) }) },
    probes: probes.map(([x, y]) => {
      const local = flow.probe(x, y);
      return { x, y, ...local, q: local.vorticity };
    }),
    results: {
      unknowns: flow.unknowns,
      islands: islandsOf(flow, presentation),
      newton: flow.history,
    },
    findings: findingsOf(flow, range, presentation),
    notices: [],
  };
}
