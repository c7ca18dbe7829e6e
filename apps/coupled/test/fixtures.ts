import { km } from "@rossby/core";
import { lopsided } from "../src/verify/cases.ts";

export const STEP = 1800;
export const { ocean, atmosphere } = lopsided();
export const sum = (values) => values.reduce((total, value) => total + (value || 0), 0);
export const channel = {
  ...ocean,
  grid: { nx: 61, ny: 21, lx: km(9000), ly: km(1500), periodic: "x" },
  origin: [km(700), km(900)],
};
