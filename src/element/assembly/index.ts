// AssemblyScript. The entry point of all kernels: the element's and those of the linear algebra share one module.
export * from "../../linear/assembly/index";
export { formShapes } from "./shape";
export { formRows } from "./strain-rate";
export { addPointStiffness, applyPoint, spreadPoint } from "./one-point";
