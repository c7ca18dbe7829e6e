// What only Rossby's own packages share. It may change in any release.

export {
  boxFrom,
  coastKeys,
  coastOf,
  gridKey,
  gridKeys,
  planetOf,
  regionKeys,
  reliefKeys,
} from "./basin-keys.ts";
export { Diagram } from "./branch/diagram.ts";
export { familyOf } from "./branch/family.ts";
export { startBuiltIn } from "./built-in.ts";
export { type ColumnContext, columnKey, columnOf, wavenumberKeys } from "./column-key.ts";
export {
  definitionOf,
  type PreparedCase,
  prepareAnalysis,
  prepareCase,
  readyToRun,
} from "./definition.ts";
export { boundaryLayerFacts, boxFacts, effortFacts, planetFacts } from "./facts.ts";
export { planFieldsFile } from "./fields-file.ts";
export { cflKey, dealiasKeys, layerFieldsKey, layerKey, modeKey, noiseKey } from "./flow-keys.ts";
export { fastestFacts, growthAnswer, radiiFact } from "./growth-file.ts";
export { markdownTable } from "./markdown.ts";
export { meshAnswer } from "./mesh-file.ts";
export { noticesOf } from "./notices.ts";
export {
  frictionKeys,
  stressKeys,
  tracerKeys,
  tracerSourceRole,
  wallsKey,
  windFrom,
  windKey,
} from "./ocean-keys.ts";
export {
  gradeChoices,
  meshFacts,
  meshKeys,
  meshSizeOf,
  type Outline,
  outlineKeys,
  outlineOf,
  requireOneOutline,
  underKey,
} from "./outline-keys.ts";
export {
  boxKey,
  earthPlaceKey,
  lengthsKey,
  lineKey,
  type Project,
  placeKey,
  pointAt,
  pointsAt,
} from "./place-key.ts";
export { globeKey, planetFrom, planetKey } from "./planet-key.ts";
export { type PointContext, pointField } from "./point-field.ts";
export { caseJsonSchema } from "./reference/json-schema.ts";
export { caseReference } from "./reference/page.ts";
export { answerSections } from "./report/answers.ts";
export { mapOf as sketchDrawing } from "./report/branch.ts";
export { lineOf } from "./report/geometry.ts";
export { profilesOf } from "./report/profiles.ts";
export { curvesOf } from "./report/series.ts";
export { spectralFiguresOf } from "./report/spectra.ts";
export { type View, viewsOf } from "./report/views.ts";
export { weatherOf } from "./report/weather.ts";
export { float64Key, outputKey, type RunCase, statisticsStartKey, timeKey } from "./run-keys.ts";
export { solving, stabilityFindings, steadyCaseOf } from "./steady.ts";
export { stepperKey, stepperOf } from "./stepper-key.ts";
export { stretchedGridOf, stretchKey } from "./stretch-key.ts";
export { validateCase } from "./sweep/keys.ts";
export { slurmScript } from "./sweep/slurm.ts";
