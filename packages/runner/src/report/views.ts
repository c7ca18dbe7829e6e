// The maps of an output file. The file describes itself, so no model is needed.

import { formatDuration, formatNumber } from "@rossby/core";
import { capitalised, cellU, cellV } from "@rossby/core/internal";
import { type Dataset, type DatasetVariable, readValues, requireVariable } from "@rossby/io";
import { textAttribute } from "@rossby/io/internal";
import type { MapOptions, Raster } from "@rossby/plot";
import { rangeOf } from "@rossby/plot/internal";
import { axisOf, geometryOf, lineOf, seaOf, sideOf } from "./geometry.ts";
import { largestIslands } from "./islands.ts";
import { chartOf, rasterOf } from "./mesh-chart.ts";
import { bottomOf, evenSection, SECTION_ASPECT } from "./section.ts";
import { COVERED, inUnitsOf, type Style, styled, styleOf } from "./styles.ts";

/** One layer of one field, through time. */
export interface View {
  /** Names its picture's file. */
  name: string;
  at(record: number): Raster;
  /** The map of a record, with a colour range that suits it. */
  map(record: number): MapOptions & Required<Pick<MapOptions, "range" | "caption">>;
}

/** With more layers than this, the top, the middle and the bottom are drawn. */
const MOST_LAYERS = 3;

/** |u| at the cell centres, from ψ on the vertices. */
function speedOf(
  { values: psi, width, height }: Raster,
  lx: number,
  ly: number,
  sea: Raster | undefined,
): Raster {
  const [nx, ny] = [width - 1, height - 1];
  const values = new Float64Array(nx * ny).map((_, n) => {
    const at = n + Math.floor(n / nx);
    const [u, v] = [cellU(psi, at, width, ly / ny), cellV(psi, at, width, lx / nx)];
    return sea?.values[n] === 0 ? Number.NaN : Math.sqrt(u * u + v * v);
  });
  return { values, width: nx, height: ny, position: "cell" };
}

/** A steady state is one record at time 0, and has no caption. */
const captionOf = (times: Float64Array, record: number) =>
  times.at(-1) === 0 ? "" : formatDuration(times[record]);

/** The view of a variable on depth and y, with the surface at the top. */
function sectionView(dataset: Dataset, variable: DatasetVariable, style: Style): View {
  const times = requireVariable(dataset, "time").read();
  const depths = requireVariable(dataset, variable.dims[1]).read();
  const { position, length, geographic } = sideOf(dataset, variable.dims[2]);
  const [levels, width] = variable.shape.slice(1);
  const at = (record: number) =>
    evenSection(
      inUnitsOf(style, readValues(variable, [record, 0, 0], [1, levels, width])),
      depths,
      position,
    );
  const map: View["map"] = (record) => ({
    title: capitalised(textAttribute(variable, "long_name")),
    caption: captionOf(times, record),
    x: geographic ?? { label: "y", units: "km", range: [0, length / 1000] },
    y: { label: "z", units: "m", range: [-bottomOf(depths), 0] },
    aspect: SECTION_ASPECT,
    ...styled(variable, at(record), style),
  });
  return { name: variable.name, at, map };
}

/** The view of a variable on the nodes of a mesh. */
function meshView(dataset: Dataset, variable: DatasetVariable, style: Style): View {
  const times = requireVariable(dataset, "time").read();
  const { frame } = chartOf(dataset);
  const timed = variable.dims.length > 1;
  const valuesAt = (record: number) =>
    timed ? readValues(variable, [record, 0], [1, variable.shape[1]]) : readValues(variable);
  const at = (record: number) => rasterOf(dataset, inUnitsOf(style, valuesAt(record)));
  const map: View["map"] = (record) => ({
    ...frame,
    title: capitalised(textAttribute(variable, "long_name")),
    caption: timed ? captionOf(times, record) : "",
    ...styled(variable, at(record), style),
  });
  return { name: variable.name, at, map };
}

const onNodes = ({ dims }: DatasetVariable) => dims.at(-1) === "node";

/** A view of each layer that is drawn. */
export function viewsOfVariable(
  dataset: Dataset,
  variable: DatasetVariable,
  style = styleOf(variable),
): View[] {
  if (onNodes(variable)) return [meshView(dataset, variable, style)];
  const times = requireVariable(dataset, "time").read();
  const isElsewhere = requireVariable(dataset, variable.dims.slice(-1)[0]).attributes.rossby_box;
  const sea = isElsewhere ? undefined : seaOf(dataset);
  const { lx, ly, shape, frame, rasterOf } = geometryOf(dataset, variable);
  const islands = (isElsewhere ? [] : largestIslands(dataset)).map(({ name, x, y }) => ({
    text: name,
    x: x / lx,
    y: y / ly,
  }));
  const leading = variable.dims.slice(0, -2);
  const layers = leading.length === 2 ? variable.shape[1] : 1;
  const label = capitalised(textAttribute(variable, "long_name"));
  const shown =
    layers > MOST_LAYERS
      ? [0, layers >> 1, layers - 1]
      : Array.from({ length: layers }, (_, layer) => layer);

  const placeOf = (layer: number) =>
    dataset.variables.has(leading[1]) && axisOf(dataset, leading[1]) === "Z"
      ? ` at ${formatNumber(requireVariable(dataset, leading[1]).read()[layer], 4)} m`
      : `, ${leading[1].replace(/^air_/, "")} ${layer + 1}`;

  return shown.map((layer) => {
    const at = (record: number) => {
      const start = [...[record, layer].slice(0, leading.length), 0, 0];
      const count = [...leading.map(() => 1), shape.height, shape.width];
      return rasterOf(inUnitsOf(style, readValues(variable, start, count)));
    };
    const map: View["map"] = (record) => ({
      ...frame,
      title: layers > 1 ? label + placeOf(layer) : label,
      caption: leading.length > 0 ? captionOf(times, record) : "",
      sea,
      ...styled(variable, at(record), style),
      marks: style.contours ? islands : [],
    });
    return { name: layers > 1 ? `${variable.name}-${layer + 1}` : variable.name, at, map };
  });
}

/** The view of the speed, from a view of ψ on vertices. */
function speedView(psi: View, lx: number, ly: number, sea: Raster | undefined): View {
  const at = (record: number) => speedOf(psi.at(record), lx, ly, sea);
  const layered = psi.name !== "psi";
  const map: View["map"] = (record) => {
    const field = at(record);
    return {
      ...psi.map(record),
      title: layered ? "Speed, layer 1" : "Speed",
      field,
      measure: { label: "speed", units: "m s-1" },
      colours: "sequential",
      range: rangeOf(field.values, "sequential", COVERED),
      contours: false,
      marks: [],
    };
  };
  return { name: layered ? "speed-1" : "speed", at, map };
}

/** The views of all the fields in a fields.nc, the most telling first. */
export function viewsOf(dataset: Dataset): View[] {
  const fields = [...dataset.variables.values()].filter(
    (variable) => variable.dims[0] === "time" && (variable.dims.length >= 3 || onNodes(variable)),
  );
  return fields.flatMap((variable) => {
    if (onNodes(variable)) return viewsOfVariable(dataset, variable);
    const { name, dims } = variable;
    const last = axisOf(dataset, dims[dims.length - 1]);
    if (last === "Y" && axisOf(dataset, dims[1]) === "Z")
      return [sectionView(dataset, variable, styleOf(variable))];
    if (last !== "X" || lineOf(dataset, variable)) return [];
    const views = viewsOfVariable(dataset, variable, styleOf(variable));
    const { lx, ly, shape } = geometryOf(dataset, variable);
    const givesSpeed =
      name === "psi" && shape.position === "vertex" && !dataset.variables.has("speed");
    return givesSpeed ? [speedView(views[0], lx, ly, seaOf(dataset)), ...views] : views;
  });
}

/** The map of a variable that has no time, such as `mask` or `bottom`, if the file has it. */
export function constantMapOf(dataset: Dataset, name: string): MapOptions | undefined {
  const variable = dataset.variables.get(name);
  if (!variable || (variable.dims.length !== 2 && !onNodes(variable))) return undefined;
  return viewsOfVariable(dataset, variable, styleOf(variable))[0].map(0);
}
