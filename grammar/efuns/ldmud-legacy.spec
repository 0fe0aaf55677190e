#if LDMUD && LEGACY
section "Connections";

/// Seconds since the player last sent a line.
int query_idle(object) deprecated "Use interactive_info() with II_IDLE.";
/// The address of a player, or 0. A reference is set to the bytes of the socket's address.
string query_ip_number(null|object|mixed& default: this_player) deprecated "Use interactive_info() with II_IP_NUMBER.";
/// The host name of a player, or 0.
string query_ip_name(null|object default: this_player) deprecated "Use interactive_info() with II_IP_NAME.";
/// Whether the object has ever had a connection.
int query_once_interactive(object) deprecated "Use object_info() with OI_ONCE_INTERACTIVE.";
/// The object that started the player's ed(), 1 if that wants no call at the end, or 0.
mixed query_editing(object) deprecated "Use interactive_info() with II_EDITING.";
/// The object whose input_to() waits for the player, or 0.
object query_input_pending(object) deprecated "Use interactive_info() with II_INPUT_PENDING.";
/// Who snoops on a player, if the master lets the caller know.
object query_snoop(object) deprecated "Use interactive_info() with II_SNOOP_NEXT.";
/// The port that a player came in on, the driver's port of that index, or with -1 their number.
int query_mud_port(int|object default: this_player) deprecated "Use interactive_info() with II_MUD_PORT.";
/// The driver's UDP port, or -1.
int query_udp_port() deprecated "Use driver_info() with DI_UDP_PORT.";
alias query_imp_port = query_udp_port deprecated "Use driver_info() with DI_UDP_PORT.";
alias send_imp = send_udp deprecated "Use send_udp().";
/// Sets a player's prompt, unless given an int, and returns the one before.
mixed set_prompt(string|closure|int, object default: this_player) deprecated "Use configure_interactive() with IC_PROMPT.";
/// Names the object that may rewrite this player's commands, and returns the one before. -1 only asks.
object set_modify_command(int|object|string default: this_object) deprecated "Use configure_interactive() with IC_MODIFY_COMMAND.";
/// Switches a connection's telnet handling on or off, and returns the state before. -1 only asks.
int enable_telnet(int, void|object) deprecated "Use configure_interactive() with IC_TELNET_ENABLED.";
/// How many commands a second a player may send.
int get_max_commands(void|object) deprecated "Use interactive_info() with IC_MAX_COMMANDS.";
/// Limits the commands that a player may send in a second.
void set_max_commands(int, void|object) deprecated "Use configure_interactive() with IC_MAX_COMMANDS.";
/// Gives -1, as on a system that cannot change a socket's buffer.
int set_buffer_size(int) deprecated "Use configure_interactive() with IC_SOCKET_BUFFER_SIZE.";
/// The characters that are delivered together in character mode, as bits or with 1 as a string.
mixed get_combine_charset(int) deprecated "Use interactive_info() with IC_COMBINE_CHARSET_AS_STRING.";
/// Sets the characters that are delivered together in character mode.
void set_combine_charset(null|int*|string) deprecated "Use configure_interactive() with IC_COMBINE_CHARSET_AS_STRING.";
/// The characters that may be sent to this object, as bits or with 1 as a string; with 2, whether IAC is doubled.
mixed get_connection_charset(int) deprecated "Use interactive_info() with IC_CONNECTION_CHARSET_AS_STRING.";
/// Sets the characters that may be sent to this object, and whether IAC is doubled.
void set_connection_charset(null|int*|string, int default: 1) deprecated "Use configure_interactive() with IC_CONNECTION_CHARSET_AS_STRING.";
/// The telnet option by which a player's output is compressed, or 0.
int query_mccp(object default: this_player) deprecated "Use interactive_info() with IC_MCCP.";
/// The bytes before and after compression, or 0.
int* query_mccp_stats(object default: this_player) deprecated "Use interactive_info() with II_MCCP_STATS.";
/// Starts to compress this object's output.
int start_mccp_compress(int) deprecated "Use configure_interactive() with IC_MCCP.";
/// Stops compressing this object's output.
int end_mccp_compress() deprecated "Use configure_interactive() with IC_MCCP.";
/// Keeps a mark on an object that means nothing to the driver, and returns the one before. -1 only asks.
int set_is_wizard(object, int default: 1) deprecated "Keep the mark in the mudlib.";

section "Strings";

/// Converts text whose characters stand for bytes from one encoding to another.
string convert_charset(string, string, string) deprecated "Use to_bytes() and to_text().";
#endif
