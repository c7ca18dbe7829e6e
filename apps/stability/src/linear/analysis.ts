// The stability of a column, as the runner takes it.
import { formatLength, formatNumber } from "@rossby/core";
import type { Analysis, Answer, Fact } from "@rossby/runner";
import { growthAnswer, radiiFact } from "@rossby/runner/internal";
import type { ColumnOptions, ColumnStability } from "@rossby/vertical";
import { checkedProfile, settled, studyColumn } from "@rossby/vertical/internal";

/** The evenly spaced heights at which profiles are written. */
const HEIGHTS = 401;

export const columnFacts = ({
  column: { height },
  planet: { f0, beta },
}: ColumnOptions): Fact[] => [
  { name: "height", label: "Height of the column", value: height, text: formatLength(height) },
  { name: "f0", label: "Coriolis parameter f0", value: f0, text: `${formatNumber(f0, 4)} s⁻¹` },
  { name: "beta", label: "Its gradient β", value: beta, text: `${formatNumber(beta, 4)} m⁻¹ s⁻¹` },
];

export function answerOf({ column }: ColumnOptions, found: ColumnStability): Answer {
  const z = Array.from({ length: HEIGHTS }, (_, n) => column.height * (n / (HEIGHTS - 1)));
  const shapes = z.map(found.modes);
  const modes = shapes[0].map((_, mode) => mode);
  return growthAnswer(found, found.radii, {
    dims: ["z"],
    psi: z.map(found.structure),
    entries: [
      ["z", "height above the bottom", "m", ["z"], z],
      ["mode", "vertical mode, counted from 0 for the barotropic one", "1", ["mode"], modes],
      ["n2", "square of the buoyancy frequency", "s-2", ["z"], z.map(checkedProfile(column, "n2"))],
      ["u", "eastward background flow", "m s-1", ["z"], z.map(checkedProfile(column, "u"))],
      ["radius", "deformation radius", "m", ["mode"], [Number.POSITIVE_INFINITY, ...found.radii]],
      [
        "vertical_mode",
        "vertical mode",
        "1",
        ["mode", "z"],
        modes.flatMap((mode) => shapes.map((values) => values[mode])),
      ],
    ],
  });
}

export function columnAnalysis(options: ColumnOptions, notices: readonly string[]): Analysis {
  const { radii, waves, work } = studyColumn(options);
  const { name, size } = settled(options.scheme);
  return {
    notices,
    facts: [
      ...columnFacts(options),
      radiiFact(radii),
      { name: "size", label: "Scheme", value: size, text: `${name}, of size ${size}` },
      { name: "waves", label: "Waves to solve", value: waves, text: String(waves) },
    ],
    *solve() {
      return answerOf(options, yield* work);
    },
  };
}
