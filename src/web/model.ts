import type { PageModel } from "../page/types.js";
import { byId } from "./dom.js";

export const MODEL: PageModel = JSON.parse(byId("model").textContent);
