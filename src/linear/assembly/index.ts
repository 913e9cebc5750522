// AssemblyScript. The kernels allocate nothing and keep no state: every array is an address in the caller's memory.
export { factorSkyline, solveSkyline } from "./skyline";
export { factorBorder, factorPivots, factorSubtree, updateBorder } from "./multifrontal";
export { backwardFronts, forwardFronts } from "./front-solve";
export { applyRows, spreadRows } from "./rows";
export { addStiffness } from "./stiffness";
export { blendIntoBall, normGrowths, pointNorms, pointProducts } from "./points";
