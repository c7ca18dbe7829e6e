import { InputError } from "@rossby/core";
import type { Dataset } from "@rossby/io";
import { textAttribute } from "@rossby/io/internal";
import { drawMap } from "@rossby/plot";
import type { Answer } from "../analysis.ts";
import { branchSections } from "./branch.ts";
import { growthSections } from "./growth.ts";
import { meshSections } from "./mesh.ts";
import { modeSections } from "./modes.ts";
import type { DrawnSection } from "./page.ts";
import { sweepSections } from "./sweep.ts";
import { viewsOf } from "./views.ts";

function mapSections(dataset: Dataset): DrawnSection[] {
  const drawings = viewsOf(dataset).map(({ name, map }) => {
    const options = { ...map(0), caption: "" };
    return { name, description: options.title, figure: drawMap(options) };
  });
  return [{ heading: "Maps", drawings }];
}

const DRAWERS: Record<Answer["content"], (dataset: Dataset) => DrawnSection[]> = {
  growth: growthSections,
  mesh: meshSections,
  branch: branchSections,
  modes: modeSections,
  sweep: sweepSections,
  maps: mapSections,
};

/** The figures of an analysis, from its fields.nc. */
export function answerSections(dataset: Dataset): DrawnSection[] {
  const content = textAttribute(dataset, "rossby_content");
  if (Object.hasOwn(DRAWERS, content)) return DRAWERS[content as Answer["content"]](dataset);
  throw new InputError(
    `${dataset.label} holds a kind of result, ${content}, that this version cannot draw.`,
  );
}
