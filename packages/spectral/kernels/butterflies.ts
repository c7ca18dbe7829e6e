// The passes of Stockham's FFT, which leaves its result in order. A pass of radix r splits each
// of s interleaved transforms of length r·m into r of length m:
//   y[q + s (r p + k)] = e^(−2πi p k / (r m)) Σ_l x[q + s (p + l m)] e^(−2πi k l / r).
import { add, mul, splat, sub } from "../../core/kernels/simd";
import { ELEMENT, FACTOR, im, putElement, putProduct, re } from "./complex";

@unmanaged
export class Pass {
  radix: i32;
  /** m */
  groups: i32;
  /** s, in bytes. */
  span: usize;
  /** r − 1 factors for each group. */
  twiddles: usize;
  next: Pass;
}

/** Radix 2 comes last, where m = 1 and every twiddle factor is 1. */
export function lastRadix2(pass: Pass, x: usize, y: usize): void {
  const span = pass.span;
  for (let at: usize = 0; at < span; at += ELEMENT) {
    const a = x + at;
    const aRe = re(a);
    const aIm = im(a);
    const bRe = re(a + span);
    const bIm = im(a + span);
    putElement(y + at, add(aRe, bRe), add(aIm, bIm));
    putElement(y + at + span, sub(aRe, bRe), sub(aIm, bIm));
  }
}

export function radix3(pass: Pass, x: usize, y: usize): void {
  const span = pass.span;
  const gap = span * <usize>pass.groups;
  const half = splat(0.5);
  const sine = splat(0.8660254037844386);
  for (let w = pass.twiddles, end = x + gap; x < end; w += 2 * FACTOR, y += 2 * span) {
    for (const groupEnd = x + span; x < groupEnd; x += ELEMENT, y += ELEMENT) {
      const b = x + gap;
      const c = b + gap;
      const sumRe = add(re(b), re(c));
      const sumIm = add(im(b), im(c));
      const turnRe = mul(sine, sub(im(b), im(c)));
      const turnIm = mul(sine, sub(re(c), re(b)));
      const midRe = sub(re(x), mul(half, sumRe));
      const midIm = sub(im(x), mul(half, sumIm));
      putElement(y, add(re(x), sumRe), add(im(x), sumIm));
      putProduct(y + span, add(midRe, turnRe), add(midIm, turnIm), w);
      putProduct(y + 2 * span, sub(midRe, turnRe), sub(midIm, turnIm), w + FACTOR);
    }
  }
}

function putTwiddled(y: usize, real: v128, imaginary: v128, w: usize, twiddled: bool): void {
  if (twiddled) putProduct(y, real, imaginary, w);
  else putElement(y, real, imaginary);
}

/** @inline */
function butterfly4(x: usize, gap: usize, y: usize, span: usize, w: usize, twiddled: bool): void {
  const b = x + gap;
  const c = b + gap;
  const d = c + gap;
  const evenRe = add(re(x), re(c));
  const evenIm = add(im(x), im(c));
  const oddRe = add(re(b), re(d));
  const oddIm = add(im(b), im(d));
  const midRe = sub(re(x), re(c));
  const midIm = sub(im(x), im(c));
  const turnRe = sub(im(b), im(d));
  const turnIm = sub(re(d), re(b));
  putElement(y, add(evenRe, oddRe), add(evenIm, oddIm));
  putTwiddled(y + span, add(midRe, turnRe), add(midIm, turnIm), w, twiddled);
  putTwiddled(y + 2 * span, sub(evenRe, oddRe), sub(evenIm, oddIm), w + FACTOR, twiddled);
  putTwiddled(y + 3 * span, sub(midRe, turnRe), sub(midIm, turnIm), w + 2 * FACTOR, twiddled);
}

export function radix4(pass: Pass, x: usize, y: usize): void {
  const span = pass.span;
  const gap = span * <usize>pass.groups;
  const end = x + gap;
  let w = pass.twiddles;
  let groupEnd = x + span;
  for (; x < groupEnd; x += ELEMENT, y += ELEMENT) butterfly4(x, gap, y, span, w, false);
  for (; x < end; x += ELEMENT, y += ELEMENT) {
    if (x === groupEnd) {
      groupEnd += span;
      y += 3 * span;
      w += 3 * FACTOR;
    }
    butterfly4(x, gap, y, span, w, true);
  }
}

export function radix5(pass: Pass, x: usize, y: usize): void {
  const span = pass.span;
  const gap = span * <usize>pass.groups;
  // Of 2π/5 and 4π/5.
  const cos1 = splat(0.30901699437494745);
  const cos2 = splat(-0.8090169943749475);
  const sin1 = splat(0.9510565162951535);
  const sin2 = splat(0.5877852522924731);
  for (let w = pass.twiddles, end = x + gap; x < end; w += 4 * FACTOR, y += 4 * span) {
    for (const groupEnd = x + span; x < groupEnd; x += ELEMENT, y += ELEMENT) {
      const b = x + gap;
      const c = b + gap;
      const d = c + gap;
      const e = d + gap;
      const sum1Re = add(re(b), re(e));
      const sum1Im = add(im(b), im(e));
      const sum2Re = add(re(c), re(d));
      const sum2Im = add(im(c), im(d));
      const diff1Re = sub(im(b), im(e));
      const diff1Im = sub(re(e), re(b));
      const diff2Re = sub(im(c), im(d));
      const diff2Im = sub(re(d), re(c));
      const mid1Re = add(re(x), add(mul(cos1, sum1Re), mul(cos2, sum2Re)));
      const mid1Im = add(im(x), add(mul(cos1, sum1Im), mul(cos2, sum2Im)));
      const mid2Re = add(re(x), add(mul(cos2, sum1Re), mul(cos1, sum2Re)));
      const mid2Im = add(im(x), add(mul(cos2, sum1Im), mul(cos1, sum2Im)));
      putElement(y, add(re(x), add(sum1Re, sum2Re)), add(im(x), add(sum1Im, sum2Im)));
      const turn1Re = add(mul(sin1, diff1Re), mul(sin2, diff2Re));
      const turn1Im = add(mul(sin1, diff1Im), mul(sin2, diff2Im));
      putProduct(y + span, add(mid1Re, turn1Re), add(mid1Im, turn1Im), w);
      putProduct(y + 4 * span, sub(mid1Re, turn1Re), sub(mid1Im, turn1Im), w + 3 * FACTOR);
      const turn2Re = sub(mul(sin2, diff1Re), mul(sin1, diff2Re));
      const turn2Im = sub(mul(sin2, diff1Im), mul(sin1, diff2Im));
      putProduct(y + 2 * span, add(mid2Re, turn2Re), add(mid2Im, turn2Im), w + FACTOR);
      putProduct(y + 3 * span, sub(mid2Re, turn2Re), sub(mid2Im, turn2Im), w + 2 * FACTOR);
    }
  }
}
