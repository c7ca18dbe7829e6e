import { InputError, requireKnownOptions } from "@rossby/core";
import type { SparseMatrix } from "@rossby/linalg";
import type { Mesh } from "@rossby/mesh";
import type { Field } from "../field.ts";
import type { Space } from "../space.ts";
import { addProduct, addScaled } from "./dense.ts";
import { meaningOf } from "./operand.ts";
import { type Domain, type Patch, patchesOf, selectEdges } from "./patches.ts";
import { scatter, zeroMatrix } from "./pattern.ts";
import { atLeast, Cursor, type Place } from "./place.ts";
import { type BilinearForm, type LinearForm, Probe } from "./probe.ts";

/** Where a form is integrated, how exactly, and the known fields that it reads. */
export interface IntegralOptions<Name extends string = never> extends Domain {
  /** Fields, on this mesh or another, that the form finds by name in its last argument. */
  known?: Record<Name, Field> | undefined;
  /** The quadrature's degree. Default: twice the element's, plus the highest of the known fields'. */
  degree?: number | undefined;
}

/** The options of `assembleMatrix`. */
export interface MatrixOptions<Name extends string = never> extends IntegralOptions<Name> {
  /** A matrix of this space to add to. Default: a new one. */
  into?: SparseMatrix | undefined;
  /** Adds the virtual element's stabilising term, scaled to this form. Other elements need none. */
  stabilise?: boolean | undefined;
}

/** The options of `assembleVector`. */
export interface VectorOptions<Name extends string = never> extends IntegralOptions<Name> {
  /** A vector to add to. Default: a new one. */
  into?: Float64Array | undefined;
}

const INTEGRAL_OPTIONS = ["cells", "edges", "known", "degree"] as const;

const highestDegree = (known: Record<string, Field> = {}) =>
  Math.max(0, ...Object.values(known).map(({ space }) => space.element.degree));

/** A space's shape functions on one patch after another, tabulated for the slots that are asked for. */
class Tables {
  unknowns: number[] = [];
  private patch!: Patch;
  private sizes: number[] = [];
  private readonly buffers: Float64Array[] = [];
  private readonly ready = new Set<number>();

  constructor(private readonly space: Space) {}

  enter(patch: Patch): void {
    const lists = patch.sides.map(({ cell }) => this.space.cellUnknowns(cell));
    this.patch = patch;
    this.sizes = lists.map(({ length }) => length);
    this.unknowns = lists.length === 1 ? lists[0] : lists[0].concat(lists[1]);
    this.ready.clear();
  }

  /** A row for each of the `unknowns`, with a value for each point. */
  of(slot: number): Float64Array {
    if (this.ready.has(slot)) return this.buffers[slot];
    const count = this.patch.weights.length;
    const table = atLeast(this.buffers[slot], this.unknowns.length * count);
    const { operator, shares } = meaningOf(slot, this.patch);
    this.patch.sides.forEach((points, side) => {
      const part = side === 0 ? table : table.subarray(this.sizes[0] * count);
      this.space.shapes.tabulate(
        points,
        operator.map((weight) => weight * shares[side]),
        part,
      );
    });
    this.buffers[slot] = table;
    this.ready.add(slot);
    return table;
  }
}

/** Visits each patch with the form's coefficients and the shape functions on it. */
function overPatches<Name extends string>(
  space: Space,
  form: BilinearForm<Name>,
  isBilinear: boolean,
  options: IntegralOptions<Name>,
  visit: (patch: Patch, probe: Probe<Name>, tables: Tables) => void,
): void {
  const cursor = new Cursor(space.mesh, options.known);
  const [probe, tables] = [new Probe(form, cursor, isBilinear), new Tables(space)];
  const degree = options.degree ?? 2 * space.element.degree + highestDegree(options.known);
  for (const patch of patchesOf(space.mesh, options, degree)) {
    cursor.enter(patch);
    tables.enter(patch);
    probe.measure();
    visit(patch, probe, tables);
  }
}

function requireSize(size: number, space: Space): void {
  if (size !== space.size)
    throw new InputError(`must have the space's size, ${space.size}, not ${size}.`, {
      key: ["into"],
    });
}

/** The matrix whose entry (i, j) is the integral of form(φⱼ, φᵢ). */
export function assembleMatrix<Name extends string = never>(
  space: Space,
  form: BilinearForm<NoInfer<Name>>,
  options: MatrixOptions<Name> = {},
): SparseMatrix {
  requireKnownOptions(options, [...INTEGRAL_OPTIONS, "into", "stabilise"]);
  const { mesh, shapes } = space;
  const acrossEdges = selectEdges(mesh, options.edges ?? []).some(
    (e) => mesh.edgeCells[2 * e + 1] >= 0,
  );
  const matrix = options.into ?? zeroMatrix(space, acrossEdges);
  requireSize(matrix.rows, space);
  let [block, weighted]: Float64Array[] = [];
  overPatches(space, form, true, options, (patch, { trial, test, coefficients }, tables) => {
    const [size, count] = [tables.unknowns.length, patch.weights.length];
    block = atLeast(block, size * size).fill(0);
    weighted = atLeast(weighted, size * count);
    test.slots.forEach((testSlot, b) => {
      weighted.fill(0);
      trial.slots.forEach((trialSlot, a) => {
        addScaled(
          weighted,
          tables.of(trialSlot),
          coefficients,
          (b * trial.slots.length + a) * count,
          size,
          count,
        );
      });
      addProduct(block, tables.of(testSlot), weighted, size, count);
    });
    if (options.stabilise && patch.edge < 0) shapes.stabilise?.(patch.sides[0].cell, block);
    scatter(matrix, tables.unknowns, block);
  });
  return matrix;
}

/** The vector whose entry i is the integral of form(φᵢ). */
export function assembleVector<Name extends string = never>(
  space: Space,
  form: LinearForm<NoInfer<Name>>,
  options: VectorOptions<Name> = {},
): Float64Array {
  requireKnownOptions(options, [...INTEGRAL_OPTIONS, "into"]);
  const vector = options.into ?? new Float64Array(space.size);
  requireSize(vector.length, space);
  const withoutTrial: BilinearForm<Name> = (_, v, at) => form(v, at);
  overPatches(space, withoutTrial, false, options, (patch, { test, coefficients }, tables) => {
    const [{ unknowns }, count] = [tables, patch.weights.length];
    test.slots.forEach((slot, b) => {
      const table = tables.of(slot);
      for (let i = 0; i < unknowns.length; i++) {
        let sum = 0;
        for (let q = 0; q < count; q++) sum += coefficients[b * count + q] * table[i * count + q];
        vector[unknowns[i]] += sum;
      }
    });
  });
  return vector;
}

/** The integral of a function of position and of known fields. The default degree is twice theirs, and at least 6. */
export function integrate<Name extends string = never>(
  mesh: Mesh,
  integrand: (at: Place<NoInfer<Name>>) => number,
  options: IntegralOptions<Name> = {},
): number {
  requireKnownOptions(options, INTEGRAL_OPTIONS);
  const cursor = new Cursor(mesh, options.known);
  const degree = options.degree ?? Math.max(6, 2 * highestDegree(options.known));
  let sum = 0;
  for (const patch of patchesOf(mesh, options, degree)) {
    cursor.enter(patch);
    patch.weights.forEach((weight, q) => {
      cursor.moveTo(q);
      sum += weight * cursor.checked(integrand(cursor.place));
    });
  }
  return sum;
}
