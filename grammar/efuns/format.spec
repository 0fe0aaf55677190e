section "Formatting and scanning";

#if LDMUD
/// Formats the arguments as the format string directs.
string sprintf(string, mixed|mixed& ...) exact;
/// Formats like sprintf() and writes the result to the current player.
void printf(string, mixed|mixed& ...);
/// Takes a string apart by a format, assigns the pieces and returns how many matched.
int sscanf(string, string, mixed& ...);
/// The number of terminal columns that a text takes.
int text_width(string);
#else
/// Formats the arguments as the format string directs.
string sprintf(string, mixed ...) exact;
/// Formats like sprintf() and writes the result to the current player.
void printf(string, mixed ...);
/// The number of terminal columns that a text takes.
int strwidth(string);
#endif
