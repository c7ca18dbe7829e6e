// Fields that stand in for a fluid which does not run.
import {
  blaming,
  type Field,
  type FieldInput,
  type FieldSpace,
  type KeyPath,
  pointsOf,
  toSource,
} from "@rossby/core";
import { keepingFrames, requireFinite } from "@rossby/core/internal";
import { wetPoints } from "@rossby/layered/internal";

interface Conversion {
  key: KeyPath;
  /** The field is factor · (input − offset), and zero where there is no water. */
  factor?: number;
  offset?: number;
}

/** Prepares to set a field from an input at some time, and to tell whether that has changed it. */
export function bindGiven(
  space: FieldSpace,
  out: Field,
  input: FieldInput,
  { key, factor = 1, offset = 0 }: Conversion,
): (time: number) => boolean {
  const source = toSource(input);
  const { position } = out.shape;
  const [points, wet] = [pointsOf(space.grid, position), wetPoints(space, position)];
  const evaluate = source.sampler(points);
  const valuesAt = keepingFrames(source, (frame) => evaluate(frame).slice());

  let isSet = false;
  return (time) => {
    if (isSet && source.variation === "steady") return false;
    const values = valuesAt(time);
    blaming(key, () => requireFinite(values, points, wet));
    for (let n = 0; n < values.length; n++) values[n] = wet[n] ? factor * (values[n] - offset) : 0;
    space.wrap(out.write(values));
    isSet = true;
    return true;
  };
}
