section "The line editor";

#if LDMUD
/// Starts the line editor on a file for the current player.
int ed(void|string, void|null|string);
#else
/// The file that an object is editing, or 0.
string in_edit(object default: this_object);
#if OLD_ED
/// Starts the line editor on a file for the current player.
void ed(void|string, void|string|int, void|string|int, void|int, void|int);
#else
/// Starts an editor session for this object and returns its first output.
string ed_start(void|string, void|int, void|int);
/// Gives one line to this object's editor session and returns the output.
string ed_cmd(string);
/// What this object's editor waits for: -1 no session, 0 a command, -2 more help, else a line of that number.
int query_ed_mode();
#endif
#endif
