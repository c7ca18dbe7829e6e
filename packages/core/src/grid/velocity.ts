// The velocity at the centre of a cell, from ψ at its corners. `at` is the index of the south-west one,
// and `row` the distance to the one north of it.

/** u = −ψ_y */
export const cellU = (psi: ArrayLike<number>, at: number, row: number, dy: number): number =>
  (psi[at] - psi[at + row] + psi[at + 1] - psi[at + row + 1]) / (2 * dy);

/** v = ψ_x */
export const cellV = (psi: ArrayLike<number>, at: number, row: number, dx: number): number =>
  (psi[at + 1] - psi[at] + psi[at + row + 1] - psi[at + row]) / (2 * dx);
