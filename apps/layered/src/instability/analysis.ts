// The stability of a layered ocean, as the runner takes it.
import { verticalModes } from "@rossby/core";
import type { Analysis } from "@rossby/runner";
import { growthAnswer, radiiFact } from "@rossby/runner/internal";
import type { StackStability } from "@rossby/vertical";
import type { Jet, UniformFlow } from "@rossby/vertical/internal";
import { type StabilityOptions, studyLayers } from "./stability.ts";

type Structure = Parameters<typeof growthAnswer>[2];

/** The evenly spaced latitudes at which a jet and its mode are written. */
const ROWS = 257;

function structureOf(
  thickness: readonly number[],
  flow: UniformFlow | Jet,
  { structure }: StackStability,
): Structure {
  const middles = thickness.map(
    (own, n) => thickness.slice(n).reduce((sum, h) => sum + h) - own / 2,
  );
  const entries: Structure["entries"] = [
    ["layer", "layer, counted from the top", "1", ["layer"], thickness.map((_, n) => n + 1)],
    ["layer_height", "height of the layer's middle above the floor", "m", ["layer"], middles],
  ];
  const speeds = (dims: string[], values: ArrayLike<number>): Structure["entries"][number] => [
    "u",
    "eastward background flow",
    "m s-1",
    dims,
    values,
  ];
  if (!("width" in flow))
    return { dims: ["layer"], psi: structure(0), entries: [...entries, speeds(["layer"], flow.u)] };
  const y = new Float64Array(ROWS).map((_, j) => flow.width * (j / (ROWS - 1)));
  const rows = Array.from(y, structure);
  const dims = ["layer", "y"];
  return {
    dims,
    psi: thickness.flatMap((_, layer) => rows.map((row) => row[layer])),
    entries: [
      ...entries,
      ["y", "distance north", "m", ["y"], y],
      speeds(
        dims,
        flow.u.flatMap((speedsAt) => Array.from(speedsAt(y))),
      ),
    ],
  };
}

export function layeredAnalysis(options: StabilityOptions): Analysis {
  const { flow, search, notices, work } = studyLayers(options);
  const { layers, planet } = options;
  const radii = Array.from(
    verticalModes(layers, planet.f0).eigenvalues.subarray(1),
    (lambda) => lambda ** -0.5,
  );
  const waves = search.k.length * search.l.length;
  return {
    notices: [...(options.notices ?? []), ...notices],
    facts: [
      ...(radii.length > 0 ? [radiiFact(radii)] : []),
      { name: "waves", label: "Waves to solve", value: waves, text: String(waves) },
      ...("size" in flow
        ? [
            {
              name: "across",
              label: "Waves across the jet",
              value: flow.size,
              text: String(flow.size),
            },
          ]
        : []),
    ],
    *solve() {
      const found = yield* work;
      return growthAnswer(found, radii, structureOf(layers.thickness, flow, found));
    },
  };
}
