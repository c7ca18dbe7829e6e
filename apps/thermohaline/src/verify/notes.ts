// What a reader should know of each paper, for the page of `rossby verify`.
import type { PaperNotes } from "@rossby/runner";

export const DE_NIET_2007: PaperNotes = {
  subject: "[The thermohaline ocean](thermohaline.md), its mixing and its preconditioner",
  misprints: [
    "With (6), the tracers' equations diffuse backwards, and the slope (7) lacks its minus.",
    "In (4a) and (4b) the terms in tan θ lack 1/r, and those in u/(r cos θ)² have the wrong sign.",
    "The taper (8) is inverted: as printed, it mixes only on steep slopes.",
    "The switch (12) takes N² with no scale, so that it is 1e-18 at N² = −1e-6 s⁻². Rossby's `onset` supplies one.",
    "Section 4.2.2 gives 12.12 Sv to K0 = 2e-5 m²/s. Table 3 has it at 1e-4.",
    "With the listed rotation of 7e-5 s⁻¹, case A misses Table 2 by 5%. It is run with the Earth's.",
  ],
  notReproduced: [
    "The paper finds that energy-based mixing adds about 1.5 Sv to the overturning in case C. Rossby finds 0.59 Sv. The switch (12) turns that mixing off in weakly stratified water, so the gain depends on the scale that the paper leaves out. The default, 1.225e-6 s⁻², is that of the authors' later program, I-EMIC. With a quarter, a sixteenth and a sixty-fourth of it as `mixing.energy.onset`, the gain is 1.27, 2.07 and 2.25 Sv. Choosing a scale that gives 1.5 would prove nothing, so the check keeps the default, and fails under `--full`.",
    "The paper's copy of the observed wind may differ from this one, on a 4° grid.",
    "Its incomplete factorisation, MRILU, is replaced by others, so its times and its inner iterations are not compared. Case B on 64² cells takes too long for a check.",
    "Neutral mixing at full strength finds no steady state on 16³ cells, where the paper has one.",
  ],
};

export const BERNSEN_2010: PaperNotes = {
  subject: "[Spin-up by Newton-Krylov](thermohaline.md#methods)",
  misprints: [
    "The restoring (26) lacks the ramp λ, without which the start is not at rest. Rossby ramps it with the wind.",
    "The wind (25a) may have lost a minus, as it puts easterlies in mid-basin. Both signs are checked.",
  ],
  notReproduced: [
    "The text gives no figure of the flow, so those references are computed ones, under a rigid lid.",
    "The paper's model is MOM4, with an advection scheme that it does not name. Rossby's has centred fluxes.",
    "Only the first and the last thickness are given. A power law between them is a substitute.",
    "Its incomplete factorisation is replaced by others, so the counts of work are only bounded, and its hours are not compared.",
  ],
};
