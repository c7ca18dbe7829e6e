// What a reader should know of each paper, for the page of `rossby verify`.
import type { PaperNotes } from "@rossby/runner";

export const THIRY_2024: PaperNotes = {
  subject: "Layered finite volumes inside any coast: [the layered model](layered-model.md)",
  misprints: [
    "Table 1 has a drag of 1.43e-5 s⁻¹. The authors' program, MQGeometry, has 3.606e-8 s⁻¹, and so has `double-gyre`.",
    "The text holds ψ at 0 on the coast. The program keeps each layer's volume instead, and so does Rossby.",
    "The shielded vortex's core is called positive, and the vortex at the wall is given a radius of 10 km. The program has a negative core, and 6.25 km.",
    "Its (3) does not project βy on the vertical modes. Here q is the anomaly, so βy is never inverted.",
  ],
  notReproduced: [
    "The results are pictures, so most references here are computed ones.",
    "The gyre's 40-year mean is described in words alone, as symmetric and with a jet three quarters of the basin long. Rossby gives that only roughly, and no check covers it. In one 50-year run in 32 bits, with the top layer's ψ averaged every 15 days after year 10, the jet fell to a tenth of its peak speed at 0.63 of the basin, and the part of ψ that is even about mid-latitude was 19% of the odd part (rms). The spin-up keeps the symmetry to round-off; whether a longer mean would restore it is not known.",
  ],
};

export const MARSHALL_1988: PaperNotes = {
  subject: "Arakawa's Jacobian with leapfrog, and [the scaled form](schemes.md#the-scaled-form)",
  misprints: [
    "The numbers are those of a set of notes that describes the article's model. Their (23) adds the Jacobian, where (18) subtracts it.",
    "Their (24) has the sums of J and qJ vanish over the interior. Only that for the energy does in general: the other two need the coast's vertices.",
    "The matrix A is called non-singular, but its rows sum to zero. Rossby solves for its barotropic mode like any other.",
    "In (20) the factors n/δₙ should be 1/δₙ, and (25) mixes dimensional and scaled terms.",
    "1/(βL) is 4.6 hours for the stated values, not 10.",
  ],
  notReproduced: [
    "The notes give no layers, wind, friction or grid for the article's experiments. Flows with exact solutions stand in for them.",
  ],
};

export const KARABASOV_2009: PaperNotes = {
  subject: "[CABARET](schemes.md#cabaret) for the layered ocean",
  misprints: [
    "With the velocities of (19) and (30), the boundary current forms in the east. Their signs are turned.",
    "The bottom drag has the sign that adds energy, and the wind lacks a factor 1/H₁.",
    "The second wall condition in (21) is for the tangential velocity, not the normal one again.",
    "The stress is printed as 0.8 N/m², which drives faster flows than the paper's steps allow. `tilted-gyre` has 0.08. That is an inference: the quoted Reynolds numbers do belong to 0.8.",
  ],
  notReproduced: [
    "The table of the gyre's errors has no units and needs a run on 1025² nodes. β and the stratification are not given either, so they are inferred from the stated speed and radii.",
    "On 257² nodes the paper's jets leave the wall at y/ly = 0.5 with CABARET and 0.4 with Arakawa's scheme. [Ours](schemes.md#the-tilted-wind-gyre) have that order, but lie about 0.1 further north. Those runs take too long for a check.",
  ],
};

export const EINKEMMER_2014: PaperNotes = {
  subject: "Arakawa's Jacobian at any order: [discontinuous Galerkin](discontinuous-galerkin.md)",
  misprints: [
    "The derivative of (12) and (33) is not the one behind the tables, which take every field as 0 on a wall. That is `paperWalls`, which the checks of Table 3 use.",
    "Its (24) needs the transpose of B.",
  ],
  notReproduced: [
    "For P = 1 the Laplacian is the five-point one, whose errors with viscosity in a periodic box are 8 to 18% above Table 3's. Those rows have a computed reference.",
    "For P = 1 with walls, Rossby's errors agree with Table 3 to two digits, and not to the 2% of its other rows.",
    "Table 1 times the authors' machines, and the dipole at t = 0.5 is only pictured. Its drift of enstrophy and its error of shape stand in.",
  ],
};

export const WALSTEIJN_1994: PaperNotes = {
  subject: "Runge-Kutta steps that keep an invariant, and [ENO Jacobians](eno.md)",
  misprints: [],
  notReproduced: [
    "The flow is chaotic once round-off has broken its symmetry, so drifts are checked roughly, and the times of blow-ups not at all.",
    "The paper only cites its rule for biasing a stencil, and the energy that is kept depends on that rule. With orders 3, 4 and 5 a computed reference keeps 0.60, 0.73 and 0.85 at t = 100, so only the rise with the order is checked.",
    "With Rossby's rule, order 6 does not make the paper's spikes at the wall.",
    "With ν = 4.39e-7 the paper keeps |1 − γ| under 3e-4. Here its peak comes near t = 440, and depends on round-off: twelve runs that differed by no more gave 2.9e-4 to 3.9e-4. So that check of `--full` usually fails. The paper does not say which differences give its Courant number, and so its step.",
  ],
};

export const KACIMI_2012: PaperNotes = {
  subject: "The equatorial channel, and [ENO-4](eno.md#eno-4)",
  misprints: [
    "One weight of the Laplacian (29) is printed as −56. The weights must sum to zero, so it is 16.",
    "The differences in (12) to (14) span two cells, and lack a factor ¼.",
    "Its (16) is a forward Euler step, under which the packet grows without bound, and its step ignores the waves' speed. These checks use `rk4`.",
  ],
  notReproduced: [
    "The tables' errors do not come out. Each is shown in its row, beside a computed reference.",
    "Table 5.3 has 3.93e-7 for ENO-4 on day 5, which is far below the dispersion error of the paper's own stencils.",
    "The errors of Arakawa's scheme are 1.76 times those of Table 5.2, in Rossby as in the computed reference. The cause is not known.",
    "The shear converges at second order, where the paper finds nearly the third for ENO-4.",
  ],
};
