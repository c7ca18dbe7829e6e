// What runs and reports are made of, for a program that has no folder to write to.
export { Diagram } from "./branch/diagram.ts";
export { familyOf } from "./branch/family.ts";
export { type AnyCase, definitionOf, prepareAnalysis, readyToRun } from "./definition.ts";
export { planFieldsFile } from "./fields-file.ts";
export { noticesOf } from "./notices.ts";
export { answerSections } from "./report/answers.ts";
export { mapOf as sketchDrawing } from "./report/branch.ts";
export { lineOf } from "./report/geometry.ts";
export type { DrawnSection } from "./report/page.ts";
export { profilesOf } from "./report/profiles.ts";
export { curvesOf } from "./report/series.ts";
export { spectralFiguresOf } from "./report/spectra.ts";
export { type View, viewsOf } from "./report/views.ts";
export { weatherOf } from "./report/weather.ts";
export { solving, stabilityFindings, steadyCaseOf } from "./steady.ts";
export { validateCase } from "./sweep/keys.ts";
