export { Bundle, type BundleContents, type BundledDriver } from "./bundle.ts";
