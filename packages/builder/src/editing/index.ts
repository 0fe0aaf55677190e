export { EditedMudlib, type InspectionListener } from "./edited-mudlib.ts";
