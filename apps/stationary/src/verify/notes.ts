// What a reader should know of each paper, for the page of `rossby verify`.
import type { PaperNotes } from "@rossby/runner";

export const FOSTER_2012: PaperNotes = {
  subject: "[Argyris's element](stationary-schemes.md#argyris), on one level and two",
  misprints: [
    "The solution (7.1) is printed as (sin 4πx sin 2πy)². The tables belong to (sin 2πx sin πy)².",
    "The coarse unknowns in Table 7.2 are one refinement too many, and the printed sizes are not the meshes' diameters. Rows are matched by their unknowns.",
    "Its (2.2) gives the Reynolds number the name of its inverse.",
  ],
  notReproduced: [
    "Table 7.1 uses meshes that the paper does not give. Its comparison of one level with two is made on the meshes of the other tables.",
    "On the two finest meshes the paper's L² errors are round-off, and are left out.",
  ],
};

export const KIM_2016: PaperNotes = {
  subject: "[Interior penalty](stationary-schemes.md#interior-penalty) for the steady gyre",
  misprints: [
    "In (10) the diameter belongs inside the root, or the penalty depends on the unit of length.",
    "In (30), (31) and (41) the jump of ∇²ψ should be its mean.",
    "The Mediterranean's forcing is printed as sin(πx/4). Rossby takes sin(πy/4), as Beel et al. (2019) do; that is an inference.",
  ],
  notReproduced: [
    "The errors are only plotted, so the orders are the paper's and the errors have computed references.",
    "The domain of test D is only pictured. It is inferred from the zeros of its solution. On irregular meshes the cubics' L² order is 3.5 in its nonlinear case, so that check takes three times the penalty.",
    "The comparison with B-splines needs another program. Argyris's element stands in.",
    "The Mediterranean's polygon is not given. [Natural Earth's coast](#mediterranean) is a substitute.",
  ],
};

export const MORA_2021: PaperNotes = {
  subject: "[Virtual elements](stationary-schemes.md#virtual-elements) on polygons",
  misprints: [
    "The stabilising term is scaled by the trace of a cell's matrix, which puts the errors up to a third above the paper's own tables. Rossby scales it by a mean of the diagonal.",
  ],
  notReproduced: [
    "The meshes are only pictured, so these are substitutes.",
    "Table 1 cannot hold the absolute errors of its flow: they are below those of the best fit that its cells allow. Only its orders are compared.",
    "The coarse rows of Table 2 are left out. At h = 1/8 its e₂ is 2.5 times the flow's own seminorm, for no known reason.",
  ],
};

export const BEEL_2019: PaperNotes = {
  subject: "[Meshfree collocation](steady-gyres.md#meshfree-collocation)",
  misprints: [
    "Several of its stencils, such as 18 points for degree 4, do not determine the polynomial on an even grid. Rossby grows a stencil until it does.",
  ],
  notReproduced: [
    "The paper finds order 4.20 for Stommel and Munk's gyre. That is an effect of coarse grids: a computed reference has 3.55 on the same grids, and 2.1 on finer ones.",
    "The irregular clouds are a mesher's points, and the sizes, neighbours and weights of some tests are not stated. Ours are substitutes.",
    "The Mediterranean's coast is not given. [Natural Earth's](#mediterranean) is a substitute.",
  ],
};
