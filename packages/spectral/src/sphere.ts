import { type Field, requireNumber, type SphereSpace } from "@rossby/core";
import { kernels } from "./kernels.generated.ts";
import { planFft } from "./plans.ts";

/** Rows in one transform, and the bytes of each row that one task sweeps. */
const [GROUP, STRIP] = [4, 2048];

/** cos θ on the faces between rows. It is exactly zero at the poles. */
const facesOf = ({ ny, dTheta }: SphereSpace) =>
  Float64Array.from({ length: ny + 1 }, (_, j) =>
    j % ny === 0 ? 0 : Math.cos((j - ny / 2) * dTheta),
  );

/**
 * ∇·(w ∇ψ) to second order, for a weight that depends on the latitude θ [rad]. With C = cos θ and w = 1,
 *
 *   r² ∇²ψ = (ψ[i+1] − 2ψ + ψ[i−1]) / (C Δλ)² + (C[j+½] (ψ[j+1] − ψ) − C[j−½] (ψ − ψ[j−1])) / (C Δθ²).
 */
export function sphereLaplacian(
  space: SphereSpace,
  psi: Float64Array,
  weight: (theta: number) => number = () => 1,
): Float64Array {
  const { nx, ny, radius, dLambda, dTheta, latitudes } = space;
  const faces = facesOf(space).map((face, j) => face * weight((j - ny / 2) * dTheta));
  const out = new Float64Array(nx * ny);
  latitudes.forEach((theta, j) => {
    const zonal = weight(theta) / (radius * Math.cos(theta) * dLambda) ** 2;
    const meridional = 1 / (Math.cos(theta) * (radius * dTheta) ** 2);
    const [south, north] = [j > 0 ? -nx : 0, j < ny - 1 ? nx : 0];
    for (let i = 0, n = j * nx; i < nx; i++, n++) {
      const [west, east] = [psi[i > 0 ? n - 1 : n + nx - 1], psi[i < nx - 1 ? n + 1 : n - i]];
      out[n] =
        zonal * (west - 2 * psi[n] + east) +
        meridional *
          (faces[j + 1] * (psi[n + north] - psi[n]) - faces[j] * (psi[n] - psi[n + south]));
    }
  });
  return out;
}

/** The reciprocal pivots for each wavenumber m, whose second difference is −4 sin² (m Δλ/2). */
function pivotsOf(space: SphereSpace, lambda: number): Float64Array {
  const { nx, ny, radius, dLambda, dTheta, latitudes } = space;
  const faces = facesOf(space);
  const pivots = new Float64Array(nx * ny);
  for (let m = 0; m < nx; m++) {
    const symbol = ((2 * Math.sin((m * dLambda) / 2) * dTheta) / dLambda) ** 2;
    // A pivot's excess over the next face is a sum of positive terms, so a tiny λ is not lost in round-off.
    let carried = 0;
    for (let j = 0; j < ny; j++) {
      const cosine = Math.cos(latitudes[j]);
      const excess = carried + symbol / cosine + lambda * cosine * (radius * dTheta) ** 2;
      const pivot = excess + faces[j + 1];
      pivots[j * nx + m] = pivot === 0 ? 0 : 1 / pivot;
      carried = faces[j + 1] * excess * pivots[j * nx + m];
    }
  }
  return pivots;
}

/** Sets ψ. It may be the same field as q. */
export type SphereSolver = (psi: Field, q: Field) => void;

/**
 * Solves ∇²ψ − λψ = q − background(θ) directly, with the operator of `sphereLaplacian`. λ ≥ 0 is in 1/m².
 * If it is zero, the mean of the right side is dropped, and ψ has a mean of zero.
 */
export function sphereSolver(
  space: SphereSpace,
  lambda: number,
  background: (theta: number) => number = () => 0,
): SphereSolver {
  const { workspace, nx, ny, radius, dTheta, latitudes, weights, layout, rowStride } = space;
  requireNumber(lambda, "nonNegative", ["lambda"]);
  const library = workspace.load(kernels);
  const fft = planFft(workspace, nx);
  workspace.reserveScratch(3 * GROUP * layout.row + fft.workBytes);
  const scales = latitudes.map((theta) => (-Math.cos(theta) * (radius * dTheta) ** 2) / nx);
  const job = library.record("SphereHelmholtz", {
    ...layout,
    strip: STRIP,
    fft,
    offsets: workspace.doubles(latitudes.map(background)),
    scales: workspace.doubles(scales),
    faces: workspace.doubles(facesOf(space)),
    pivots: space.create().write(pivotsOf(space, lambda)),
  });

  /** Takes the area mean out of the zonal means, which are stored with some factor for each row. */
  function removeMean({ values }: Field, factorOf: (j: number) => number): void {
    let mean = 0;
    for (let j = 0; j < ny; j++) mean += (nx * weights[j] * values[j * rowStride]) / factorOf(j);
    for (let j = 0; j < ny; j++) values[j * rowStride] -= mean * factorOf(j);
  }

  return (psi, q) => {
    library.run("analyseSphere", job.set({ source: q, solution: psi }), space.bands);
    if (lambda === 0) removeMean(psi, (j) => scales[j]);
    library.run("sweepMeridians", job, Math.ceil((8 * nx) / STRIP));
    if (lambda === 0) removeMean(psi, () => 1);
    library.run("synthesiseSphere", job, space.bands);
  };
}
