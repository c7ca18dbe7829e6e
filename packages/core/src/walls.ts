import { InputError, requireNumber } from "./errors.ts";
import type { SIDES } from "./grid/shores.ts";

/** Partial slip is ψ_nn = ψ_n / slipLength, with n pointing into the sea and the length in metres. */
export type Slip = "free-slip" | "no-slip" | { slipLength: number };

/** A side of the water, or of a box. */
export type Side = "west" | "east" | "south" | "north";

/** A side with the step that leads in from it. */
export type Facing = (typeof SIDES)[number];

/** One condition for all walls, or one for those that lie on each side of the water. */
export type Walls = Slip | { [Name in Side]?: Slip | undefined };

/** [m]: 0 for no slip, and infinite for free slip. */
export function slipLengthOf(walls: Walls, side: Side): number {
  const slip =
    typeof walls === "string" || "slipLength" in walls ? walls : (walls[side] ?? "free-slip");
  const key = ["friction", "walls"];
  if (slip === "free-slip") return Number.POSITIVE_INFINITY;
  if (slip === "no-slip") return 0;
  if (typeof slip === "object")
    return requireNumber(slip.slipLength, "nonNegative", [...key, "slipLength"]);
  throw new InputError(`must be free-slip, no-slip or { slipLength }, not ${slip}.`, { key });
}
