// What a dataset has to show. The report's views do the work, on one field and layer at a time.

import { formatNumber } from "@rossby/core";
import { capitalised } from "@rossby/core/internal";
import type { Dataset, DatasetVariable } from "@rossby/io";
import { formatPressure, textAttribute } from "@rossby/io/internal";
import type { Figure } from "@rossby/plot";
import { lineOf, profilesOf, type View, viewsOf, weatherOf } from "@rossby/runner/internal";
import { narrowed, withOnly } from "../../datasets.ts";
import type { Flow } from "./drifters.ts";

export interface Choice {
  name: string;
  label: string;
  /** The variables that its picture is made from, its own first. */
  needs: string[];
  /** Those that give the flow over it: ψ, or u and v, or none. */
  flow: string[];
  /** The dimension of its layers, and their names. */
  dim: string | undefined;
  layers: string[];
}

export type Scene =
  | { view: View; flowAt(record: number): Flow | undefined }
  | { lineAt(record: number, caption: string): Figure };

const isField = ({ dims }: DatasetVariable) => dims[0] === "time" && dims.length > 1;
const isWeather = ({ attributes }: DatasetVariable) => "grid_mapping" in attributes;
const layerDimOf = ({ dims }: DatasetVariable) => (dims.length === 4 ? dims[1] : undefined);

const withFields = (dataset: Dataset, names: readonly string[]) =>
  withOnly(dataset, (variable) => !isField(variable) || names.includes(variable.name));

function layersOf(dataset: Dataset, dim: string | undefined): string[] {
  const axis = dataset.variables.get(dim ?? "");
  if (!axis) return [];
  const units = textAttribute(axis, "units");
  return Array.from(axis.read(), (value, n) => {
    if (units === "Pa") return formatPressure(value);
    if (units === "m") return `${formatNumber(value, 4)} m`;
    return `${capitalised(axis.name.replace(/^air_/, ""))} ${n + 1}`;
  });
}

function flowOver(dataset: Dataset, variable: DatasetVariable): string[] {
  const across = dataset.variables.get(variable.dims[variable.dims.length - 1]);
  if (lineOf(dataset, variable) || (across && textAttribute(across, "axis") === "Y")) return [];
  const prefix = across?.attributes.rossby_box ? "air_" : "";
  const [psi, u, v] = ["psi", "u", "v"].map((name) => dataset.variables.get(prefix + name));
  // A depth-integrated ψ says little of the flow at one depth.
  const suits = psi && !(u && layerDimOf(variable) && !layerDimOf(psi));
  return suits ? [psi.name] : u && v ? [u.name, v.name] : [];
}

/** The fields that can be shown. */
export function choicesOf(dataset: Dataset): Choice[] {
  return [...dataset.variables.values()].filter(isField).flatMap((variable) => {
    const { name, dims } = variable;
    const views = isWeather(variable) ? [] : viewsOf(withFields(dataset, [name]));
    const onEarth = isWeather(variable) && dims.length > 2 && name !== "analysis";
    if (views.length === 0 && !onEarth && !lineOf(dataset, variable)) return [];
    const own: Choice = {
      name,
      label: capitalised(textAttribute(variable, "long_name") || name),
      needs: onEarth && dataset.variables.has("height") ? [name, "height"] : [name],
      flow: flowOver(dataset, variable),
      dim: layerDimOf(variable),
      layers: layersOf(dataset, layerDimOf(variable)),
    };
    const givesSpeed =
      name === "psi" && !dataset.variables.has("speed") && views[0]?.name.startsWith("speed");
    return givesSpeed ? [own, { ...own, name: "speed", label: "Speed" }] : [own];
  });
}

export async function sceneOf(whole: Dataset, choice: Choice, layer: number): Promise<Scene> {
  const own = withFields(whole, [...choice.needs, ...choice.flow]);
  const dataset = choice.dim ? narrowed(own, choice.dim, layer) : own;
  const profiles = profilesOf(dataset);
  if (profiles) return { lineAt: (record, caption) => profiles.frames([record])(record, caption) };

  const weather = await weatherOf(dataset);
  const views = weather ? [...weather.views, weather.leading] : viewsOf(dataset);
  const viewOf = (name: string) =>
    views.find((view) => view?.name === name || view?.name.startsWith(`${name}-`));
  const [first, second] = choice.flow.map(viewOf);
  return {
    view: viewOf(choice.name) as View,
    flowAt: (record) =>
      first && (second ? { u: first.at(record), v: second.at(record) } : { psi: first.at(record) }),
  };
}
