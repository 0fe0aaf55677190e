section "Time";

/// The seconds since 1970.
int time() exact instant;

#if LDMUD
/// The seconds since 1970, and the microseconds.
int* utime();
/// A time, by default now, as local text.
string ctime(void|int*|int) exact;
/// The local calendar fields of a time, by the indexes of `<time.h>`.
mixed* localtime(void|int*|int);
/// The calendar fields of a time in UTC.
mixed* gmtime(void|int*|int);
/// The time for local calendar fields.
int mktime(int*);
/// Formats a time as C does. The format, the time and a flag for the locale are each optional.
string strftime(void|string|int, void|int, void|int);

#else
/// The nanoseconds since 1970.
int time_ns();
/// Nanoseconds from an arbitrary start, for measuring.
int perf_counter_ns();
/// A time, by default now, as local text.
string ctime(void|int) exact;
/// The local calendar fields of a time, by the indexes of `<localtime.h>`.
mixed* localtime(int);
/// Formats a time as C does.
string strftime(string, int);
/// Reads a local time by a format, which comes first.
int strptime(string, string);
#if PACKAGE_CONTRIB
/// The seconds since 1970.
int real_time();
/// A time as text, in the named zone.
string zonetime(string, int);
/// Whether daylight saving is in force at a time in the named zone.
int is_daylight_savings_time(string, int);
#endif
#endif
