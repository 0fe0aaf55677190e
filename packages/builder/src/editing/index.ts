export { EditedMudlib } from "./edited-mudlib.ts";
