// The sine transform S[k] = Σ_{0<j<n} x[j] sin(π j k / n). It is linear with real weights, so
// the real and imaginary parts of the elements carry two independent rows.
//
// For even n, the odd k are a cosine transform of the part of x that is symmetric about n/2,
// and the even k are a sine transform of half the length. Halving until n is odd costs less
// than one FFT of length n, and has none of the growing round-off of a running sum.
import { add, getSplat, mul, neg, REAL, splat, sub } from "../../core/kernels/simd";
import { clearElements, ELEMENT, FACTOR, im, putElement, re } from "./complex";
import { Fft, fft } from "./fft";

@unmanaged
export class SineTransform {
  /** n */
  size: i32;
  /** Of length n/2 if n is even, and 2n if it is odd. */
  fft: Fft;
  /** For even n: e^(πi j / n) / 2, for j ≤ n/4. */
  twiddles: usize;
  /** For even n: the transform of length n/2. */
  half: SineTransform;
}

/**
 * Leaves x[j] − x[n−j] in the first half of x. With m = n/2 and X[j] = x[m−j] + x[m+j], fills
 * `folded` with ½ e^(−πi j / n) (X[j] + i X[m−j]), whose FFT is the cosine transform of X
 * in the order of Makhoul (1980).
 */
function fold(plan: SineTransform, x: usize, folded: usize): void {
  const half = <usize>(plan.size >> 1) * ELEMENT;
  const middle = x + half;
  putElement(folded, re(middle), im(middle));
  for (let j = ELEMENT, w = plan.twiddles + FACTOR; j <= half - j; j += ELEMENT, w += FACTOR) {
    const inner = middle - j;
    const innerMirror = middle + j;
    const outer = x + j;
    const outerMirror = middle + half - j;
    const innerRe = add(re(inner), re(innerMirror));
    const innerIm = add(im(inner), im(innerMirror));
    const outerRe = add(re(outer), re(outerMirror));
    const outerIm = add(im(outer), im(outerMirror));
    const oddRe = sub(re(outer), re(outerMirror));
    const oddIm = sub(im(outer), im(outerMirror));
    putElement(inner, sub(re(inner), re(innerMirror)), sub(im(inner), im(innerMirror)));
    putElement(outer, oddRe, oddIm);

    const cosine = getSplat(w);
    const sine = getSplat(w + REAL);
    const evenRe = add(mul(cosine, innerRe), mul(sine, outerRe));
    const evenIm = add(mul(cosine, innerIm), mul(sine, outerIm));
    const turnRe = sub(mul(sine, innerIm), mul(cosine, outerIm));
    const turnIm = sub(mul(cosine, outerRe), mul(sine, innerRe));
    putElement(folded + j, add(evenRe, turnRe), add(evenIm, turnIm));
    putElement(folded + half - j, sub(evenRe, turnRe), sub(evenIm, turnIm));
  }
}

/** S[4r + 1] = v[r] and S[4r + 3] = −v[m − 1 − r], for a transform whose k lie `stride` apart. */
function unfold(v: usize, count: i32, out: usize, stride: usize): void {
  let back = v + <usize>(count - 1) * ELEMENT;
  for (out += stride; v < back; v += ELEMENT, back -= ELEMENT, out += 4 * stride) {
    putElement(out, re(v), im(v));
    putElement(out + 2 * stride, neg(re(back)), neg(im(back)));
  }
  if (v === back) putElement(out, re(v), im(v));
}

/** For odd n: the FFT of the odd extension of x is −2i S. */
function transformExtended(
  plan: SineTransform,
  x: usize,
  out: usize,
  stride: usize,
  work: usize,
): void {
  const length = <usize>plan.size * ELEMENT;
  clearElements(work, 1);
  clearElements(work + length, 1);
  for (let j = ELEMENT; j < length; j += ELEMENT) {
    putElement(work + j, re(x + j), im(x + j));
    putElement(work + 2 * length - j, neg(re(x + j)), neg(im(x + j)));
  }
  const spectrum = fft(plan.fft, work, work + <usize>plan.fft.padded * ELEMENT);
  const half = splat(0.5);
  for (let k = ELEMENT; k < length; k += ELEMENT) {
    out += stride;
    putElement(out, neg(mul(half, im(spectrum + k))), mul(half, re(spectrum + k)));
  }
}

/** Sets out[k] for 0 < k < n, and overwrites x. `work` holds the two buffers of the longest FFT. */
export function sineTransform(plan: SineTransform, x: usize, out: usize, work: usize): void {
  let stride = ELEMENT;
  for (; (plan.size & 1) === 0; plan = plan.half, stride *= 2) {
    fold(plan, x, work);
    const cosines = fft(plan.fft, work, work + <usize>plan.fft.padded * ELEMENT);
    unfold(cosines, plan.size >> 1, out, stride);
  }
  if (plan.size > 1) transformExtended(plan, x, out, stride, work);
}
