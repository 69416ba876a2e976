/** The shapes that the lines of a placement must have. The build compiles them, as it does the kernel's. */
import { Ajv } from "ajv";
import placementHeader from "../../schemas/placement-header.json" with { type: "json" };
import placementItem from "../../schemas/placement-item.json" with { type: "json" };

const ajv = new Ajv({ meta: false, validateSchema: false });
export const fitsPlacementHeader = ajv.compile(placementHeader);
export const fitsPlacementItem = ajv.compile(placementItem);
