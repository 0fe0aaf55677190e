#if FLUFFOS
header "localtime.h";
const LT_SEC = 0;
const LT_MIN = 1;
const LT_HOUR = 2;
const LT_MDAY = 3;
const LT_MON = 4;
const LT_YEAR = 5;
const LT_WDAY = 6;
const LT_YDAY = 7;
const LT_GMTOFF = 8;
const LT_ZONE = 9;
const LT_ISDST = 10;
#endif
