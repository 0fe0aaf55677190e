import { useDialects } from "@lpcc/test-worlds";
import { dialect } from "../src/index.ts";

useDialects(dialect);
