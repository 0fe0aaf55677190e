import { dialect as fluffos } from "@lpcc/driver-fluffos";
import { dialect as ldmud } from "@lpcc/driver-ldmud";
import { INSTALLED } from "@lpcc/launcher";
import { createCompiler } from "@lpcc/loader/compiling";
import { useDialects } from "@lpcc/test-worlds";

useDialects(ldmud, fluffos);

// These tests run the sources, beside which there is no built compiler to load.
INSTALLED.compiler = createCompiler;
