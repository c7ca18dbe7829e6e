// The part of the upwind scheme's adjoint that belongs to each face. Its flux is T q̂, with q̂ from the upwind side.
// It works in 64 bits, on whole layers with their padding.

@unmanaged
class UpwindFaces {
  /** The weight λ of each cell's rate, and the bytes back to the cell behind a face. */
  weight: usize;
  stride: usize;
  /** T is ψ at the first less ψ at the second. */
  right: usize;
  left: usize;
  /** q̂ for T > 0 and for T < 0. Each is replaced by its own weight. */
  along: usize;
  against: usize;
  /** Gets the weight of T. */
  transport: usize;
  bytes: usize;
  /** Of one task. */
  chunk: usize;
  /** 1 / (dx dy) */
  inverseArea: f64;
}

export function weighUpwindFaces(job: UpwindFaces, task: i32): void {
  const begin = <usize>task * job.chunk;
  const end = min(begin + job.chunk, job.bytes);
  const zero = f64x2.splat(0);
  const inverseArea = f64x2.splat(job.inverseArea);
  const weight = job.weight;
  const behind = weight - job.stride;
  const right = job.right;
  const left = job.left;
  const along = job.along;
  const against = job.against;
  const out = job.transport;
  for (let at = begin; at < end; at += 16) {
    const ofFlux = f64x2.mul(
      inverseArea,
      f64x2.sub(v128.load(weight + at), v128.load(behind + at)),
    );
    const transport = f64x2.sub(v128.load(right + at), v128.load(left + at));
    const forward = f64x2.gt(transport, zero);
    const ofValue = f64x2.mul(ofFlux, transport);
    v128.store(
      out + at,
      f64x2.mul(ofFlux, v128.bitselect(v128.load(along + at), v128.load(against + at), forward)),
    );
    v128.store(along + at, v128.and(ofValue, forward));
    v128.store(against + at, v128.andnot(ofValue, forward));
  }
}
