// The instability of the model's own background, among the waves of its box.
import { boxWaves, type Search, searchOf } from "@rossby/vertical/internal";
import type { StratifiedOptions } from "./options.ts";

export const searchIn = ({
  grid: { nx, ny, lx, ly },
  wavenumbers = {},
}: StratifiedOptions): Search =>
  searchOf(wavenumbers, { k: boxWaves(lx, nx, 96).slice(1), l: boxWaves(ly, ny, 12) });
