import { type Dataset, type DatasetVariable, requireVariable } from "@rossby/io";
import { textAttribute } from "@rossby/io/internal";
import type { MapAxis, Raster } from "@rossby/plot";
import { evenRaster, isStretched, spanOfCells } from "./stretched.ts";

/** The ends of an evenly spaced axis: its outer points for vertices, and half a cell further for cells. */
function edgesOf(coordinate: DatasetVariable, position: Raster["position"]): [number, number] {
  const values = coordinate.read();
  const overhang = position === "cell" ? (values[1] - values[0]) / 2 : 0;
  return [values[0] - overhang, values[values.length - 1] + overhang];
}

/** Where the points of a horizontal dimension lie, its length [m], and its axis in degrees if it has one. */
export function sideOf(dataset: Dataset, dim: string, given?: Raster["position"]) {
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

export function geometryOf(dataset: Dataset, variable: DatasetVariable) {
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

export function seaOf(dataset: Dataset): Raster | undefined {
  const mask = dataset.variables.get("mask");
  return mask && { ...geometryOf(dataset, mask).shape, values: mask.read() };
}

export const axisOf = (dataset: Dataset, dim: string) =>
  textAttribute(requireVariable(dataset, dim), "axis");

/** The one dimension along which a field varies, if it lies on a line or on a strip of two cells. */
export function lineOf(dataset: Dataset, { dims, shape }: DatasetVariable): string | undefined {
  if (dims[0] !== "time" || !["x", "y,x"].includes(dims.slice(1).join())) return undefined;
  if (textAttribute(requireVariable(dataset, "x"), "units") !== "m") return undefined;
  return dims.length === 2 || shape[1] <= 2 ? "x" : shape[2] <= 2 ? "y" : undefined;
}
