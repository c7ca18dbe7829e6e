import { join } from "node:path";
import { timeUnit } from "@rossby/core/internal";
import { type Dataset, requireVariable } from "@rossby/io";
import { writeAtomically } from "@rossby/io/internal/node";
import {
  drawCurves,
  drawMap,
  type Figure,
  type MapOptions,
  type Picture,
  type ReportSection,
} from "@rossby/plot";
import { drawBars } from "@rossby/plot/internal";
import { curvesToGif } from "@rossby/plot/internal/node";
import { toGif, toPng } from "@rossby/plot/node";
import { answerSections } from "../report/answers.ts";
import { frequencyFigureOf } from "../report/frequencies.ts";
import { meshFigureOf } from "../report/mesh-chart.ts";
import type { Output, Pictures } from "../report/page.ts";
import { type Profiles, profilesOf } from "../report/profiles.ts";
import { curvesOf } from "../report/series.ts";
import { hasMeanSpectra, spectralFiguresOf, waveMapOf } from "../report/spectra.ts";
import { budgetBarsOf, meanMapsOf } from "../report/statistics.ts";
import { drawTracks } from "../report/tracks.ts";
import { constantMapOf, type View, viewsOf } from "../report/views.ts";
import { weatherOf } from "../report/weather.ts";
import { FILES, figureFile, mapFile } from "./folder.ts";

const MOST_FRAMES = 80;
/** The records whose colour ranges that of the animation must cover. */
const RANGE_SAMPLES = 4;

/** At most `most` records, evenly spaced, that end with the last. */
function spread(records: number, most: number): number[] {
  const stride = Math.ceil(records / most);
  return Array.from(
    { length: Math.ceil(records / stride) },
    (_, n) => records - 1 - n * stride,
  ).reverse();
}

/** The records of an animation, with their times. */
function captioned(times: Float64Array): { record: number; caption: string }[] {
  const records = spread(times.length, MOST_FRAMES);
  const { name, seconds } = timeUnit(times[times.length - 1]);
  const gap = (times[records[1] ?? 0] - times[records[0]]) / seconds;
  const decimals = gap > 0 ? Math.min(Math.max(Math.ceil(-Math.log10(gap)), 0), 20) : 0;
  return records.map((record) => ({
    record,
    caption: `${(times[record] / seconds).toFixed(decimals)} ${name}`,
  }));
}

function animate(view: View, times: Float64Array): Promise<Uint8Array> {
  const moving = spread(times.length, RANGE_SAMPLES).filter((record) =>
    view.at(record).values.some(Boolean),
  );
  const maps = (moving.length > 0 ? moving : [0]).map(view.map);
  const widest = maps.reduce((a, b) => (b.range[1] > a.range[1] ? b : a));
  const frames = captioned(times).map(({ record, caption }) => () => ({
    field: view.at(record),
    caption,
  }));
  return toGif(widest, frames);
}

function animateProfiles(profiles: Profiles, times: Float64Array): Promise<Uint8Array> {
  const frames = captioned(times);
  const draw = profiles.frames(frames.map(({ record }) => record));
  return curvesToGif(
    frames.map(
      ({ record, caption }) =>
        () =>
          draw(record, caption),
    ),
  );
}

async function saved(
  path: string,
  description: string,
  art: Figure | Uint8Array,
): Promise<Picture> {
  const bytes = art instanceof Uint8Array ? art : await toPng(art);
  writeAtomically(path, bytes);
  return {
    description,
    source: `data:image/${path.slice(-3)};base64,${Buffer.from(bytes).toString("base64")}`,
  };
}

/** Writes the pictures of an analysis into its folder, and returns its sections of the report. */
export async function drawAnswer(dataset: Dataset, folder: string): Promise<ReportSection[]> {
  const sections: ReportSection[] = [];
  for (const { drawings, ...section } of answerSections(dataset)) {
    const pictures: Picture[] = [];
    for (const { name, description, figure } of drawings)
      pictures.push(await saved(join(folder, figureFile(name)), description, figure));
    sections.push({ ...section, pictures });
  }
  return sections;
}

/** Writes the pictures of a run into its folder, and returns them for the report. */
export async function drawPictures(
  { fields, statistics, trajectories }: Output,
  folder: string,
): Promise<Pictures> {
  const pictures: Pictures = {
    forecast: [],
    animation: [],
    maps: [],
    profiles: [],
    tracks: [],
    curves: [],
    means: [],
    budgets: [],
    spectra: [],
    floor: [],
  };
  const keep = async (
    section: keyof Pictures,
    name: string,
    description: string,
    art: Figure | Uint8Array,
  ) => pictures[section].push(await saved(join(folder, name), description, art));
  const keepMap = (section: keyof Pictures, name: string, map: MapOptions) =>
    keep(section, mapFile(name), [map.title, map.caption].filter(Boolean).join(", "), drawMap(map));

  const times = requireVariable(fields, "time").read();
  const weather = await weatherOf(fields);
  for (const { name, map } of weather?.forecast ?? []) await keepMap("forecast", name, map);
  const views = weather?.views ?? viewsOf(fields);
  const leading = weather?.leading ?? views[0];
  for (const view of views) await keepMap("maps", view.name, view.map(times.length - 1));
  const evolves = times.length > 1;
  const profiles = profilesOf(fields);
  if (profiles)
    await keep("profiles", figureFile("profiles"), "The fields along the line", profiles.figure);
  const animation =
    evolves && (leading ? animate(leading, times) : profiles && animateProfiles(profiles, times));
  if (animation)
    await keep("animation", FILES.animation, "The run as an animation", await animation);
  const { time, panels } = curvesOf(fields);
  if (evolves && panels.length > 0)
    await keep("curves", FILES.curves, "The diagnostics against time", drawCurves(time, panels));
  const [basin, floor] = ["mask", "bottom"].map((name) => constantMapOf(fields, name));
  if (floor) await keepMap("floor", "bottom", floor);
  const ground = constantMapOf(fields, "air_bottom");
  if (ground) await keepMap("floor", "air_bottom", ground);
  if (fields.variables.has("mesh")) {
    await keep("floor", figureFile("mesh"), "The mesh", meshFigureOf(fields));
    const depth = constantMapOf(fields, "depth");
    if (depth) await keepMap("floor", "depth", depth);
  }
  if (basin && trajectories)
    await keep("tracks", FILES.tracks, "The tracks of the floats", drawTracks(trajectories, basin));
  const withSpectra = hasMeanSpectra(statistics) ? statistics : fields;
  for (const { kind, description, figure } of spectralFiguresOf(withSpectra))
    await keep("spectra", FILES[kind], description, figure);
  const waves = waveMapOf(withSpectra);
  if (waves) await keepMap("spectra", "waves", waves);
  if (!statistics) return pictures;
  for (const { name, map } of meanMapsOf(statistics)) await keepMap("means", name, map);
  const frequencies = frequencyFigureOf(statistics);
  if (frequencies) await keep("means", figureFile("frequencies"), "Spectra in time", frequencies);
  const bars = budgetBarsOf(statistics);
  if (bars.length > 0) await keep("budgets", FILES.budgets, "The budgets as bars", drawBars(bars));
  return pictures;
}
