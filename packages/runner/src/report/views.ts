// The maps of an output file. The file describes itself, so no model is needed.
import { formatDuration, formatNumber, SVERDRUP } from "@rossby/core";
import {
  type Dataset,
  type DatasetVariable,
  readValues,
  requireVariable,
  textAttribute,
} from "@rossby/io";
import { type ColourMap, type MapAxis, type MapOptions, type Raster, rangeOf } from "@rossby/plot";
import { largestIslands } from "./islands.ts";
import { chartOf, rasterOf } from "./mesh-chart.ts";
import { bottomOf, evenSection, SECTION_ASPECT } from "./section.ts";
import { evenRaster, isStretched, spanOfCells } from "./stretched.ts";

/** One layer of one field, through time. */
export interface View {
  /** Names its picture's file. */
  name: string;
  at(record: number): Raster;
  /** The map of a record, with a colour range that suits it. */
  map(record: number): MapOptions & Required<Pick<MapOptions, "range" | "caption">>;
}

/** How a field is drawn. */
export interface Style {
  /** Labels the colour bar. */
  symbol: string;
  /** Default: what suits the values. */
  colours?: ColourMap;
  contours: boolean;
  /** Default: the file's units. */
  shownIn?: { units: string; size: number };
}

const signed = (symbol: string): Style => ({ symbol, colours: "diverging", contours: false });

const STYLES = new Map<string, Style>([
  ...["q", "u", "v", "w", "vorticity"].map((name) => [name, signed(name)] as const),
  ["psi", { ...signed("ψ"), contours: true }],
  ["bottom", { ...signed("h"), contours: true }],
  ...["q", "curl", "stress_x", "stress_y"].map(
    (name) => [`gradient_${name}`, signed("gradient")] as const,
  ),
  ["pressure", { symbol: "p", contours: true }],
  ["depth", { symbol: "H", colours: "sequential", contours: false }],
  ["interface_height", signed("η")],
  ["top_buoyancy", signed("b")],
  ["bottom_buoyancy", signed("b")],
  ["temperature", signed("T")],
  ...["q", "u", "v"].flatMap((name) => [
    [`${name}_coarse`, signed(name)] as const,
    [`${name}_subgrid_forcing`, signed("S")] as const,
  ]),
  ["psi_coarse", { ...signed("ψ"), contours: true }],
  ...["sst", "air_temperature"].map((name) => [name, { symbol: "T", contours: false }] as const),
  ["mixed_layer", { symbol: "h", contours: false }],
  ["height_anomaly", signed("h − H")],
  ["pressure_anomaly", signed("p′")],
  ["schlieren", { symbol: "|∇ρ|", colours: "shadow", contours: false }],
  ["speed", { symbol: "speed", colours: "sequential", contours: false }],
]);

/** Units that say more of a field than its name. */
const STYLES_OF_UNITS = new Map<string, Style>([
  ["m3 s-1", { ...signed("ψ"), contours: true, shownIn: { units: "Sv", size: SVERDRUP } }],
  ["degC", { symbol: "T", contours: false, shownIn: { units: "°C", size: 1 } }],
]);

export const styleOf = (variable: DatasetVariable): Style =>
  STYLES_OF_UNITS.get(textAttribute(variable, "units")) ??
  STYLES.get(variable.name.replace(/^air_(?!temperature)/, "")) ?? {
    symbol: variable.name,
    contours: false,
  };

/** With more layers than this, the top, the middle and the bottom are drawn. */
const MOST_LAYERS = 3;
/** The share of the values that a colour bar covers, so that a few extremes do not wash a map out. */
const COVERED = 0.998;

/** A field whose values of one sign reach less than this share of the other's counts as having one sign. */
const OVERSHOOT = 0.25;

export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

/** The ends of an evenly spaced axis: its outer points for vertices, and half a cell further for cells. */
function edgesOf(coordinate: DatasetVariable, position: Raster["position"]): [number, number] {
  const values = coordinate.read();
  const overhang = position === "cell" ? (values[1] - values[0]) / 2 : 0;
  return [values[0] - overhang, values[values.length - 1] + overhang];
}

/** Where the points of a horizontal dimension lie, its length [m], and its axis in degrees if it has one. */
function sideOf(dataset: Dataset, dim: string, given?: Raster["position"]) {
  const coordinate = requireVariable(dataset, dim);
  const position = given ?? (coordinate.read([0], [1])[0] === 0 ? "vertex" : "cell");
  const degrees = [...dataset.variables.values()].find(
    (each) => each.dims.join() === dim && textAttribute(each, "units").startsWith("degrees"),
  );
  const geographic: MapAxis | undefined = degrees && {
    label: textAttribute(degrees, "standard_name"),
    units: textAttribute(degrees, "units"),
    range: edgesOf(degrees, position),
  };
  const centres = coordinate.read();
  const stretched =
    position === "cell" &&
    !degrees &&
    textAttribute(coordinate, "units") === "m" &&
    isStretched(centres);
  const length = stretched ? spanOfCells(centres) : edgesOf(coordinate, position)[1];
  return { position, length, geographic, centres, stretched };
}

function geometryOf(dataset: Dataset, variable: DatasetVariable) {
  const [yName, xName] = variable.dims.slice(-2);
  const x = sideOf(dataset, xName);
  const y = sideOf(dataset, yName, x.position);
  const [position, lx, ly] = [x.position, x.length, y.length];
  const axis = ({ geographic, length }: typeof x, label: string): MapAxis =>
    geographic ??
    (Math.max(lx, ly) >= 5000
      ? { label, units: "km", range: [0, length / 1000] }
      : { label, units: "m", range: [0, length] });
  const [height, width] = variable.shape.slice(-2);
  return {
    lx,
    ly,
    shape: { width, height, position },
    rasterOf: (values: Float64Array): Raster =>
      x.stretched || y.stretched
        ? evenRaster(values, x.centres, y.centres)
        : { width, height, position, values },
    frame: { x: axis(x, "x"), y: axis(y, "y"), aspect: lx / ly },
  };
}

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
    const u = ((psi[at] + psi[at + 1] - psi[at + width] - psi[at + width + 1]) * ny) / (2 * ly);
    const v = ((psi[at + 1] + psi[at + width + 1] - psi[at] - psi[at + width]) * nx) / (2 * lx);
    return sea?.values[n] === 0 ? Number.NaN : Math.sqrt(u * u + v * v);
  });
  return { values, width: nx, height: ny, position: "cell" };
}

function seaOf(dataset: Dataset): Raster | undefined {
  const mask = dataset.variables.get("mask");
  return mask && { ...geometryOf(dataset, mask).shape, values: mask.read() };
}

/** The colours for a field that may be anything: a dye from 0 to 1, a salinity near 35, an anomaly. */
function scaleFor({ values }: Raster): { colours: ColourMap; range: [number, number] } {
  const sorted = Float64Array.from(values).filter(Number.isFinite).sort();
  const outliers = Math.floor((1 - COVERED) * sorted.length);
  const [low, high] = [sorted[outliers], sorted[sorted.length - 1 - outliers]];
  if (!(high > 0 && low > -OVERSHOOT * high))
    return { colours: "diverging", range: rangeOf(values, "diverging", COVERED) };
  const fromZero = low < OVERSHOOT * high || high - low < 1e-5 * high;
  return { colours: "sequential", range: [fromZero ? 0 : low, high] };
}

/** A field in the units and the colours of its style. */
function styled(
  variable: DatasetVariable,
  field: Raster,
  { symbol, colours, contours, shownIn }: Style,
) {
  return {
    field,
    measure: { label: symbol, units: shownIn?.units ?? textAttribute(variable, "units") },
    ...(colours
      ? { colours, range: rangeOf(field.values, colours, contours ? 1 : COVERED) }
      : scaleFor(field)),
    contours,
  };
}

const inUnitsOf = ({ shownIn }: Style, values: Float64Array) =>
  shownIn ? values.map((value) => value / shownIn.size) : values;

/** A steady state is one record at time 0, and has no caption. */
const captionOf = (times: Float64Array, record: number) =>
  times.at(-1) === 0 ? "" : formatDuration(times[record]);

const axisOf = (dataset: Dataset, dim: string) =>
  textAttribute(requireVariable(dataset, dim), "axis");

/** The one dimension along which a field varies, if it lies on a line or on a strip of two cells. */
export function lineOf(dataset: Dataset, { dims, shape }: DatasetVariable): string | undefined {
  if (dims[0] !== "time" || !["x", "y,x"].includes(dims.slice(1).join())) return undefined;
  if (textAttribute(requireVariable(dataset, "x"), "units") !== "m") return undefined;
  return dims.length === 2 || shape[1] <= 2 ? "x" : shape[2] <= 2 ? "y" : undefined;
}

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
