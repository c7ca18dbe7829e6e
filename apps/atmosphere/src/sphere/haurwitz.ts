import { requireKnownOptions, requireNumber } from "@rossby/core";

/** ψ / r² = −w sin θ + A cos^m θ sin θ cos m(λ − ct), an exact solution of the nonlinear equation. */
export interface HaurwitzWave {
  /** m */
  wavenumber: number;
  /** A and w [1/s]. */
  amplitude: number;
  rotation: number;
}

/** The wave's angular speed c [rad/s], and its q = ∇²ψ − Fψ + 2Ω sin θ. `froude` is F r². */
export function haurwitz(wave: HaurwitzWave, planetRotation: number, froude: number) {
  const key = ["initial", "wave"];
  requireKnownOptions(wave, ["wavenumber", "amplitude", "rotation"], key);
  const m = requireNumber(wave.wavenumber, "count", [...key, "wavenumber"]);
  const amplitude = requireNumber(wave.amplitude, "finite", [...key, "amplitude"]);
  const w = requireNumber(wave.rotation, "finite", [...key, "rotation"]);
  const n = (m + 1) * (m + 2);
  const speed = (w * (n - 2) - 2 * planetRotation) / (n + froude);
  const ripple = (lambda: number, theta: number, time: number) =>
    amplitude * Math.cos(theta) ** m * Math.cos(m * (lambda - speed * time));
  return {
    speed,
    psi: (time: number) => (lambda: number, theta: number) =>
      Math.sin(theta) * (ripple(lambda, theta, time) - w),
    q: (time: number) => (lambda: number, theta: number) =>
      Math.sin(theta) *
      ((2 + froude) * w + 2 * planetRotation - (n + froude) * ripple(lambda, theta, time)),
  };
}
