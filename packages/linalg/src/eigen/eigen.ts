// Dense eigenproblems A x = λ x and A x = λ B x, real or complex.
import { InputError } from "@rossby/core";
import {
  type Complex,
  type ComplexVector,
  complex,
  minus,
  modulus,
  over,
  scaled,
} from "./complex.ts";
import { francis } from "./francis.ts";
import { Pencil } from "./pencil.ts";
import { balance, equilibrate, normalise } from "./scaling.ts";
import { triangularise } from "./schur.ts";
import { identity, planesOf, type Square, type SquareMatrix, squareOf } from "./square.ts";
import { eigenvectorOf } from "./vectors.ts";

/** An eigenvalue and its right eigenvector. */
export interface ComplexEigenpair {
  value: Complex;
  /** Of unit length, with its largest entry real and positive. */
  vector: ComplexVector;
}

/** Copies of norm near one, whose eigenvalues must be multiplied by `unit`, and their vectors by `factors`. */
interface Problem {
  a: Square;
  b: Square | undefined;
  unit: number;
  factors: Float64Array;
}

function problemOf(first: SquareMatrix, second: SquareMatrix | undefined): Problem {
  const a = squareOf(first, "A");
  const b = second && squareOf(second, "B", a.size);
  const normalised = () => normalise(a) / (b ? normalise(b) : 1);
  const unit = normalised();
  const factors = b ? equilibrate(a, b) : balance(a);
  return { a, b, factors, unit: unit * normalised() };
}

/** Undoes the round-off by which a real problem's eigenvalues miss being real or in conjugate pairs. */
function inPairs(given: readonly Complex[]): Complex[] {
  const values = [...given];
  const unpaired = new Set([...given.keys()].filter((n) => Number.isFinite(given[n].real)));
  for (const n of unpaired) {
    const mirror = complex(given[n].real, -given[n].imaginary);
    const partner = [...unpaired].find(
      (other) => modulus(minus(given[other], mirror)) <= 1e-12 * modulus(mirror),
    );
    unpaired.delete(n);
    if (partner === undefined) continue;
    values[partner] = partner === n ? complex(mirror.real) : mirror;
    unpaired.delete(partner);
  }
  return values;
}

function diagonalOf(pencil: Pencil, { a, b, unit }: Problem): Complex[] {
  const noise = 4 * Number.EPSILON;
  const values = Array.from({ length: pencil.size }, (_, n) => {
    const [alpha, beta] = [pencil.entryOfA(n, n), pencil.entryOfB(n, n)];
    if (modulus(beta) > noise) return scaled(over(alpha, beta), unit);
    if (modulus(alpha) > noise) return complex(Number.POSITIVE_INFINITY);
    throw new InputError("A − λB is singular for every λ, so it has no eigenvalues to find.");
  });
  return a.imaginary || b?.imaginary ? values : inPairs(values);
}

const byRealPart = (a: Complex, b: Complex): number =>
  a.real === b.real ? a.imaginary - b.imaginary : a.real - b.real;

/**
 * The eigenvalues of A x = λ x, or of A x = λ B x, by rising real part. A matrix is its rows, or
 * `{ real, imaginary }`. A singular B gives infinite eigenvalues.
 */
export function eigenvalues(A: SquareMatrix, B?: SquareMatrix): Complex[] {
  const problem = problemOf(A, B);
  const { a, b, unit } = problem;
  if (!b && !a.imaginary) {
    return francis(a.real, a.size)
      .map((value) => scaled(value, unit))
      .sort(byRealPart);
  }
  const pencil = new Pencil(a.size, planesOf(a), b && planesOf(b), undefined);
  triangularise(pencil);
  return diagonalOf(pencil, problem).sort(byRealPart);
}

/** The eigenvalues as `eigenvalues` gives them, each with its right eigenvector. */
export function eigenpairs(A: SquareMatrix, B?: SquareMatrix): ComplexEigenpair[] {
  const problem = problemOf(A, B);
  const { a, b, factors } = problem;
  const z = planesOf(identity(a.size));
  if (!b && !a.imaginary) francis(a.real, a.size, z.real);
  const pencil = new Pencil(a.size, planesOf(a), b && planesOf(b), z);
  triangularise(pencil);
  return diagonalOf(pencil, problem)
    .map((value, k) => ({ value, vector: eigenvectorOf(pencil, z, factors, k) }))
    .sort((first, second) => byRealPart(first.value, second.value));
}
