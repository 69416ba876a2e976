export { circlesIntoDisk } from "./disk.js";
export { circlesIntoSquare, circlesIntoTriangle } from "./split-packing.js";
