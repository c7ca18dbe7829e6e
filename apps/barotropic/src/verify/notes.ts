// What a reader should know of each paper, for the page of `rossby verify`.
import type { PaperNotes } from "@rossby/runner";

export const DEACU_2002: PaperNotes = {
  subject: "Taylor-Hood elements with the Coriolis force: [flow on meshes](barotropic.md)",
  misprints: [
    "Its outflow pins the pressure at a point, which drops one equation of continuity and so loses mass. That is `neumann-outflow`; `outflow` loses none.",
    "β at 45° is 1.62e-11, not 1.72e-11. `bryan-gyre` keeps the printed value, from which the step and the viscosity follow.",
    "The test of convergence (3.4.6) has no absolute value, and divides by velocities that may vanish. Rossby measures a correction against the largest speed.",
  ],
  notReproduced: [
    "The meshes, the cylinder's outer domain, the probes' places and f0 are not given. Ours are substitutes of like size.",
    "The figures of Schäfer and Turek (1996) and of Botella and Peyret (1998) are from those papers, and are added here.",
  ],
};

export const BERMEJO: PaperNotes = {
  subject: "A semi-Lagrangian ocean on triangles, and [its reduced model](reduced-models.md)",
  misprints: [
    "The correction of the velocity in (39) lacks a factor ⅔, without which the steps blow up.",
    "The second trajectory (33) lacks a factor ½, without which they are of first order.",
    "The explicit Coriolis force is unstable in coarse cells at the paper's step. `coriolis: implicit` is stable there.",
    "Two terms of the reduced model (46) have the wrong sign, and its wind a surplus H. Rossby projects the discrete equations themselves.",
  ],
  notReproduced: [
    "The drag, the density, the mesh and the source of the depth are not given, and the wind is not open. So the Hopf point at 670 m²/s, with its period of 26 days, cannot be repeated.",
    "In its place, a flat Atlantic under the wind of Trenberth, Large and Olson (1990) is compared with a computed reference, and the reduced model with the full one in a small basin.",
  ],
};
