import { lastRadix2, Pass, radix3, radix4, radix5 } from "./butterflies";
import { clearElements, ELEMENT, FACTOR, im, putProduct, re } from "./complex";

@unmanaged
export class Fft {
  size: i32;
  /** The length that the passes transform. It exceeds `size` for Bluestein's method. */
  padded: i32;
  passCount: i32;
  passes: Pass;
  /** Bluestein's e^(−πi k²/size), for k < size. */
  chirp: usize;
  /** The transform of the conjugate chirp, over `padded`. */
  filter: usize;
}

function stockham(plan: Fft, x: usize, y: usize): usize {
  let pass = plan.passes;
  for (let left = plan.passCount; left > 0; left--, pass = pass.next) {
    if (pass.radix === 4) radix4(pass, x, y);
    else if (pass.radix === 2) lastRadix2(pass, x, y);
    else if (pass.radix === 3) radix3(pass, x, y);
    else radix5(pass, x, y);
    const result = y;
    y = x;
    x = result;
  }
  return x;
}

/** x[k] *= factors[k], for k < count. */
function multiply(x: usize, factors: usize, count: i32): void {
  for (const end = x + <usize>count * ELEMENT; x < end; x += ELEMENT, factors += FACTOR) {
    putProduct(x, re(x), im(x), factors);
  }
}

/** The transform of any length, as a convolution with a chirp (Bluestein 1970). */
function bluestein(plan: Fft, x: usize, y: usize): usize {
  const size = plan.size;
  const padded = plan.padded;
  multiply(x, plan.chirp, size);
  clearElements(x + <usize>size * ELEMENT, padded - size);
  const spectrum = stockham(plan, x, y);
  multiply(spectrum, plan.filter, padded);
  // A second forward transform is the inverse read backwards.
  const reversed = stockham(plan, spectrum, x + y - spectrum);
  const out = x + y - reversed;
  for (let k = 0; k < size; k++) {
    const from = reversed + <usize>(k === 0 ? 0 : padded - k) * ELEMENT;
    putProduct(out + <usize>k * ELEMENT, re(from), im(from), plan.chirp + <usize>k * FACTOR);
  }
  return out;
}

/**
 * X[k] = Σ_j x[j] e^(−2πi j k / size). Both buffers hold `padded` elements and are overwritten.
 * Returns the one that has the result. @inline
 */
export function fft(plan: Fft, x: usize, spare: usize): usize {
  return plan.padded === plan.size ? stockham(plan, x, spare) : bluestein(plan, x, spare);
}
