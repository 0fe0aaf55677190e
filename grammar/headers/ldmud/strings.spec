#if LDMUD
header "strings.h";
const TRIM_LEFT = 1;
const TRIM_RIGHT = 2;
const TRIM_BOTH = TRIM_LEFT | TRIM_RIGHT;
#endif
