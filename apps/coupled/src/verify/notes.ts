// What a reader should know of the paper, for the page of `rossby verify`.
import type { PaperNotes } from "@rossby/runner";

export const HOGG_2004: PaperNotes = {
  subject: "[The coupled ocean and atmosphere](coupled.md), Q-GCM",
  misprints: [
    "The northward stress in (7.1) has v − m u. It must be v + m u, as in (3.5a).",
    "Convection's entrainment in (5.16) and (7.19) has the wrong sign: it warms the air's layers.",
    "D↑ in (D.6) to (D.9) is that of the top layer, not of the second.",
    "A term of (B.15) and (B.16) has a surplus f0 and the wrong sign, and their stress is lost. Rossby steps the northern wall's circulation and the layers' volumes, and the southern wall's momentum follows.",
  ],
  notReproduced: [
    "The guide publishes no results. The references were computed with Q-GCM 1.5, or must hold exactly.",
    "That program [departs from the guide](q-gcm.md), so coupled runs differ by a few percent within days, and are chaotic after that.",
  ],
};
