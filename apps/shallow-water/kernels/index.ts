export { measureFlow } from "./flow";
export { heunStage } from "./forces";
