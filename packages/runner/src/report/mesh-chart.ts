// The frame of the maps of a UGRID file, and its fields as rasters.
import { boundsOf } from "@rossby/core/internal";
import { type Dataset, requireVariable } from "@rossby/io";
import { textAttribute } from "@rossby/io/internal";
import { drawMesh, type Figure, type MapAxis, type Raster } from "@rossby/plot";

type Filled = Omit<Raster, "values"> & { values: Float64Array };

/** Along the longer side of a raster. */
const POINTS = 520;

const numbersOf = (dataset: Dataset, name: string) =>
  requireVariable(dataset, "mesh").attributes[name] as readonly number[] | undefined;

/** What the maps cover, as [west, east] and [south, north], in the mesh's units. */
function windowOf(dataset: Dataset): [number, number][] {
  const given = numbersOf(dataset, "rossby_window");
  return ["node_x", "node_y"].map((name, n) =>
    given ? [given[2 * n], given[2 * n + 1]] : boundsOf(requireVariable(dataset, name).read()),
  );
}

/** The axes of the maps, and the mesh in their units. */
export function chartOf(dataset: Dataset) {
  const read = (name: string) => requireVariable(dataset, name).read();
  const window = windowOf(dataset);
  const [width, height] = window.map(([low, high]) => high - low);
  const onEarth = dataset.variables.has("node_lon");
  const inKm =
    !onEarth &&
    textAttribute(requireVariable(dataset, "node_x"), "units") === "m" &&
    Math.max(width, height) >= 5000;
  const names = onEarth ? ["lon", "lat"] : ["x", "y"];
  const nodes = names.map((name) =>
    read(`node_${name}`).map((value) => (inKm ? value / 1000 : value)),
  );
  const [x, y] = names.map((name, n): MapAxis => {
    const variable = requireVariable(dataset, `node_${name}`);
    const [[low, high], [first, last]] = [
      boundsOf(read(n === 0 ? "node_x" : "node_y")),
      boundsOf(nodes[n]),
    ];
    const [from, to] = window[n].map(
      (edge) => first + ((last - first) * (edge - low)) / (high - low),
    );
    return {
      label: textAttribute(variable, "standard_name") || name,
      units: inKm ? "km" : textAttribute(variable, "units"),
      range: [from, to],
    };
  });
  const placesOf = (numbers: ArrayLike<number>) =>
    new Float64Array(2 * numbers.length).map((_, n) => nodes[n % 2][numbers[n >> 1]]);
  const shores = read("shore_nodes");
  let end = 0;
  const coast = Array.from(read("shore_size"), (size) => {
    end += size;
    return placesOf(shores.subarray(end - size, end));
  });
  return {
    frame: { x, y, coast, aspect: width / height },
    points: () => placesOf([...nodes[0].keys()]),
  };
}

export function meshFigureOf(dataset: Dataset): Figure {
  const { frame, points } = chartOf(dataset);
  const caption = `${requireVariable(dataset, "face_nodes").shape[0]} cells`;
  return drawMesh({
    ...frame,
    title: "Mesh",
    caption,
    points: points(),
    edges: requireVariable(dataset, "edge_nodes").read(),
  });
}

/** Carries values one point onto land, so that colours and contours reach the coast. */
export function spilled({ values, width, ...shape }: Filled): Filled {
  const grown = values.slice();
  for (let n = 0; n < values.length; n++) {
    if (!Number.isNaN(values[n])) continue;
    let [sum, count] = [0, 0];
    for (const other of [
      n - width,
      n + width,
      n % width > 0 ? n - 1 : n,
      (n + 1) % width > 0 ? n + 1 : n,
    ])
      if (Number.isFinite(values[other])) [sum, count] = [sum + values[other], count + 1];
    grown[n] = sum / count;
  }
  return { ...shape, width, values: grown };
}

/** Cuts the corners off each polygon of a second-order cell, and fans out what is left. */
export function* trianglesOf(dataset: Dataset): Generator<number[]> {
  const variable = requireVariable(dataset, "face_nodes");
  const [faces, size] = [variable.read(), variable.shape[1]];
  for (let first = 0; first < faces.length; first += size) {
    const at = (k: number) => faces[first + (k % size)];
    for (let k = 1; k < size; k += 2) yield [at(k), at(k + 1), at(k + 2)];
    for (let k = 3; k + 2 < size; k += 2) yield [at(1), at(k), at(k + 2)];
  }
}

function prepareRasters(dataset: Dataset): (values: Float64Array) => Filled {
  const window = windowOf(dataset);
  const longer = Math.max(...window.map(([low, high]) => high - low));
  const [width, height] = window.map(([low, high]) =>
    Math.max(Math.round((POINTS * (high - low)) / longer), 96),
  );
  const [x, y] = ["node_x", "node_y"].map((name, n) => {
    const [[low, high], last] = [window[n], (n === 0 ? width : height) - 1];
    return requireVariable(dataset, name)
      .read()
      .map((value) => (last * (value - low)) / (high - low));
  });
  const [nodes, shares] = [
    new Int32Array(3 * width * height),
    new Float64Array(3 * width * height).fill(Number.NaN),
  ];
  const span = (places: number[], count: number) => [
    Math.max(Math.ceil(Math.min(...places) - 1e-6), 0),
    Math.min(Math.max(...places) + 1e-6, count - 1),
  ];
  for (const [a, b, c] of trianglesOf(dataset)) {
    const [[west, east], [south, north]] = [
      span([x[a], x[b], x[c]], width),
      span([y[a], y[b], y[c]], height),
    ];
    const twice = (x[b] - x[a]) * (y[c] - y[a]) - (y[b] - y[a]) * (x[c] - x[a]);
    for (let j = south; j <= north; j++)
      for (let i = west; i <= east; i++) {
        const ofB = ((i - x[a]) * (y[c] - y[a]) - (j - y[a]) * (x[c] - x[a])) / twice;
        const ofC = ((j - y[a]) * (x[b] - x[a]) - (i - x[a]) * (y[b] - y[a])) / twice;
        if (!(Math.min(ofB, ofC, 1 - ofB - ofC) > -1e-6)) continue;
        nodes.set([a, b, c], 3 * (j * width + i));
        shares.set([1 - ofB - ofC, ofB, ofC], 3 * (j * width + i));
      }
  }
  return (field) => {
    const values = new Float64Array(width * height);
    for (let n = 0; n < shares.length; n++)
      values[Math.floor(n / 3)] += shares[n] * field[nodes[n]];
    return spilled(spilled({ values, width, height, position: "vertex" }));
  };
}

const rasterisers = new WeakMap<Dataset, ReturnType<typeof prepareRasters>>();

/** Values at the nodes of a run's mesh, on an even grid over its window. Land is NaN. */
export function rasterOf(dataset: Dataset, values: Float64Array): Filled {
  const rasterise = rasterisers.get(dataset) ?? prepareRasters(dataset);
  rasterisers.set(dataset, rasterise);
  return rasterise(values);
}
