// A case whose layers are fitted to a profile.
import { formatLength, formatNumber, InputError } from "@rossby/core";
import type { Fact } from "@rossby/runner";
import { type ColumnContext, columnOf } from "@rossby/runner/internal";
import { fitLayers } from "@rossby/vertical";
import type { GivenCase, LayeredCase } from "./schema.ts";

const listOf = (values: readonly number[], units: string) =>
  `${values.map((value) => formatNumber(value, 4)).join(", ")} ${units}`;

/** The same case with the layers' numbers, and with the profile's flow as its background if it has one. */
export async function withFittedLayers(
  given: GivenCase,
  context: ColumnContext,
): Promise<LayeredCase> {
  const { fit, count, thickness, ...others } = given.layers;
  if (!fit && count !== undefined)
    throw new InputError("needs layers.fit.", { key: ["layers", "count"] });
  if (!fit && !thickness) throw new InputError("is missing.", { key: ["layers", "thickness"] });
  if (!fit) return { ...given, layers: { ...others, thickness: thickness ?? [] } };
  const clash = (["reducedGravity", "density"] as const).find((name) => others[name]);
  if (clash)
    throw new InputError("follows from layers.fit.", {
      key: ["layers", clash],
      hint: "Leave it out.",
    });
  if (fit.u !== undefined && given.background?.u)
    throw new InputError("follows from layers.fit.u.", {
      key: ["background", "u"],
      hint: "Give one of them.",
    });

  const height = fit.height ?? thickness?.reduce((sum, h) => sum + h);
  const column = await columnOf({ ...fit, height }, { ...context, key: ["layers", "fit"] });
  const { layers, u, kept } = fitLayers(column, { count, thickness });
  if (kept < layers.reducedGravity.length)
    context.notify(
      `With these thicknesses the layers can keep only the first ${kept} of the profile's radii. With layers.count instead, they keep ${layers.reducedGravity.length}.`,
    );
  const flows = fit.u !== undefined && given.grid.periodic;
  if (fit.u !== undefined && !flows)
    context.notify("layers.fit.u is not used: a closed basin has no background flow.");
  return {
    ...given,
    layers: { ...others, ...layers },
    ...(flows && { background: { ...given.background, u } }),
  };
}

/** What was fitted, for `rossby check` and the summary. */
export function fitOf(
  given: GivenCase,
  { layers: { thickness, reducedGravity = [] }, background }: LayeredCase,
) {
  if (!given.layers.fit) return { facts: [], results: {} };
  const u = background === given.background ? [] : (background?.u ?? []).map(Number);
  const facts: Fact[] = [
    {
      name: "thickness",
      label: "Fitted thicknesses",
      value: thickness,
      text: thickness.map(formatLength).join(", "),
    },
    {
      name: "reducedGravity",
      label: "Fitted reduced gravities",
      value: reducedGravity,
      text: listOf(reducedGravity, "m s⁻²"),
    },
    { name: "u", label: "Fitted flow", value: u, text: listOf(u, "m s⁻¹") },
  ].filter(({ value }) => value.length > 0);
  return { facts, results: { layers: { thickness, reducedGravity, ...(u.length > 0 && { u }) } } };
}
