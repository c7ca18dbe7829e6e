import type { ModelDefinition } from "@rossby/runner";
import { analyseCase, buildCase } from "./case/build.ts";
import { BUILT_IN_CASES } from "./case/built-in.ts";
import { checkResume } from "./case/resume.ts";
import { type GivenCase, layeredSchema } from "./case/schema.ts";
import { sensitivityOf } from "./case/sensitivity.ts";
import { poseCase } from "./case/steady.ts";
import { einkemmer2014 } from "./verify/einkemmer-2014.ts";
import { islands } from "./verify/islands.ts";
import { kacimi2012 } from "./verify/kacimi-2012.ts";
import { karabasov2009 } from "./verify/karabasov-2009.ts";
import { marshall1988 } from "./verify/marshall-1988.ts";
import { qgBifurcations } from "./verify/qg-bifurcations.ts";
import { thiry2024 } from "./verify/thiry-2024.ts";
import { walsteijn1994 } from "./verify/walsteijn-1994.ts";

/** The layered model as case files and the command see it. */
export const layered: ModelDefinition = {
  name: "layered",
  schema: layeredSchema,
  cases: BUILT_IN_CASES,
  papers: [
    thiry2024,
    marshall1988,
    karabasov2009,
    einkemmer2014,
    islands,
    walsteijn1994,
    kacimi2012,
    qgBifurcations,
  ],
  build: buildCase,
  steady: poseCase,
  analyses: { stability: analyseCase, sensitivity: sensitivityOf },
  checkResume,
  perturbation: { usual: () => ({ "initial.noise": 1e-3 }) },
} satisfies ModelDefinition<GivenCase>;
