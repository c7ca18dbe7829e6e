/** A complex number. */
export interface Complex {
  readonly real: number;
  readonly imaginary: number;
}

/** A complex vector, as its two parts. */
export interface ComplexVector {
  readonly real: Float64Array;
  readonly imaginary: Float64Array;
}

export const complex = (real: number, imaginary = 0): Complex => ({ real, imaginary });
export const entryOf = ({ real, imaginary }: ComplexVector, at: number): Complex =>
  complex(real[at], imaginary[at]);
export const plus = (a: Complex, b: Complex): Complex =>
  complex(a.real + b.real, a.imaginary + b.imaginary);
export const minus = (a: Complex, b: Complex): Complex =>
  complex(a.real - b.real, a.imaginary - b.imaginary);
export const scaled = ({ real, imaginary }: Complex, factor: number): Complex =>
  complex(factor * real, factor * imaginary);
export const times = (a: Complex, b: Complex): Complex =>
  complex(a.real * b.real - a.imaginary * b.imaginary, a.real * b.imaginary + a.imaginary * b.real);

/** It is several times as fast as `Math.hypot`, which only extreme sizes need. */
export function modulus({ real, imaginary }: Complex): number {
  const square = real * real + imaginary * imaginary;
  return square > 1e-280 && square < 1e280 ? Math.sqrt(square) : Math.hypot(real, imaginary);
}

export function over(a: Complex, b: Complex): Complex {
  const size = modulus(b);
  return scaled(times(a, complex(b.real / size, -b.imaginary / size)), 1 / size);
}

export function squareRoot(z: Complex): Complex {
  const larger = Math.sqrt((modulus(z) + Math.abs(z.real)) / 2);
  const smaller = larger === 0 ? 0 : z.imaginary / (2 * larger);
  return z.real >= 0 ? complex(larger, smaller) : complex(smaller, larger);
}
