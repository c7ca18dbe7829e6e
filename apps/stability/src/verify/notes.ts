// What a reader should know of the paper, for the page of `rossby verify`.
import type { PaperNotes } from "@rossby/runner";

export const WATWOOD_2019: PaperNotes = {
  subject:
    "A Galerkin scheme in the vertical: [stability](stability.md) and [the stratified box](stratified.md)",
  misprints: [
    "The right side of (23) has the wrong sign, which turns Eady's U = z into 1 − z.",
    "q̄ in (33) has the wrong sign for its ū. With the printed pair nothing grows.",
    "The factors f0/N² in (32) disagree with (26) and (29), which N = f0 = 1 hides.",
    "The conclusion claims order 5 wherever the lids' buoyancy is active. Eady's problem has order 3, as its section 4.2 says.",
  ],
  notReproduced: [
    "The errors are only plotted, so their references are computed ones.",
    "The spun-up random state of Figures 6 and 7 is not given. A seeded field stands in, for the drift of the energy and the ranking of the schemes.",
  ],
};
