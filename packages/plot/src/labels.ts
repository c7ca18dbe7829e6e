import { formatUnits, superscript } from "@rossby/core/internal";
import { scaleLinear } from "d3-scale";

/** What an axis or a colour bar measures. */
export interface Measure {
  label: string;
  /** In UDUNITS form. `degrees_east` and `degrees_north` give compass labels. */
  units: string;
}

export interface Ticks {
  title: string;
  /** Each with its place along the axis, from 0 to 1. */
  marks: { at: number; text: string }[];
}

function degrees(value: number, positive: string, negative: string): string {
  const size = Number(Math.abs(value).toFixed(6));
  return `${size}°${size % 180 === 0 ? "" : value > 0 ? positive : negative}`;
}

/** Round ticks over a range. A large or small common factor moves into the title. */
export function ticksOf(
  { label, units }: Measure,
  range: readonly [number, number],
  count: number,
): Ticks {
  const scale = scaleLinear(range, [0, 1]);
  const marks = (textOf: (value: number) => string) =>
    scale.ticks(count).map((value) => ({ at: scale(value), text: textOf(value) }));
  if (units === "degrees_north")
    return { title: label, marks: marks((value) => degrees(value, "N", "S")) };
  if (units === "degrees_east")
    return {
      title: label,
      marks: marks((value) => degrees(value - 360 * Math.round(value / 360), "E", "W")),
    };

  const magnitude = Math.floor(Math.log10(Math.max(...range.map(Math.abs))));
  const power = magnitude > 3 || magnitude < -2 ? magnitude : 0;
  const format = scaleLinear(
    range.map((end) => end / 10 ** power),
    [0, 1],
  ).tickFormat(count, "f");
  const suffix = [power === 0 ? "" : `10${superscript(String(power))}`, formatUnits(units)]
    .join(" ")
    .trim();
  return {
    title: suffix ? `${label} (${suffix})` : label,
    marks: marks((value) => format(value / 10 ** power)),
  };
}

/** The same for a range of logarithms to base 10: powers of ten, and some multiples in a short range. */
export function logarithmicTicksOf(
  { label, units }: Measure,
  [low, high]: readonly [number, number],
  count: number,
): Ticks {
  const stride = Math.ceil((high - low) / count);
  const factors = high - low < 1.5 ? [1, 2, 5] : high - low < 2.1 ? [1, 3] : [1];
  const marks: Ticks["marks"] = [];
  for (let power = stride * Math.floor(low / stride); power <= high; power += stride) {
    for (const factor of factors) {
      const at = (power + Math.log10(factor) - low) / (high - low);
      if (at >= 0 && at <= 1)
        marks.push({
          at,
          text: `${factor > 1 ? `${factor}·` : ""}10${superscript(String(power))}`,
        });
    }
  }
  return { title: formatUnits(units) ? `${label} (${formatUnits(units)})` : label, marks };
}
