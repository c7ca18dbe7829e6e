import {
  type FieldInput,
  type FieldSource,
  InputError,
  pointsOf,
  requireKnownOptions,
  requireNumber,
  toSource,
} from "@rossby/core";
import { bindPrescribed, cellPattern, type Pattern } from "./prescribed.ts";
import type { Term } from "./term.ts";

/** A stress, or its curl. Each may vary in time. */
export interface WindOptions {
  /** Eastward stress [N/m²]. */
  stressX?: FieldInput | undefined;
  /** Northward stress [N/m²]. */
  stressY?: FieldInput | undefined;
  /** [N/m³] */
  curl?: FieldInput | undefined;
  /** Of sea water [kg/m³]. Default: 1025. */
  density?: number | undefined;
}

export const SEA_WATER_DENSITY = 1025;

/** One component's part of the curl, from the stress along the two faces of a cell that it follows. */
function stressPattern(name: "stressX" | "stressY", source: FieldSource, factor: number): Pattern {
  return {
    key: ["wind", name],
    source,
    onCells(grid) {
      const { nx, ny } = grid;
      const [cells, vertices] = [pointsOf(grid, "cell"), pointsOf(grid, "vertex")];
      const { faces, next, weight } =
        name === "stressX"
          ? { faces: { x: cells.x, y: vertices.y }, next: nx, weight: -factor / grid.dy }
          : { faces: { x: vertices.x, y: cells.y }, next: 1, weight: factor / grid.dx };
      const stressOf = source.sampler(faces);
      const curl = new Float64Array(nx * ny);
      return (frame) => {
        const stress = stressOf(frame);
        for (let j = 0; j < ny; j++) {
          for (let i = 0, face = j * faces.x.length; i < nx; i++, face++) {
            curl[j * nx + i] = weight * (stress[face + next] - stress[face]);
          }
        }
        return curl;
      };
    },
  };
}

/** Wind on the top layer: ∂q/∂t = (∂τy/∂x − ∂τx/∂y) / (ρ H₁). */
export function wind(options: WindOptions): Term {
  requireKnownOptions(options, ["stressX", "stressY", "curl", "density"], ["wind"]);
  const { stressX, stressY, curl, density = SEA_WATER_DENSITY } = options;
  requireNumber(density, "positive", ["wind", "density"]);
  const hasStress = stressX !== undefined || stressY !== undefined;
  if (hasStress === (curl !== undefined)) {
    const problem = hasStress
      ? "has both a stress and a curl."
      : "has neither a stress nor a curl.";
    throw new InputError(problem, { key: ["wind"], hint: "Give stressX and stressY, or curl." });
  }
  return {
    name: "wind",
    bind({ space, layers }) {
      const factor = 1 / (density * layers.thickness[0]);
      const patterns: Pattern[] = [];
      if (stressX !== undefined) patterns.push(stressPattern("stressX", toSource(stressX), factor));
      if (stressY !== undefined) patterns.push(stressPattern("stressY", toSource(stressY), factor));
      if (curl !== undefined) patterns.push(cellPattern(["wind", "curl"], toSource(curl), factor));
      return bindPrescribed(space, 0, patterns);
    },
  };
}
