export { probeCoast, solveColumns, sumCoast } from "./columns";
export { analyse, synthesise } from "./rows";
