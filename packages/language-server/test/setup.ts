import { dialect as fluffos } from "@lpcc/driver-fluffos";
import { dialect as ldmud } from "@lpcc/driver-ldmud";
import { useDialects } from "@lpcc/test-worlds";

useDialects(ldmud, fluffos);
