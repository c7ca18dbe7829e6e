// From a case to its steady gyre.

import { NewtonError } from "@rossby/continuation";
import { blaming, formatLength, formatNumber } from "@rossby/core";
import { reporting } from "@rossby/core/internal";
import { createLocator, type Mesh } from "@rossby/mesh";
import type { Analysis, Environment, Fact } from "@rossby/runner";
import { meshFacts, pointsAt } from "@rossby/runner/internal";
import { layerWidth } from "../equation.ts";
import { requireAtSea } from "../flow.ts";
import { prepareGyre } from "../gyre.ts";
import type { Gyre } from "../scheme.ts";
import { answerOf } from "./answer.ts";
import { type Basin, basinOf } from "./geometry.ts";
import { physicsOf } from "./physics.ts";
import type { StationaryCase } from "./schema.ts";
import { schemeOf } from "./scheme.ts";

function factsOf({ mesh, equation }: Gyre, inSi: boolean): Fact[] {
  const length = (value: number) => (inSi ? formatLength(value) : formatNumber(value));
  const width = layerWidth(equation);
  const layer = {
    name: "layerWidth",
    label: "Western boundary layer",
    value: width,
    text: length(width),
  };
  return [...meshFacts(mesh, length), ...(Number.isFinite(width) ? [layer] : [])];
}

/** A continuation builds its case again and again, in one environment, and the mesh is made once. */
const meshes = new WeakMap<Environment, { key: string; basin: Basin; mesh: Mesh }>();

export async function gyreOf(resolved: StationaryCase, environment: Environment) {
  const { geometry, time, output } = resolved;
  const scheme = schemeOf(resolved.scheme);
  const key = JSON.stringify([geometry, resolved.mesh, resolved.grid]);
  const kept = meshes.get(environment)?.key === key ? meshes.get(environment) : undefined;
  const basin = kept?.basin ?? (await basinOf(resolved, environment));
  const said = new Set(basin.notices);
  if (time !== undefined || output !== undefined)
    said.add("A steady gyre does not use time or output.");
  const context = {
    basin,
    unit: geometry?.unit ?? 1,
    open: environment.open,
    notify: (notice: string) => void said.add(notice),
  };
  const { depth, ...physics } = await physicsOf(resolved, context);
  const { gyre, notices, work } = prepareGyre({
    ...physics,
    ...(kept ? { mesh: kept.mesh } : { domain: basin.domain, mesh: basin.mesh }),
    scheme,
  });
  meshes.set(environment, { key, basin, mesh: gyre.mesh });
  const probes = pointsAt(resolved.probes, basin.project, ["probes"]);
  const locator = createLocator(gyre.mesh);
  for (const [n, [x, y]] of probes.entries())
    blaming(["probes", n], () => requireAtSea(locator, x, y));
  const presentation = { depth, probes, unproject: basin.unproject };
  return {
    gyre,
    scheme,
    work,
    presentation,
    facts: factsOf(gyre, depth !== undefined),
    notices: [...said, ...notices],
  };
}

export async function analyseCase(
  resolved: StationaryCase,
  environment: Environment,
): Promise<Analysis> {
  const { work, presentation, facts, notices } = await gyreOf(resolved, environment);
  return {
    facts,
    notices,
    *solve() {
      try {
        return answerOf(yield* reporting(work, (_, count) => count / (count + 4)), presentation);
      } catch (error) {
        if (error instanceof NewtonError)
          error.message +=
            " Refine the mesh, or raise the friction: a flow this nonlinear may not be steady.";
        throw error;
      }
    },
  };
}
