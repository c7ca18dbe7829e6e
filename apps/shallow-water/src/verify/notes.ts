// What a reader should know of the paper, for the page of `rossby verify`.
import type { PaperNotes } from "@rossby/runner";

export const KUANG_2014: PaperNotes = {
  subject: "[Shallow water](shallow-water.md) by wave propagation",
  misprints: [
    "In (2.17) the Coriolis term for hv lacks its minus.",
    "The wall (2.21) turns both momenta, which leaks mass. Rossby turns the normal one alone.",
    "The pollutant's random numbers are called Gaussian, and lie in (0, 1]. Rossby's are uniform.",
  ],
  notReproduced: [
    "The gyres are pictures of a streamfunction that is not defined, with a limiter that is not named. Their references are computed ones.",
    "The step of Table 3.2 is not stated, so its errors serve as bounds.",
    "The comparison with MPDATA is not repeated.",
  ],
};
