section "Connections";

/// Every object that has a connection.
object* users() exact;
/// Whether the object has a connection.
int interactive(object default: this_object) instant;
/// Moves the connection of the second object to the first.
int exec(object, object);

#if LDMUD
/// Sends the current player's next line to a function, in place of the command parser.
int input_to(string|closure, void|int, mixed|mixed& ...);
/// The place of a pending input_to() in the player's stack, counted from the oldest, or -1.
int find_input_to(object, object|string|closure, void|string);
/// Cancels the newest pending input_to() that matches.
int remove_input_to(object, void|object|string|closure, void|string);
/// The pending input_to() calls of a player, oldest first.
mixed* input_to_info(object);
/// Closes the object's connection.
void remove_interactive(object);
/// Lets the first object see the traffic of the second, or stops that.
int snoop(object, void|object);
/// Changes a setting of a connection, or with 0 the default for new ones.
void configure_interactive(null|object, int, mixed);
/// Reads a setting or a fact of a connection.
mixed interactive_info(null|object, int);
/// Sends bytes to this object's connection, untouched by encoding and telnet escapes.
int binary_message(int*|bytes, int default: 0);
#if LEGACY
int binary_message(string, int default: 0);
#endif
/// Opens a TCP connection that makes this object interactive.
int net_connect(string, int) no_lightweight;
/// Sends a datagram from the driver's UDP port.
int send_udp(string, int, bytes|int*);
#if LEGACY
int send_udp(string, int, string);
#endif
/// Makes a connection, or a program that the admin installed, the external request daemon.
int attach_erq_demon(object|string, int default: 0);
/// Sends a request to the external request daemon.
int send_erq(int, int*|bytes, null|closure default: 0);
#if LEGACY
int send_erq(int, string, null|closure default: 0);
#endif

section "TLS";

/// Whether TLS is switched on.
int tls_available();
/// Starts the TLS handshake on a connection, and calls back when it has ended.
int tls_init_connection(void|object, mixed ...);
/// Ends the TLS session of a connection.
void tls_deinit_connection(object default: this_object);
/// 1 for a secure connection, -1 during the handshake, otherwise 0.
int tls_query_connection_state(object default: this_object);
/// The cipher and protocol version of a secure connection.
int* tls_query_connection_info(object default: this_object);
/// The verdict on the peer's certificate, and the names in it.
mixed* tls_check_certificate(object, int default: 0);
/// The text for a TLS error number.
string tls_error(int);
/// Reads the keys and certificates again.
void tls_refresh_certs();
#endif

#if FLUFFOS
/// Sends the current player's next line to a function, in place of the command parser.
int input_to(string|closure, mixed ...);
/// Sends the current player's next key to a function.
int get_char(string|closure, mixed ...);
/// Whether an input_to() or get_char() waits for the object's input.
int in_input(object default: this_object);
/// Whether the object has ever had a connection.
int userp(object) instant;
/// Sends text or bytes to this object's connection.
void receive(string|bytes);
/// Sends the waiting output of one connection, or of all, now.
void flush_messages(void|object);
/// Seconds since the player last sent a command.
int query_idle(object);
/// The name of the machine that the driver runs on.
string query_host_name();
/// The host name of a player, or the address until the name is known.
string query_ip_name(void|object);
/// The address of a player.
string query_ip_number(void|object);
/// Looks up the address of a name or the name of an address, and calls back.
int resolve(string, string|closure);
/// Sets the encoding of this object's connection; without a name, UTF-8.
string set_encoding(string|void);
/// The encoding of this object's connection.
string query_encoding();
/// The ports on which the driver takes players.
mixed* sys_network_ports();
/// Reads the key and certificate of a TLS port again.
void sys_reload_tls(int);
#ifndef NO_SNOOP
/// Lets the first object see the traffic of the second, or stops that.
object snoop(object, void|object);
/// Who snoops the object.
object query_snoop(object);
/// Whom the object snoops.
object query_snooping(object);
#endif
#ifdef PACKAGE_CONTRIB
/// Closes the object's connection.
int remove_interactive(object);
/// The port on which a player came in.
int query_ip_port(void|object);
/// Counts of packets and bytes, in all and for each port.
mapping network_stats();
/// Whether the connection delivers single keys.
int query_charmode(object);
/// Returns the connection to whole lines.
int remove_charmode(object);
/// Cancels the pending input_to() or get_char().
int remove_get_char(object);
/// Sends a zero byte to the connection.
int send_nullbyte(object);
#ifdef PACKAGE_COMPRESS
/// Whether the connection's output is compressed with MCCP.
int compressedp(object);
#endif
#endif

section "Telnet";

/// Whether the client has agreed to MXP.
int has_mxp(object default: this_object);
/// Offers MXP to this object's client.
void act_mxp();
/// Whether the client has agreed to ZMP.
int has_zmp(object default: this_object);
/// Sends a ZMP command with its arguments.
void send_zmp(string, string*);
/// Whether the client has agreed to GMCP.
int has_gmcp(object default: this_object);
/// Sends a GMCP message.
void send_gmcp(string);
/// Whether the client has agreed to MSP.
int has_msp(object default: this_object);
/// Sends an MSP trigger out of band.
void telnet_msp_oob(string);
/// Whether the client has agreed to MSDP.
int has_msdp(object default: this_object);
/// Sends one MSDP variable with its value.
void send_msdp_variable(string, string|float|int|bytes);
/// Asks the client for its next terminal type.
void request_term_type();
/// Invites the client to report terminal types.
void start_request_term_type();
/// Asks the client to report its window size, or with 0 to stop.
void request_term_size(void|int);
/// Sends the telnet command NOP.
void telnet_nop();
/// Sends the telnet command GA.
void telnet_ga();
#endif
