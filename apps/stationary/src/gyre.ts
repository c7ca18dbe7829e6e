// The steady gyre of a script.
import type { NewtonStep } from "@rossby/continuation";
import {
  blaming,
  finish,
  InputError,
  requireKnownOptions,
  type Walls,
  type Work,
} from "@rossby/core";
import { slipLengthOf } from "@rossby/core/internal";
import { createDomain, type DomainInput, edgeNormal, type Mesh } from "@rossby/mesh";
import { type EquationOptions, equationOf } from "./equation.ts";
import { SteadyFlow } from "./flow.ts";
import { type MeshOptions, meshOf, resolutionNotices } from "./meshing.ts";
import type { Equation, Gyre, StationaryScheme } from "./scheme.ts";
import { argyris } from "./schemes/index.ts";
import { forcingOf, type WindOptions } from "./wind.ts";

/** The basin, the equation and the scheme of `steadyGyre`. */
export interface GyreOptions {
  /** The coast, with its islands as holes. A ready `mesh` needs none. */
  domain?: DomainInput | undefined;
  mesh?: Mesh | MeshOptions | undefined;
  /** rossby J(ψ, ∇²ψ) + beta ψ_x = curl − stommel ∇²ψ + munk ∇⁴ψ */
  equation: EquationOptions;
  wind: WindOptions;
  /** Default: `no-slip`. A wall belongs to the side that its outward normal is nearest to. */
  walls?: Walls | undefined;
  /** Default: `argyris()`. */
  scheme?: StationaryScheme | undefined;
}

function meshFor(
  { domain, mesh = {} }: GyreOptions,
  equation: Equation,
  scheme: StationaryScheme,
): Mesh {
  if (!("cellCount" in mesh)) {
    if (!domain)
      throw new InputError("is missing.", {
        key: ["domain"],
        hint: "Give a domain, or a ready mesh.",
      });
    return meshOf(
      blaming(["domain"], () => createDomain(domain)),
      equation,
      scheme,
      mesh,
    );
  }
  const refusal = (problem: string) => new InputError(problem, { key: ["mesh"] });
  if (domain) throw refusal("is ready, so it cannot be given with a domain.");
  if (scheme.cells === "triangles" && mesh.cornersPerCell !== 3)
    throw refusal(`must be all triangles for ${scheme.name}.`);
  if (mesh.loops.filter(({ island }) => !island).length > 1)
    throw refusal("has several separate seas, and must be one.");
  return mesh;
}

function sideOf(mesh: Mesh, edge: number) {
  const [x, y] = edgeNormal(mesh, edge);
  if (Math.abs(x) >= Math.abs(y)) return x < 0 ? "west" : "east";
  return y < 0 ? "south" : "north";
}

/** Checks the options and makes the mesh. The solution is left as work to do. */
export function prepareGyre(options: GyreOptions) {
  requireKnownOptions(options, ["domain", "mesh", "equation", "wind", "walls", "scheme"]);
  for (const name of ["equation", "wind"] as const)
    if (!options[name]) throw new InputError("is missing.", { key: [name] });
  const { scheme = argyris(), walls = "no-slip" } = options;
  if (typeof scheme?.solve !== "function")
    throw new InputError("must be a value like argyris().", { key: ["scheme"] });
  const equation = equationOf(options.equation);
  const mesh = meshFor(options, equation, scheme);
  const { notices: assumed, ...forcing } = forcingOf(options.wind, mesh);
  for (let point = 0; point < mesh.pointCount; point++)
    forcing.curl(mesh.points[2 * point], mesh.points[2 * point + 1]);
  const gyre: Gyre = {
    mesh,
    equation,
    ...forcing,
    slipLength: (edge) => slipLengthOf(walls, sideOf(mesh, edge)),
  };
  const notices = [
    ...assumed,
    ...(scheme.check?.(gyre) ?? []),
    ...resolutionNotices(mesh, equation, scheme),
  ];
  function* work(): Work<SteadyFlow, NewtonStep> {
    return new SteadyFlow(yield* scheme.solve(gyre), notices);
  }
  return { gyre, notices, work: work() };
}

/** Solves for the steady flow of one layer in a basin. */
export const steadyGyre = (options: GyreOptions): SteadyFlow => finish(prepareGyre(options).work);
