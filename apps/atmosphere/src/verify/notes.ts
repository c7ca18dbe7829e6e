// What a reader should know of each paper, for the page of `rossby verify`.
import type { PaperNotes } from "@rossby/runner";

export const CHARNEY_PHILLIPS_1953: PaperNotes = {
  subject: "[Regional forecasts](weather-models.md#regional) with one level, two, or more",
  misprints: [
    "Its fit for the sine of the latitude errs by up to 1.15%, not by less than 1%. Rossby uses the exact map.",
    "The eigenvalues of (95) are called negative. One is zero, and Rossby solves for that mode too.",
  ],
  notReproduced: [
    "The hand-analysed charts of November 1950 are not available, so Table 1 cannot be repeated. Its barotropic forecasts have a mean correlation r of 0.773 after 12 hours and 0.658 after 24, and its two-level ones 0.830 and 0.773. Forecasts from ERA5 for January 2017 stand in, against computed references.",
    "That sample has only 500 and 850 hPa, so it cannot show that two levels beat one.",
  ],
};

export const YEE_1971: PaperNotes = {
  subject: "[A hemispheric forecast](weather-models.md#hemisphere) in vertical modes",
  misprints: [
    "The eigenvalues in Table 1 sum to 69.675, but the matrix of its α has a trace of 61.415. The checks use recomputed ones.",
    "Its α at 1000 hPa is twice what its formula gives. Rossby gets that from the half layer above the ground.",
    "The forcing in (12) has m²/d², and needs m²/(4d²) to undo the scaling of (11).",
  ],
  notReproduced: [
    "The analyses of November 1969 and the octagonal grid are not available. The paper's 24-hour forecast by method B has R = 0.97 at 500 hPa. A forecast from ERA5 on a square grid stands in.",
    "Its estimates of 128 and 28 sweeps for a decade of error are far above what optimal relaxation needs. Only their ratio is compared.",
    "Its methods A and B give different forecasts, because A lacks a term at the ground. Here they agree.",
  ],
};

export const ZHU_YANG_2016: PaperNotes = {
  subject: "Semi-Lagrangian flow on [the sphere](weather-models.md#sphere)",
  misprints: [
    "The stencils across a pole run backwards in longitude, which leaves the interpolation there of second order, and not fourth.",
    "Its (10) drops r² from the Coriolis term, and (20) lacks −Δt on its first-order term.",
  ],
  notReproduced: [
    "The abstract promises numerical experiments and a smoothing of the first flow, and the text has neither. Exact waves stand in, and Rossby has no such filter.",
    "Where the flow crosses a pole, the paper's trajectories do not reach its second order in the largest error. The default, Cartesian ones do.",
  ],
};
