// What a reader should know of the paper, for the page of `rossby verify`.
import type { PaperNotes } from "@rossby/runner";

export const KARABASOV_2007: PaperNotes = {
  subject: "CABARET for [a gas](gas-dynamics.md)",
  misprints: [
    "The shift of the limiter in (8a) has the wrong sign.",
    "Shu and Osher's density is printed with a wavenumber of 5π. The table belongs to sin 5x.",
    "The double Mach reflection has p = 1 ahead of its shock, not 1.4.",
    "The third column of Table 2 is for a Courant number of 0.4, not 0.1. That table comes out if the packet travels 800 units, and the exact one is sampled half a cell upstream.",
    "The cells of the acoustic pulse are stretched 4.06 times, not 3.",
  ],
  notReproduced: [
    "The paper does not say what a face takes at a sonic point. Rossby offers [two rules](gas-dynamics.md#method).",
    "The rows of Table 2 with one or two cells in a unit are not checked.",
    "The pulse starts at 8% of its height on the open sides, which send in a weak wave, and at 98% of the peak that is measured. So a narrower one is checked too.",
    "The double Mach reflection is run on up to 480 × 120 cells, not 1920 × 480, and the rival schemes' results are not recomputed.",
  ],
};
