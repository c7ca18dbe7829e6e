import { type FieldSpace, InputError, requireNumber, storeRowList } from "@rossby/core";
import { kernels } from "../kernels.generated.ts";

/** Partial slip is ψ_nn = ψ_n / slipLength, with n pointing into the sea and the length in metres. */
export type Slip = "free-slip" | "no-slip" | { slipLength: number };

type SideName = "west" | "east" | "south" | "north";

/** One condition for all walls, or one for those that lie on each side of the water. */
export type Walls = Slip | { [Side in SideName]?: Slip | undefined };

/** Each side, with the direction from its wall into the sea. */
const SIDES = [
  { name: "west", di: 1, dj: 0 },
  { name: "east", di: -1, dj: 0 },
  { name: "south", di: 0, dj: 1 },
  { name: "north", di: 0, dj: -1 },
] as const;

function slipLength(walls: Walls, side: SideName): number {
  const slip =
    typeof walls === "string" || "slipLength" in walls ? walls : (walls[side] ?? "free-slip");
  const key = ["friction", "walls"];
  if (slip === "free-slip") return Number.POSITIVE_INFINITY;
  if (slip === "no-slip") return 0;
  if (typeof slip === "object")
    return requireNumber(slip.slipLength, "nonNegative", [...key, "slipLength"]);
  throw new InputError(`must be free-slip, no-slip or { slipLength }, not ${slip}.`, { key });
}

/** The wall faces and the condition on each side, as the diffusion kernel takes them. */
export function storeWalls({ workspace, basin, grid, rowBytes }: FieldSpace, walls: Walls) {
  const offset = (i: number, j: number) => i * workspace.realBytes + j * rowBytes;
  const sides = SIDES.map(({ name, di, dj }) => {
    const spacing = di === 0 ? grid.dy : grid.dx;
    return workspace.load(kernels).record("Side", {
      inward: offset(di, dj),
      corner: offset(Math.max(-di, 0), Math.max(-dj, 0)),
      along: offset(Math.abs(dj), Math.abs(di)),
      inverseSquare: 1 / spacing ** 2,
      grip: 2 / (spacing * (spacing + 2 * slipLength(walls, name))),
    }).address;
  });
  const faces = storeRowList(workspace, grid.ny, (j, add) => {
    for (let i = 0; i < grid.nx; i++) {
      if (!basin.isWet(i, j)) continue;
      SIDES.forEach(({ di, dj }, side) => {
        if (!basin.isWet(i - di, j - dj)) add(i, side + (basin.isWet(i + di, j + dj) ? 4 : 0));
      });
    }
  });
  return { faces, sides: workspace.integers(sides) };
}
