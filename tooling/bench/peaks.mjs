// The most that one core does in WebAssembly, whose vectors hold two 64-bit numbers and which has no fused multiply-add.
import asc from "assemblyscript/asc";
import { timed } from "./race.mjs";

/** Enough independent sums and products to fill the processor's pipes, and few enough to stay in registers. */
const CHAINS = [0, 1, 2, 3, 4, 5];
const REPEATS = 8;
const each = (line) => CHAINS.map(line).join("\n");

const SOURCE = `
export function arithmetic(rounds: i32, operand: f64): f64 {
  const other = f64x2.splat(operand);
  ${each((n) => `let sum${n} = f64x2.splat(${n}), product${n} = f64x2.splat(${n + 1});`)}
  do {
    ${each((n) => `sum${n} = f64x2.add(sum${n}, other); product${n} = f64x2.mul(product${n}, other);`).repeat(REPEATS)}
  } while (--rounds);
  return ${CHAINS.map((n) => `f64x2.extract_lane(f64x2.add(sum${n}, product${n}), 0)`).join(" + ")};
}

/** a += s (b + c), over three arrays that follow each other. */
export function stream(bytes: usize, factor: f64): void {
  const s = f64x2.splat(factor);
  for (let a: usize = 0, b = bytes + 1024, c = 2 * b; a < bytes; a += 64, b += 64, c += 64) {
    ${[0, 16, 32, 48].map((at) => `v128.store(a, f64x2.add(v128.load(a, ${at}), f64x2.mul(s, f64x2.add(v128.load(b, ${at}), v128.load(c, ${at})))), ${at});`).join("\n")}
  }
}`;

/** Two functions, which each take one short measurement: of operations a second, and of bytes a second over `bytes` of memory. */
export async function peakMeters(bytes) {
  const { binary, error } = await asc.compileString(SOURCE, {
    optimize: true,
    enable: ["simd"],
    runtime: "stub",
    initialMemory: Math.ceil(bytes / 65536) + 1,
  });
  if (error) throw error;
  const { arithmetic, stream, memory } = (await WebAssembly.instantiate(binary)).instance.exports;
  new Float64Array(memory.buffer).fill(1);
  const [rounds, length] = [100_000, 64 * Math.floor(bytes / 3 / 64)];
  return {
    arithmetic: () =>
      (rounds * REPEATS * CHAINS.length * 4) / timed(() => arithmetic(rounds, 1 + 1e-12)).seconds,
    bandwidth() {
      for (let warming = 0; warming < 3; warming++) stream(length, 0);
      return (4 * length) / timed(() => stream(length, 0)).seconds;
    },
  };
}
