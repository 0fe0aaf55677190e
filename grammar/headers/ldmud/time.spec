#if LDMUD
header "time.h";
const TM_SEC = 0;
const TM_MIN = 1;
const TM_HOUR = 2;
const TM_MDAY = 3;
const TM_MON = 4;
const TM_YEAR = 5;
const TM_WDAY = 6;
const TM_YDAY = 7;
const TM_ISDST = 8;
const TM_MAX = 9;
#endif
