// The first and last passes of a Helmholtz solve: between layers in space and modes in x
// wavenumber. A task is a band of vertex rows, which go through the transform in groups.
import { Layout, offsetOf } from "../../core/kernels/layout";
import { Real } from "../../core/kernels/precision";
import { fillRuns, transformRows } from "../../core/kernels/rows";
import { add, get, getNext, LANES, mul, put, REAL, splat, VECTOR } from "../../core/kernels/simd";
import { clearElements, ELEMENT, elementsToRows, GROUP, rowsToElements } from "./complex";
import { hartleyTransform } from "./hartley";
import { Helmholtz, STRIP, spectrumRow, stripStride } from "./helmholtz";
import { addHomogeneous, addMoments, clearMoments, fillShores } from "./shores";
import { sineTransform } from "./sine";

/** Bytes of a buffer that holds one group, as rows or as elements, and one row more. @inline */
function bufferBytes(layout: Layout): usize {
  return <usize>(GROUP + 1) * layout.row;
}

/** The transform in x, with zeros from nx to the end of the last vector, and at a sine's k = 0. */
function transformGroup(problem: Helmholtz, elements: usize, out: usize, work: usize): void {
  if (problem.periodic) hartleyTransform(problem.hartley, elements, out, work);
  else {
    sineTransform(problem.sine, elements, out, work);
    clearElements(out, 1);
  }
  clearElements(out + <usize>problem.layout.nx * ELEMENT, LANES - 1);
}

/** The mean of the four cells around each vertex of a row. West of the first cell lies the last. */
function averageToVertices(layout: Layout, out: usize, north: usize): void {
  const quarter = splat(0.25);
  const southWest = north - layout.row - REAL;
  const northWest = north - REAL;
  for (let x: usize = 0, end = layout.width; x < end; x += VECTOR) {
    const west = add(get(southWest + x), get(northWest + x));
    put(out + x, mul(quarter, add(west, add(getNext(southWest + x), getNext(northWest + x)))));
  }
  const period = <usize>layout.nx * REAL;
  const last = load<Real>(southWest + period) + load<Real>(northWest + period);
  store<Real>(out, 0.25 * (last + (load<Real>(southWest + REAL) + load<Real>(north))));
}

/** Vertex row j of the source in each mode, zero on land. The modes lie a buffer apart, as do the spare rows. */
function gatherSource(problem: Helmholtz, j: i32, out: usize, spare: usize): void {
  const layout = problem.layout;
  const buffer = bufferBytes(layout);
  const count = problem.modes;
  const source = problem.source + offsetOf(layout, 0, j, 0);
  if (problem.onCells) {
    for (let layer: usize = 0; layer < <usize>count; layer++)
      averageToVertices(layout, spare + layer * buffer, source + layer * layout.layer);
    transformRows(out, buffer, layout.width, spare, buffer, problem.toModes, count);
  } else transformRows(out, buffer, layout.width, source, layout.layer, problem.toModes, count);
  for (let mode = 0; mode < count; mode++) fillRuns(out + <usize>mode * buffer, problem.land, j, 0);
}

function storeSpectrum(problem: Helmholtz, mode: i32, j: i32, elements: usize): void {
  const width = problem.layout.width;
  const stride = stripStride(problem);
  let rows = spectrumRow(problem, mode * problem.strips, j);
  for (let x: usize = 0; x < width; x += STRIP, rows += stride) {
    elementsToRows(rows, STRIP, min(STRIP, width - x), elements + (x / REAL) * ELEMENT);
  }
}

function loadSpectrum(problem: Helmholtz, mode: i32, j: i32, elements: usize): void {
  const width = problem.layout.width;
  const stride = stripStride(problem);
  let rows = spectrumRow(problem, mode * problem.strips, j);
  for (let x: usize = 0; x < width; x += STRIP, rows += stride) {
    rowsToElements(elements + (x / REAL) * ELEMENT, rows, STRIP, min(STRIP, width - x));
  }
}

/** Averages the source to vertices, projects it on the modes, and transforms it in x. */
export function analyse(problem: Helmholtz, task: i32, scratch: usize): void {
  const layout = problem.layout;
  const row = layout.row;
  const buffer = bufferBytes(layout);
  const elements = scratch + <usize>problem.modes * buffer;
  const end = min(1 + (task + 1) * layout.band, layout.ny);
  clearMoments(problem, task);
  for (let j = 1 + task * layout.band; j < end; j += GROUP) {
    const count = min(GROUP, end - j);
    for (let r = 0; r < count; r++)
      gatherSource(problem, j + r, scratch + <usize>r * row, scratch + <usize>GROUP * row);
    for (let mode = 0; mode < problem.modes; mode++) {
      const group = scratch + <usize>mode * buffer;
      clearElements(group + <usize>count * row, <i32>((<usize>(GROUP - count) * row) / ELEMENT));
      for (let r = 0; r < count; r++)
        addMoments(problem, task, mode, j + r, group + <usize>r * row);
      rowsToElements(elements, group, row, layout.width);
      transformGroup(problem, elements, group, elements + buffer);
      storeSpectrum(problem, mode, j, group);
    }
  }
}

/** Row j of each layer, from the same row of each mode. */
function scatterSolution(problem: Helmholtz, j: i32, modeRows: usize, modeStride: usize): void {
  const layout = problem.layout;
  const count = problem.modes;
  for (let mode = 0; mode < count; mode++)
    addHomogeneous(problem, mode, j, modeRows + <usize>mode * modeStride);
  const out = problem.solution + offsetOf(layout, 0, j, 0);
  transformRows(out, layout.layer, layout.width, modeRows, modeStride, problem.toLayers, count);
  for (let layer = 0; layer < count; layer++) fillShores(problem, layer, j);
}

/** Transforms back, gives each mode its value on the coast, and returns to layers. */
export function synthesise(problem: Helmholtz, task: i32, scratch: usize): void {
  const layout = problem.layout;
  const buffer = bufferBytes(layout);
  const transformed = scratch + <usize>problem.modes * buffer;
  const end = min(1 + (task + 1) * layout.band, layout.ny);
  for (let j = 1 + task * layout.band; j < end; j += GROUP) {
    for (let mode = 0; mode < problem.modes; mode++) {
      const group = scratch + <usize>mode * buffer;
      loadSpectrum(problem, mode, j, group);
      transformGroup(problem, group, transformed, transformed + buffer);
      elementsToRows(group, layout.row, layout.width, transformed);
    }
    for (let r = 0; r < min(GROUP, end - j); r++) {
      scatterSolution(problem, j + r, scratch + <usize>r * layout.row, buffer);
    }
  }
  for (let layer = 0; layer < problem.modes; layer++) {
    if (task === 0) fillShores(problem, layer, 0);
    if (end === layout.ny) fillShores(problem, layer, layout.ny);
  }
}
